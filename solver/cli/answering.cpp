#include "cli/answering.hpp"

#include <unistd.h>

#include <cstdlib>

#include "base/files.hpp"
#include "cli/checking.hpp"
#include "cli/printing.hpp"
#include "cli/statistics.hpp"
#include "solutions/notation.hpp"
#include "solutions/shortest.hpp"

namespace wordeq::cli {
namespace {

/// Allocates nothing, since the reason may be that no memory is left.
void explain_unknown(std::string_view reason) {
  for (const std::string_view part :
       std::array<std::string_view, 3>{"wordeq: unknown: ", reason, "\n"}) {
    write_all(STDERR_FILENO, part);
  }
}

void make_unknown(Result& result, std::string reason) {
  result.answer = Answer::unknown;
  result.reason = std::move(reason);
  result.claim = unknown_claim();
}

}  // namespace

void print(std::string_view text) {
  if (!write_all(STDOUT_FILENO, text)) {
    throw InputError("wordeq: cannot write to standard output: " + system_cause());
  }
}

void remark(const std::string& line) {
  write_all(STDERR_FILENO, line + "\n");
}

Answerer::Answerer(const Arguments& arguments, Stop& stop)
    : arguments_(arguments),
      stop_(stop),
      watchdog_(arguments.options, stop, [this] { exit_if_not_held(); }) {}

void Answerer::expect_questions(std::size_t count) {
  const auto lock = hold();
  expected_ = count;
}

void Answerer::begin_question() {
  const auto lock = hold();
  expected_ = std::max(expected_, answered_ + 1);
}

Result Answerer::answer(const Problem& problem, const Store& store, std::string_view text,
                        bool is_weq) {
  const auto start = std::chrono::steady_clock::now();
  begin_question();
  Result result = arguments_.wants_shortest
                      ? solve_shortest(problem, store, arguments_.options, stop_)
                      : decision_.emplace(problem, store, arguments_.options, stop_).solve();
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  const auto lock = hold();
  if (auto reason =
          result.answer != Answer::unknown ? objection(result.claim, text, is_weq) : std::nullopt) {
    make_unknown(result, std::move(*reason));
  }
  claims_.push_back(std::move(result.claim));
  if (result.answer != Answer::unknown) {
    write_certificate();
  }
  const bool has_values = result.answer == Answer::sat && is_weq;
  const std::string values = has_values ? weq_solution(problem, result.solution, result.store) : "";
  ++answered_;
  print(std::array{"sat\n", "unsat\n", "unknown\n"}.at(static_cast<std::size_t>(result.answer)));
  print(values);
  if (result.answer == Answer::unknown) {
    explain_unknown(result.reason);
  }
  if (arguments_.prints_statistics) {
    remark(statistics(elapsed.count()) + statistics(problem, result, claims_.back().size()));
  }
  return result;
}

void Answerer::count(const Problem& problem, const Store& store, std::string_view text,
                     bool is_weq) {
  const auto start = std::chrono::steady_clock::now();
  begin_question();
  CensusReport report = census_.emplace(problem, store, arguments_.options, stop_)
                            .run({arguments_.limit, arguments_.graph.has_value()});
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  const auto lock = hold();
  if (auto reason =
          report.count != Count::unknown ? objection(report.claim, text, is_weq) : std::nullopt) {
    report.count = Count::unknown;
    report.reason = std::move(*reason);
    report.claim = unknown_claim();
  }
  claims_.push_back(std::move(report.claim));
  if (report.count != Count::unknown) {
    write_certificate();
    if (report.drawing) {
      write_whole(*arguments_.graph, *report.drawing);
    }
  }
  print_census(problem, report);
  if (arguments_.prints_statistics) {
    remark(statistics(elapsed.count()) + statistics(report, claims_.back().size()));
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
  print(lines);
  if (report.count == Count::unknown) {
    explain_unknown(report.reason);
  } else if (!report.reason.empty()) {
    remark("wordeq: not all that was asked for is there: " + report.reason);
  } else if (report.count == Count::infinite && !arguments_.lists_families &&
             !report.families.empty()) {
    remark("family: " + joined(families, "\nfamily: "));
  }
}

std::optional<std::string> Answerer::objection(const std::string& claim, std::string_view text,
                                               bool is_weq) {
  if (!arguments_.checks) {
    return std::nullopt;
  }
  std::vector<std::string> claims(claims_.size(), unknown_claim());
  claims.push_back(claim);
  try {
    const CheckReport report = run_checker(text, is_weq, certificate_of(claims), stop_);
    has_failed_check_ = has_failed_check_ || !report.is_verified;
    if (!report.is_verified) {
      return "the checker did not accept the certificate: " + report.message;
    }
  } catch (const Stopped&) {
    return describe(stop_.reason());
  }
  return std::nullopt;
}

/// Questions still to come count as unknown, so that the file fits the problem at every moment.
void Answerer::write_certificate() const {
  if (arguments_.certificate) {
    std::vector<std::string> claims = claims_;
    claims.resize(expected_, unknown_claim());
    write_whole(*arguments_.certificate, certificate_of(claims));
  }
}

void Answerer::give_up() {
  for (; answered_ < expected_; ++answered_) {
    write_all(STDOUT_FILENO, "unknown\n");
    explain_unknown(describe(stop_.reason()));
  }
}

/// The last resort, for work that does not look at the stop: a huge product, or a large clause set.
void Answerer::exit_if_not_held() {
  if (const std::unique_lock lock(mutex_, std::try_to_lock); lock.owns_lock()) {
    give_up();
    std::_Exit(exit_code());
  }
}

}  // namespace wordeq::cli
