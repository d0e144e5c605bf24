#include "cli/session.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>

#include "base/files.hpp"
#include "boolean/values.hpp"
#include "cli/printing.hpp"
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
      answerer_(arguments, stop) {}

int Session::run() {
  try {
    if (is_weq(source_, arguments_.file == "-")) {
      run_weq();
    } else {
      run_script();
    }
    return answerer_.exit_code();
  } catch (const std::bad_alloc&) {
    stop_.request(StopReason::memory);
  } catch (const GaveUp& error) {
    source_.fail(source_.place(), error.what());
  } catch (const Stopped&) {
    // The reason is in `stop_`.
  }
  const auto lock = answerer_.hold();
  answerer_.give_up();
  return answerer_.exit_code();
}

void Session::run_weq() {
  problem_ = read_weq(source_, store_);
  ask(source_.taken(), true);
}

void Session::ask(std::string_view text, bool is_weq) {
  if (arguments_.counts) {
    answerer_.count(problem_, store_, text, is_weq);
  } else {
    result_ = answerer_.answer(problem_, store_, text, is_weq);
  }
}

/// A file is read whole first, so that no answer is printed for a script that has an error.
void Session::run_script() {
  Script script(source_, store_, &stop_);
  if (arguments_.file == "-") {
    while (const std::optional<Command> command = script.next()) {
      execute(*command, source_.taken().size());
    }
    return;
  }
  std::vector<std::pair<Command, std::size_t>> commands;
  std::size_t questions = 0;
  while (std::optional<Command> command = script.next()) {
    questions += std::holds_alternative<command::CheckSat>(*command) ? 1 : 0;
    commands.emplace_back(std::move(*command), source_.taken().size());
  }
  if (questions == 0) {
    source_.fail(source_.place(), "the script has no check-sat");
  }
  answerer_.expect_questions(questions);
  for (const auto& [command, bytes_read] : commands) {
    execute(command, bytes_read);
  }
}

void Session::execute(const Command& command, std::size_t bytes_read) {
  if (const auto* check = std::get_if<command::CheckSat>(&command)) {
    problem_ = check->problem;
    ask(source_.taken().substr(0, bytes_read), false);
  } else if (!arguments_.counts) {
    const auto lock = answerer_.hold();
    print(respond(command));
  }
}

std::string Session::respond(const Command& command) {
  if (const auto* echo = std::get_if<command::Echo>(&command)) {
    return smt_string(echo->text) + "\n";
  }
  if (const auto* request = std::get_if<command::GetInfo>(&command)) {
    return information(request->keyword) + "\n";
  }
  if (std::holds_alternative<command::GetModel>(command) ||
      std::holds_alternative<command::GetValue>(command)) {
    if (!result_ || result_->answer != Answer::sat) {
      return "(error \"there is no model: the latest check-sat must have answered sat\")\n";
    }
    const auto* request = std::get_if<command::GetValue>(&command);
    return request != nullptr ? values_of(*request)
                              : smt_model(problem_, result_->solution, result_->store);
  }
  if (const auto* option = std::get_if<command::PrintSuccess>(&command)) {
    prints_success_ = option->is_on;
  } else if (std::get<command::Done>(command).changes_assertions) {
    result_.reset();
  }
  return prints_success_ ? "success\n" : "";
}

std::string Session::values_of(const command::GetValue& request) {
  const std::vector<Constant> values =
      wordeq::values_of(request, store_, result_->solution, result_->store);
  std::string text;
  for (std::size_t i = 0; i < values.size(); ++i) {
    text += (text.empty() ? "((" : " (") + request.requests[i].text + " ";
    if (const Word* word = std::get_if<Word>(&values[i])) {
      text += smt_value(*word, result_->store);
    } else if (const Integer* number = std::get_if<Integer>(&values[i])) {
      text += smt_value(*number);
    } else {
      text += std::get<bool>(values[i]) ? "true" : "false";
    }
    text += ")";
  }
  return text + ")\n";
}

std::string Session::information(const std::string& keyword) const {
  if (keyword == ":name" || keyword == ":version") {
    return "(" + keyword + (keyword == ":name" ? " \"wordeq\")" : " \"" WORDEQ_VERSION "\")");
  }
  if (keyword == ":reason-unknown" && result_ && result_->answer == Answer::unknown) {
    return "(:reason-unknown \"" + result_->reason + "\")";
  }
  return "unsupported";
}

}  // namespace wordeq::cli
