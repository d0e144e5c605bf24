// Answers the questions of one run: solves, checks, writes the certificate, and only then prints.
#pragma once

#include <mutex>

#include "base/watchdog.hpp"
#include "cli/arguments.hpp"
#include "cli/certificate_file.hpp"
#include "solutions/census.hpp"
#include "terms/problem.hpp"

namespace wordeq::cli {

struct Question {
  const Problem& problem;
  const Store& store;
  /// For the checker: an input that ends with this question, and how many it asks before.
  std::string_view text;
  std::size_t earlier_in_text = 0;
  bool is_weq = false;
  std::optional<double> seconds{};
  /// If there is one, the answer is `unknown` for this reason.
  std::optional<std::string> refusal{};
  /// If there is one, it is asked instead of `problem`.
  terms::Problem* unification = nullptr;
  /// For `independent`: the line whose equation the problem denies.
  std::optional<std::size_t> denied_line{};
};

class Answerer {
 public:
  Answerer(const Arguments& arguments, Stop& stop);

  /// How many questions the input has, where that is known beforehand.
  void expect_questions(std::size_t count);

  /// Prints sat, unsat or unknown. For a .weq file, the solution follows `sat`.
  Result answer(const Question& question);

  /// Prints none, finite N, infinite or unknown, and then the shortest solutions.
  void count(const Question& question);

  /// A stop for one piece of work, valid until the next call or question. The run outlasts it.
  const Stop& stop_after(std::optional<double> seconds);
  /// True if the time for the latest question ran out, and not that for the run.
  bool is_query_late() const;

  /// Says `unknown` to all that is unanswered, after a stop. Allocates nothing.
  void give_up();

  /// Until the lock is released, a stop cannot cut the run short.
  [[nodiscard]] std::unique_lock<std::mutex> hold() { return std::unique_lock(mutex_); }

  // These three are called with that lock.

  Channels& channels() { return channels_; }
  /// The run goes on, but it has had bad input.
  void note_error(const std::string& error) { first_error_ = first_error_.value_or(error); }
  /// Names the first error, if there was one, and returns the exit code. Allocates nothing.
  int finish() const;

 private:
  const Stop& begin_question(const Question& question);
  Result solve(const Question& question, const Stop& stop);
  /// Why the claim does not stand, if it is to be checked and does not.
  std::optional<std::string> objection(const std::string& claim, const Question& question);
  std::string response(const Question& question, Result& result) const;
  void print_census(const Problem& problem, const CensusReport& report);
  void explain_unknown(std::string_view reason) const;
  void exit_if_not_held();

  const Arguments& arguments_;
  Stop& stop_;
  std::mutex mutex_;
  Channels channels_;
  std::size_t expected_ = 1;
  std::size_t answered_ = 0;
  std::optional<CertificateFile> certificate_;
  bool has_failed_check_ = false;
  std::optional<std::string> first_error_;
  std::optional<Stop> query_stop_;
  std::optional<Decision> decision_;
  std::optional<Census> census_;
  std::string values_of_terms_;
  Watchdog watchdog_;
};

}  // namespace wordeq::cli
