// Reads the input and does what it asks.
#pragma once

#include "cli/answering.hpp"
#include "problem/smtlib.hpp"

namespace wordeq::cli {

class Session {
 public:
  Session(const Arguments& arguments, Stop& stop);

  /// Returns the exit code. Throws an InputError for bad input.
  int run();

 private:
  void run_weq();
  void run_script();
  void ask(std::string_view text, bool is_weq);
  void execute(const Command& command, std::size_t bytes_read);
  std::string respond(const Command& command);
  std::string values_of(const command::GetValue& request);
  std::string information(const std::string& keyword) const;

  const Arguments& arguments_;
  Stop& stop_;
  Source source_;
  Store store_;
  Answerer answerer_;
  Problem problem_;
  std::optional<Result> result_;  ///< of the latest check-sat, until the assertions change
  bool prints_success_ = false;
};

}  // namespace wordeq::cli
