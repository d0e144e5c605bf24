#include "cli/answering.hpp"

#include <cstdlib>

#include "base/files.hpp"
#include "cli/checking.hpp"
#include "cli/statistics.hpp"
#include "solutions/notation.hpp"
#include "solutions/printing.hpp"
#include "solutions/shortest.hpp"
#include "terms/solving.hpp"

namespace wordeq::cli {
namespace {

void make_unknown(Result& result, std::string reason) {
  result.answer = Answer::unknown;
  result.reason = std::move(reason);
  result.claim = unknown_claim();
}

}  // namespace

Answerer::Answerer(const Arguments& arguments, Stop& stop)
    : arguments_(arguments),
      stop_(stop),
      channels_(arguments.settings.channels()),
      certificate_(arguments.certificate),
      watchdog_(arguments.options, stop, [this] { exit_if_not_held(); }) {}

void Answerer::expect_questions(std::size_t count) {
  const auto lock = hold();
  expected_ = std::max(expected_, count);
  if (certificate_) {
    certificate_->expect(expected_);
  }
}

const Stop& Answerer::stop_after(std::optional<double> seconds) {
  watchdog_.cancel_alarm();
  decision_.reset();
  census_.reset();
  query_stop_.emplace(&stop_);
  if (seconds) {
    watchdog_.set_alarm(*query_stop_, *seconds);
  }
  return *query_stop_;
}

bool Answerer::is_query_late() const {
  return query_stop_ && query_stop_->is_requested() && !stop_.is_requested();
}

const Stop& Answerer::begin_question(const Question& question) {
  expect_questions(answered_ + 1);
  return stop_after(question.refusal ? std::nullopt : question.seconds);
}

Result Answerer::solve(const Question& question, const Stop& stop) {
  Result unknown;
  if (question.refusal) {
    make_unknown(unknown, *question.refusal);
    return unknown;
  }
  const Options& options = arguments_.options;
  try {
    if (question.unification != nullptr) {
      terms::Solved solved = terms::solve(*question.unification, options, stop);
      values_of_terms_ = std::move(solved.lines);
      return std::move(solved.result);
    }
    return arguments_.wants_shortest
               ? solve_shortest(question.problem, question.store, options, stop)
               : decision_.emplace(question.problem, question.store, options, stop).solve();
  } catch (const GaveUp& error) {
    make_unknown(unknown, error.what());
  } catch (const Stopped&) {
    make_unknown(unknown, describe(stop.reason()));
  }
  return unknown;
}

Result Answerer::answer(const Question& question) {
  const auto start = std::chrono::steady_clock::now();
  Result result = solve(question, begin_question(question));
  watchdog_.cancel_alarm();
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  const auto lock = hold();
  if (auto reason =
          result.answer != Answer::unknown ? objection(result.claim, question) : std::nullopt) {
    make_unknown(result, std::move(*reason));
  }
  if (certificate_) {
    certificate_->add(result.claim, result.answer != Answer::unknown);
  }
  const std::string text = response(question, result);
  ++answered_;
  print(text, channels_.regular);
  if (result.answer == Answer::unknown) {
    explain_unknown(result.reason);
  }
  if (arguments_.prints_statistics) {
    remark(statistics(elapsed.count()) + statistics(question.problem, result, result.claim.size()),
           channels_.diagnostic);
  }
  return result;
}

std::string Answerer::response(const Question& question, Result& result) const {
  const auto answer = static_cast<std::size_t>(result.answer);
  const bool has_values = result.answer == Answer::sat && question.is_weq;
  if (!question.denied_line) {
    const std::string line = std::array{"sat\n", "unsat\n", "unknown\n"}.at(answer);
    if (!has_values || question.unification != nullptr) {
      return has_values ? line + values_of_terms_ : line;
    }
    return line + weq_solution(question.problem, result.solution, result.store);
  }
  const std::string verdict = std::array{"independent ", "follows ", "unknown "}.at(answer) +
                              std::to_string(*question.denied_line);
  std::vector<Word> values;
  for (const Unknown variable : has_values ? words_of(question.problem) : Unknowns()) {
    values.push_back(result.solution.evaluate(Word{Symbol::of(variable)}, result.store));
  }
  return verdict +
         (values.empty() ? "\n" : ": " + weq_line(question.problem, values, result.store));
}

void Answerer::count(const Question& question) {
  const auto start = std::chrono::steady_clock::now();
  const Stop& stop = begin_question(question);
  CensusReport report;
  if (question.refusal) {
    report.reason = *question.refusal;
  } else if (question.problem.parametric) {
    report.reason = "solutions are not counted where a regular expression has a parameter";
  } else {
    report = census_.emplace(question.problem, question.store, arguments_.options, stop)
                 .run({arguments_.limit, arguments_.graph.has_value()});
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  const auto lock = hold();
  if (auto reason =
          report.count != Count::unknown ? objection(report.claim, question) : std::nullopt) {
    report.count = Count::unknown;
    report.reason = std::move(*reason);
    report.claim = unknown_claim();
  }
  if (certificate_) {
    certificate_->add(report.claim, report.count != Count::unknown);
  }
  if (report.count != Count::unknown && report.drawing) {
    write_whole(*arguments_.graph, *report.drawing);
  }
  print_census(question.problem, report);
  if (arguments_.prints_statistics) {
    remark(statistics(elapsed.count()) + statistics(report, report.claim.size()),
           channels_.diagnostic);
  }
}

void Answerer::print_census(const Problem& problem, const CensusReport& report) {
  std::string lines = std::array{"none", "finite ", "infinite", "unknown"}.at(
      static_cast<std::size_t>(report.count));
  lines += (report.count == Count::finite ? std::to_string(report.number) : "") + "\n";
  std::vector<std::string> families = report.families;
  if (!report.has_all_families) {
    families.emplace_back("...");
  }
  for (std::size_t i = 0; !arguments_.lists_families && i < report.solutions.size(); ++i) {
    lines += weq_line(problem, report.solutions[i], census_->store());
  }
  if (arguments_.lists_families && !families.empty()) {
    lines += joined(families, "\n") + "\n";
  }
  ++answered_;
  print(lines, channels_.regular);
  if (report.count == Count::unknown) {
    explain_unknown(report.reason);
  } else if (!report.reason.empty()) {
    channels_.explain("wordeq: not all that was asked for is there: ", report.reason);
  } else if (report.count == Count::infinite && !arguments_.lists_families &&
             !report.families.empty()) {
    channels_.explain("family: ", joined(families, "\nfamily: "));
  }
}

std::optional<std::string> Answerer::objection(const std::string& claim, const Question& question) {
  if (!arguments_.checks) {
    return std::nullopt;
  }
  std::vector<std::string> claims(question.earlier_in_text, unknown_claim());
  claims.push_back(claim);
  try {
    const CheckReport report =
        run_checker(question.text, question.is_weq, certificate_of(claims), stop_);
    has_failed_check_ = has_failed_check_ || !report.is_verified;
    if (!report.is_verified) {
      return "the checker did not accept the certificate: " + report.message;
    }
  } catch (const Stopped&) {
    return describe(stop_.reason());
  }
  return std::nullopt;
}

void Answerer::explain_unknown(std::string_view reason) const {
  channels_.explain("wordeq: unknown: ", reason);
}

int Answerer::finish() const {
  if (first_error_) {
    channels_.explain("", *first_error_);
    return 2;
  }
  return has_failed_check_ ? 1 : 0;
}

void Answerer::give_up() {
  for (; answered_ < expected_; ++answered_) {
    write_all(channels_.regular, "unknown\n");
    explain_unknown(describe(stop_.reason()));
  }
}

/// The last resort, for work that does not look at the stop: a huge product, or a large clause set.
void Answerer::exit_if_not_held() {
  if (const std::unique_lock lock(mutex_, std::try_to_lock); lock.owns_lock()) {
    give_up();
    std::_Exit(finish());
  }
}

}  // namespace wordeq::cli
