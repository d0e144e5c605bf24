#include "cli/answering.hpp"

#include <unistd.h>

#include <cstdlib>

#include "base/files.hpp"
#include "cli/checking.hpp"
#include "cli/printing.hpp"
#include "proof/certificate.hpp"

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

Result Answerer::answer(const Problem& problem, const Store& store, std::string_view text,
                        bool is_weq) {
  const auto start = std::chrono::steady_clock::now();
  auto lock = hold();
  expected_ = std::max(expected_, answered_ + 1);
  lock.unlock();
  Result result = decision_.emplace(problem, store, arguments_.options, stop_).solve();
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  lock.lock();
  if (arguments_.checks && result.answer != Answer::unknown) {
    check(result, text, is_weq);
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
    print_statistics(result, elapsed.count());
  }
  return result;
}

void Answerer::check(Result& result, std::string_view text, bool is_weq) {
  std::vector<std::string> claims(claims_.size(), unknown_claim());
  claims.push_back(result.claim);
  try {
    const CheckReport report = run_checker(text, is_weq, certificate_of(claims), stop_);
    if (!report.is_verified) {
      has_failed_check_ = true;
      make_unknown(result, "the checker did not accept the certificate: " + report.message);
    }
  } catch (const Stopped&) {
    make_unknown(result, describe(stop_.reason()));
  }
}

/// Questions still to come count as unknown, so that the file fits the problem at every moment.
void Answerer::write_certificate() const {
  if (arguments_.certificate) {
    std::vector<std::string> claims = claims_;
    claims.resize(expected_, unknown_claim());
    write_whole(*arguments_.certificate, certificate_of(claims));
  }
}

void Answerer::print_statistics(const Result& result, double seconds) const {
  remark("seconds: " + std::to_string(seconds));
  remark("peak-megabytes: " + std::to_string(peak_resident_bytes() >> 20U));
  if (result.answer != Answer::unknown) {
    remark("engine: " + result.engine);
    remark("work: " + std::to_string(result.work));
    remark("proof-nodes: " + std::to_string(result.proof_nodes));
    remark("claim-bytes: " + std::to_string(claims_.back().size()));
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
