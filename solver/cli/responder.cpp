#include "cli/responder.hpp"

#include "boolean/values.hpp"
#include "cli/cores.hpp"
#include "solutions/notation.hpp"
#include "solutions/printing.hpp"

namespace wordeq::cli {
namespace {

/// For each question of the search for a core: about a fifth of a second, and more after a hard
/// one.
constexpr std::uint64_t least_work_for_core = 20'000'000;
constexpr std::uint64_t core_work_factor = 8;

constexpr const char* no_model = "there is no model: the latest check-sat must have answered sat";
constexpr const char* no_core = "there is no core: the latest check-sat must have answered unsat";

std::string error_response(const std::string& message) {
  return "(error " + smt_message(message) + ")\n";
}

std::string list_response(const std::vector<std::string>& entries, const char* separator = " ") {
  return "(" + joined(entries, separator) + ")\n";
}

std::string smt_constant(const Constant& value, const Store& store) {
  if (const Word* word = std::get_if<Word>(&value)) {
    return smt_value(*word, store);
  }
  if (const Integer* number = std::get_if<Integer>(&value)) {
    return smt_value(*number);
  }
  return std::get<bool>(value) ? "true" : "false";
}

}  // namespace

Responder::Responder(const Arguments& arguments, Answerer& answerer, const Source& source,
                     const Store& store)
    : arguments_(arguments),
      answerer_(answerer),
      store_(store),
      checked_(source),
      settings_(arguments.settings) {}

void Responder::execute(const Command& command, const Extent& extent) {
  const auto* done = std::get_if<command::Done>(&command);
  const auto* reset = std::get_if<command::Reset>(&command);
  if (arguments_.checks && done != nullptr && done->changes_assertions) {
    checked_.follow(extent, done->after);
  } else if (arguments_.checks && reset != nullptr) {
    checked_.reset(extent, reset->after);
  }
  const auto run = [&]<typename Kind>(const Kind& each) {
    if constexpr (std::is_same_v<Kind, command::CheckSat>) {
      ask(each, extent);
    } else if (const std::string response = respond(each); !arguments_.counts) {
      say(response);
    }
  };
  std::visit(run, command);
}

void Responder::report(const std::string& error) {
  const auto lock = answerer_.hold();
  answerer_.note_error(error);
  print(error_response(error), answerer_.channels().regular);
}

void Responder::ask(const command::CheckSat& question, const Extent& extent) {
  problem_ = question.problem;
  const std::string text = arguments_.checks ? checked_.text_up_to(extent) : "";
  Question asked{problem_, store_, text, checked_.kept_questions()};
  asked.seconds = settings_.query_seconds();
  if (question.flaw) {
    asked.refusal = "an earlier command failed: " + *question.flaw;
  }
  if (arguments_.counts) {
    answerer_.count(asked);
  } else {
    result_ = answerer_.answer(asked);
    was_late_ = answerer_.is_query_late();
  }
  // The checker builds every question that it reads, which would make each check quadratic.
  if (question.takes_numbers) {
    checked_.keep_question();
  } else if (arguments_.checks) {
    checked_.blank(extent);
  }
  if (has_answered(Answer::sat) && settings_.dumps_models()) {
    say(respond(command::GetModel{}));
  }
}

void Responder::say(const std::string& response) {
  const auto lock = answerer_.hold();
  print(response, answerer_.channels().regular);
}

std::string Responder::success() const {
  return settings_.prints_success() ? "success\n" : "";
}

std::string Responder::respond(const command::Done& done) {
  if (done.changes_assertions) {
    result_.reset();
  }
  return success();
}

/// A driver that counts responses relies on :print-success, so that stays, as it does in z3.
std::string Responder::respond(const command::Reset& reset) {
  const bool prints_success = settings_.prints_success();
  if (reset.resets_options) {
    settings_ = arguments_.settings;
  }
  result_.reset();
  return respond(command::PrintSuccess{prints_success});
}

std::string Responder::respond(const command::GetModel& /*request*/) {
  const auto lock = answerer_.hold();
  return has_answered(Answer::sat) ? smt_model(problem_, result_->solution, result_->store)
                                   : error_response(no_model);
}

std::string Responder::respond(const command::GetValue& request) {
  if (!has_answered(Answer::sat)) {
    return error_response(no_model);
  }
  const Stop& stop = answerer_.stop_after(settings_.query_seconds());
  std::vector<std::string> pairs;
  try {
    for (const Constant& value :
         values_of(request, store_, result_->solution, result_->store, stop)) {
      pairs.push_back("(" + request.requests[pairs.size()].text + " " +
                      smt_constant(value, result_->store) + ")");
    }
  } catch (const GaveUp& error) {
    return error_response(error.what());
  } catch (const Stopped&) {
    return error_response(describe(stop.reason()));
  }
  return list_response(pairs);
}

std::string Responder::respond(const command::GetCore& request) {
  if (!has_answered(Answer::unsat)) {
    return error_response(no_core);
  }
  Core core =
      find_core(request, arguments_.options, least_work_for_core + core_work_factor * result_->work,
                answerer_.stop_after(settings_.query_seconds()));
  core.named.insert(core.named.end(), core.assumed.begin(), core.assumed.end());
  return list_response(core.named);
}

std::string Responder::respond(const command::GetAssertions& request) {
  return list_response(request.terms, "\n ");
}

std::string Responder::respond(const command::GetInfo& request) const {
  const std::string& keyword = request.keyword;
  std::string value;
  if (keyword == ":name") {
    value = "\"wordeq\"";
  } else if (keyword == ":version") {
    value = "\"" WORDEQ_VERSION "\"";
  } else if (keyword == ":authors") {
    value = "\"The wordeq authors\"";
  } else if (keyword == ":error-behavior") {
    value = arguments_.file == "-" ? "continued-execution" : "immediate-exit";
  } else if (keyword == ":assertion-stack-levels") {
    value = std::to_string(request.levels);
  } else if (keyword == ":reason-unknown" && has_answered(Answer::unknown)) {
    value = smt_message(was_late_ ? "timeout" : result_->reason);
  } else if (keyword == ":all-statistics") {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
    value = "(:time " + std::to_string(elapsed.count()) + " :max-memory " +
            std::to_string(peak_resident_bytes() >> 20U) + ")";
  }
  return value.empty() ? "unsupported\n" : list_response({keyword, value});
}

std::string Responder::respond(const command::Echo& echo) {
  return echo.literal + "\n";
}

std::string Responder::respond(const command::PrintSuccess& option) {
  return respond(command::SetOption{"print-success", option.is_on ? "true" : "false"});
}

std::string Responder::respond(const command::SetOption& option) {
  settings_.set(option.name, option.value);
  const auto lock = answerer_.hold();
  answerer_.channels() = settings_.channels();
  return success();
}

std::string Responder::respond(const command::GetOption& request) const {
  return settings_.get(request.name).value_or("unsupported") + "\n";
}

/// For a file, programs take the first line of standard output to be the answer.
std::string Responder::respond(const command::Unsupported& unsupported) const {
  if (unsupported.notice && arguments_.file != "-" && !settings_.prints_success()) {
    remark(*unsupported.notice);
    return "";
  }
  return "unsupported\n";
}

}  // namespace wordeq::cli
