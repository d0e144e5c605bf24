#include "archive/attempt.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <cstring>
#include <thread>

#include "archive/hashing.hpp"

namespace wordeq::archive {
namespace {

/// The solver keeps its own limits. It is killed only if it fails to.
constexpr double seconds_of_grace = 5;
constexpr std::size_t megabytes_of_grace = 256;
constexpr std::size_t longest_reason = 1000;
constexpr int exit_for_bad_input = 2;
constexpr int exit_for_limit = 3;

double rounded(double seconds) {
  return std::round(seconds * 1e4) / 1e4;
}

/// The first line that says why, without the words that every such line has.
std::string reason_in(const Ending& ending) {
  std::string_view line = ending.errors;
  if (constexpr std::string_view opening = "wordeq: unknown: "; line.starts_with(opening)) {
    line.remove_prefix(opening.size());
  }
  return std::string(line.substr(0, std::min(line.find('\n'), longest_reason)));
}

/// Whoever ends a whole job signals its processes one after the other. That must not be taken for a
/// result, so this process waits a moment for its own turn.
Ending run_unless_ended(const Invocation& invocation, const Stop& stop) {
  Ending ending = run_process(invocation, stop);
  const bool is_from_outside =
      ending.limit == StopReason::none &&
      (ending.signal == SIGKILL || ending.signal == SIGTERM || ending.signal == SIGINT ||
       ending.signal == SIGHUP ||
       ending.errors.find(describe(StopReason::interrupt)) != std::string::npos);
  if (is_from_outside) {
    std::this_thread::sleep_for(std::chrono::milliseconds(500));
  }
  if (stop.is_requested()) {
    throw Stopped();
  }
  return ending;
}

/// Sets the status of a row whose program did not end in one of its own ways.
void note_failure(Row& row, const Ending& ending, const std::string& program) {
  row.status = ending.limit == StopReason::none ? Status::crashed : Status::unknown;
  if (ending.limit != StopReason::none) {
    row.reason = describe(ending.limit) + (" in the " + program);
  } else if (ending.exit_code) {
    row.reason =
        "the " + program + " ended with the exit code " + std::to_string(*ending.exit_code);
  } else {
    row.reason = "the " + program + " was ended by signal " + std::to_string(ending.signal) + " (" +
                 strsignal(ending.signal) + ")";
  }
}

/// The checker's line for a question that the certificate leaves open.
bool is_left_open(const std::string& line) {
  return line.ends_with(".answer: the answer is not sat or unsat, and counts no solutions");
}

}  // namespace

Program identify(const std::string& program, const Stop& stop) {
  const std::vector<std::string> lines =
      lines_of(run_process({{program, "--version"}}, stop).output);
  const std::optional<std::string> hash =
      hash_of(Descriptor(open(program.c_str(), O_RDONLY | O_CLOEXEC)));
  if (!hash || lines.empty()) {
    throw InputError(program + ": " + (hash ? "it prints no version" : system_cause()));
  }
  return {lines[0].substr(lines[0].rfind(' ') + 1), *hash};
}

void solve(Row& row, const Folder& folder, const SolverOptions& options, const Programs& programs,
           const Stop& stop) {
  const std::string certificate = folder.path_of(row.certificate.path);
  make_folder_of(certificate);
  Invocation invocation{
      {programs.solver, "solve", row.problem.path, "--certificate", row.certificate.path},
      folder.path(),
      options.timeout_seconds + seconds_of_grace,
      options.memory_megabytes + megabytes_of_grace,
      false,
      "the solver"};
  std::ranges::copy(options.flags(), std::back_inserter(invocation.words));
  const Ending ending = run_unless_ended(invocation, stop);
  row.solve_seconds = rounded(ending.seconds);
  row.peak_megabytes = ending.peak_megabytes;
  row.reason = reason_in(ending);
  const std::string unwritten = row.certificate.path + ": cannot be written: ";
  if (const std::size_t at = ending.errors.rfind(unwritten);
      at != std::string::npos && (at == 0 || ending.errors[at - 1] == '\n') &&
      ending.exit_code == exit_for_bad_input) {
    cannot_write(certificate, lines_of(ending.errors.substr(at + unwritten.size())).at(0));
  }
  if (ending.exit_code == exit_for_bad_input) {
    row.status = Status::bad_input;
  } else if (ending.exit_code != 0) {
    note_failure(row, ending, "solver");
  }
  if (ending.exit_code != 0) {
    unlink(certificate.c_str());
    unlink(draft_of(certificate, ending.process).c_str());
  }
  const std::optional<std::string> hash = hash_of(folder.open(row.certificate.path));
  row.certificate = hash ? Stored{row.certificate.path, *hash} : Stored();
}

void check(Row& row, const Folder& folder, const SolverOptions* options, const Programs& programs,
           const Stop& stop) {
  Invocation invocation{{programs.checker, row.problem.path, row.certificate.path}, folder.path()};
  if (options != nullptr) {
    invocation.seconds = options->timeout_seconds;
    invocation.megabytes = options->memory_megabytes;
  }
  const Ending ending = run_unless_ended(invocation, stop);
  row.check_seconds = rounded(ending.seconds);
  row.peak_megabytes = std::max(row.peak_megabytes, ending.peak_megabytes);
  if (!ending.exit_code || *ending.exit_code > exit_for_limit) {
    return note_failure(row, ending, "checker");
  }
  row.verdict = lines_of(ending.output + ending.errors);
  const auto objection = std::ranges::find_if(row.verdict, [](const std::string& line) {
    return !line.starts_with("verified ") && !is_left_open(line) &&
           !line.starts_with("rejected: limit reached");
  });
  if (objection != row.verdict.end() || row.verdict.empty()) {
    row.status = Status::rejected;
    row.reason = row.verdict.empty() ? "the checker printed nothing" : *objection;
  } else {
    row.status = ending.exit_code == 0 ? Status::verified : Status::unknown;
    row.reason =
        ending.exit_code == exit_for_limit ? "the checker reached one of its limits" : row.reason;
  }
}

}  // namespace wordeq::archive
