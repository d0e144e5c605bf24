// Answers the questions of one run: solves, checks, writes the certificate, and only then prints.
#pragma once

#include <mutex>

#include "base/watchdog.hpp"
#include "cli/arguments.hpp"
#include "solutions/census.hpp"

namespace wordeq::cli {

/// Writes to standard output at once. Throws an InputError if that fails.
void print(std::string_view text);
/// Writes a line to standard error.
void remark(const std::string& line);

class Answerer {
 public:
  Answerer(const Arguments& arguments, Stop& stop);

  /// How many questions the input has, where that is known beforehand.
  void expect_questions(std::size_t count);

  /// Prints sat, unsat or unknown. `text` is the input up to this question, for the checker. For
  /// a .weq file, the solution follows `sat`.
  Result answer(const Problem& problem, const Store& store, std::string_view text, bool is_weq);

  /// Prints none, finite N, infinite or unknown, and then the shortest solutions.
  void count(const Problem& problem, const Store& store, std::string_view text, bool is_weq);

  /// Says `unknown` to all that is unanswered, after a stop. Allocates nothing.
  void give_up();

  /// Until the lock is released, a stop cannot cut the run short.
  [[nodiscard]] std::unique_lock<std::mutex> hold() { return std::unique_lock(mutex_); }

  int exit_code() const { return has_failed_check_ ? 1 : 0; }

 private:
  void begin_question();
  /// Why the claim does not stand, if it is to be checked and does not.
  std::optional<std::string> objection(const std::string& claim, std::string_view text,
                                       bool is_weq);
  void print_census(const Problem& problem, const CensusReport& report);
  void write_certificate() const;
  void exit_if_not_held();

  const Arguments& arguments_;
  Stop& stop_;
  std::mutex mutex_;
  std::size_t expected_ = 1;
  std::size_t answered_ = 0;
  std::vector<std::string> claims_;
  bool has_failed_check_ = false;
  std::optional<Decision> decision_;
  std::optional<Census> census_;
  Watchdog watchdog_;
};

}  // namespace wordeq::cli
