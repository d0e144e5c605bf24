#include "cli/session.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "base/files.hpp"
#include "problem/smtlib.hpp"
#include "problem/weq.hpp"

namespace wordeq::cli {
namespace {

/// Waits for input, but not beyond a stop.
Source open_source(const std::string& file, const Stop& stop) {
  const bool is_standard_input = file == "-";
  const std::string name = is_standard_input ? "<stdin>" : file;
  const auto input = std::make_shared<Descriptor>(
      is_standard_input ? dup(STDIN_FILENO)
                        : open(file.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
  if (!input->is_open()) {
    throw InputError(name + ": " + system_cause());
  }
  const auto supply = [input, name, &stop] {
    for (pollfd ready{input->number(), POLLIN, 0}; poll(&ready, 1, 20) <= 0;) {
      if (stop.is_requested()) {
        throw Stopped();
      }
    }
    std::string bytes(std::size_t{1} << 14U, '\0');
    const ssize_t size = read(input->number(), bytes.data(), bytes.size());
    if (size < 0) {
      throw InputError(name + ": " + system_cause());
    }
    bytes.resize(static_cast<std::size_t>(size));
    return bytes;
  };
  return {name, Source::Supply(supply)};
}

}  // namespace

Session::Session(const Arguments& arguments, Stop& stop)
    : arguments_(arguments),
      stop_(stop),
      source_(open_source(arguments.file, stop)),
      answerer_(arguments, stop),
      responder_(arguments, answerer_, source_, store_) {}

int Session::run() {
  bool is_cut_short = true;
  try {
    const bool is_live = arguments_.file == "-";
    const bool has_lines = !arguments_.is_script && is_weq(source_, is_live);
    if (arguments_.tests_independence) {
      if (!has_lines) {
        source_.fail(source_.place(), "'independent' takes a .weq file");
      }
      run_independent();
    } else if (has_lines) {
      terms::has_terms(source_) ? run_terms() : run_weq();
    } else if (is_live) {
      run_live();
    } else {
      run_file();
    }
    is_cut_short = false;
  } catch (const std::bad_alloc&) {
    stop_.request(StopReason::memory);
  } catch (const GaveUp& error) {
    source_.fail(source_.place(), error.what());
  } catch (const Stopped&) {
    // The reason is in `stop_`.
  }
  const auto lock = answerer_.hold();
  if (is_cut_short) {
    answerer_.give_up();
  }
  return answerer_.finish();
}

void Session::run_weq() {
  problem_ = read_weq(source_, store_);
  const Question question{.problem = problem_,
                          .store = store_,
                          .text = source_.taken(),
                          .is_weq = true,
                          .seconds = arguments_.settings.query_seconds()};
  if (arguments_.counts) {
    answerer_.count(question);
  } else {
    answerer_.answer(question);
  }
}

void Session::run_terms() {
  if (arguments_.counts || arguments_.wants_shortest) {
    source_.fail(source_.place(), "solutions with terms are neither counted nor made shortest");
  }
  unification_ = terms::read_problem(source_);
  answerer_.answer({.problem = problem_,
                    .store = store_,
                    .text = source_.taken(),
                    .is_weq = true,
                    .seconds = arguments_.settings.query_seconds(),
                    .unification = &*unification_});
}

/// Each question is the file with `!=` in one line. It gets its share of the time that is left.
void Session::run_independent() {
  const auto start = std::chrono::steady_clock::now();
  const std::vector<EquationLine> lines = equation_lines(source_);
  if (lines.empty()) {
    source_.fail(source_.place(), "no line is a single equation between words");
  }
  answerer_.expect_questions(lines.size());
  for (std::size_t i = 0; i < lines.size(); ++i) {
    std::optional<double> seconds = arguments_.settings.query_seconds();
    if (const std::optional<double> whole = arguments_.options.timeout_seconds; whole && !seconds) {
      const std::chrono::duration<double> used = std::chrono::steady_clock::now() - start;
      seconds = (*whole - used.count()) / static_cast<double>(lines.size() - i);
    }
    answerer_.stop_after(std::nullopt);  // The search for the last question refers to its problem.
    Source denial(source_.name(),
                  std::string(source_.taken()).insert(lines[i].offset, source_.encoded(U"!")));
    store_ = Store();
    problem_ = read_weq(denial, store_);
    answerer_.answer({.problem = problem_,
                      .store = store_,
                      .text = denial.taken(),
                      .is_weq = true,
                      .seconds = seconds,
                      .denied_line = lines[i].number});
  }
}

/// A file is read whole first, so that no answer is printed for a script that has an error. Each
/// question has a copy of the assertions, so with several it is cheaper to read the file twice.
void Session::run_file() {
  Script script(source_, store_, &stop_);
  std::vector<std::pair<Command, Extent>> commands;
  std::size_t questions = 0;
  while (std::optional<Command> command = script.next()) {
    questions += std::holds_alternative<command::CheckSat>(*command) ? 1 : 0;
    if (questions <= 1) {
      commands.emplace_back(std::move(*command), script.extent());
    }
  }
  if (questions == 0) {
    source_.fail(source_.place(), "the script has no check-sat");
  }
  answerer_.expect_questions(questions);
  if (questions > 1) {
    store_ = Store();
    source_ = Source(source_.name(), std::string(source_.taken()));
    run_live();
    return;
  }
  for (const auto& [command, extent] : commands) {
    responder_.execute(command, extent);
  }
}

void Session::run_live() {
  for (Script script(source_, store_, &stop_);;) {
    std::optional<Command> command;
    try {
      command = script.next();
    } catch (const TextError& error) {
      responder_.report(error.what());
      script.skip_failed();
      responder_.leave_out(script.extent());
      continue;
    }
    if (!command) {
      return;
    }
    responder_.execute(*command, script.extent());
  }
}

}  // namespace wordeq::cli
