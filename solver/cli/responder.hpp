// Does what the commands of a script ask, and prints their responses.
#pragma once

#include "cli/answering.hpp"
#include "cli/checked_script.hpp"
#include "problem/smtlib_commands.hpp"

namespace wordeq::cli {

class Responder {
 public:
  /// The commands are read from `source` into `store`. All four outlive the responder.
  Responder(const Arguments& arguments, Answerer& answerer, const Source& source,
            const Store& store);

  void execute(const Command& command, const Extent& extent);
  /// Responds to a command that failed, and once that has been skipped, leaves it out of the text.
  void report(const std::string& error);
  void leave_out(const Extent& extent) { checked_.blank(extent); }

 private:
  void ask(const command::CheckSat& question, const Extent& extent);
  void say(const std::string& response);
  std::string success() const;
  bool has_answered(Answer answer) const { return result_ && result_->answer == answer; }

  std::string respond(const command::Done& done);
  std::string respond(const command::Reset& reset);
  std::string respond(const command::GetModel& request);
  std::string respond(const command::GetValue& request);
  std::string respond(const command::GetCore& request);
  static std::string respond(const command::GetAssertions& request);
  std::string respond(const command::GetInfo& request) const;
  static std::string respond(const command::Echo& echo);
  std::string respond(const command::PrintSuccess& option);
  std::string respond(const command::SetOption& option);
  std::string respond(const command::GetOption& request) const;
  std::string respond(const command::Unsupported& unsupported) const;

  const Arguments& arguments_;
  Answerer& answerer_;
  const Store& store_;
  CheckedScript checked_;
  Settings settings_;
  Problem problem_;
  std::optional<Result> result_;  ///< of the latest question, until the assertions change
  bool was_late_ = false;         ///< that question ran out of its own time
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace wordeq::cli
