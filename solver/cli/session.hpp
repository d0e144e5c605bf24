// Reads the input, and has its questions answered.
#pragma once

#include "cli/responder.hpp"

namespace wordeq::cli {

class Session {
 public:
  Session(const Arguments& arguments, Stop& stop);

  /// Returns the exit code. Throws an InputError for bad input that ends the run.
  int run();

 private:
  void run_weq();
  void run_terms();
  void run_independent();
  void run_file();
  void run_live();

  const Arguments& arguments_;
  Stop& stop_;
  Source source_;
  Store store_;
  Answerer answerer_;
  Problem problem_;
  std::optional<terms::Problem> unification_;
  Responder responder_;
};

}  // namespace wordeq::cli
