// Short ways to put a claim before the checker. In the JSON, single quotes stand for double ones.
#pragma once

#include <algorithm>

#include "check.hpp"
#include "support/catch.hpp"

inline std::string with_double_quotes(std::string text) {
  std::replace(text.begin(), text.end(), '\'', '"');
  return text;
}

/// The checker's last line. The problem is SMT-LIB or .weq, as its text shows.
inline std::string judge(const std::string& problem, const std::string& claims) {
  const std::string certificate =
      "{'format':'wordeq-certificate','version':1,'claims':[" + claims + "]}";
  return checker::check({"problem", problem}, {"certificate", with_double_quotes(certificate)})
      .lines.back();
}

inline std::string judge_unsat(const std::string& problem, const std::string& nodes,
                               const std::string& powers = "") {
  return judge(problem, "{'answer':'unsat','powers':[" + powers + "],'nodes':[" + nodes + "]}");
}

inline std::string judge_sat(const std::string& problem, const std::string& values,
                             const std::string& powers = "") {
  return judge(problem, "{'answer':'sat','powers':[" + powers + "],'values':{" + values + "}}");
}

inline std::string judge_relators(const std::string& problem, const std::string& rule) {
  return judge(problem, "{'answer':'unsat','relators':{" + rule + "}}");
}

/// A refutation with one node: these steps, and then `ending`, which has the node's own members.
inline std::string judge_steps(const std::string& problem, const std::string& steps,
                               const std::string& ending) {
  return judge_unsat(problem, "{'steps':[" + steps + "]," + ending + "}");
}

/// Why the problem cannot be read, or "readable".
inline std::string input_error(const std::string& problem) {
  const checker::Verdict verdict = checker::check({"problem", problem}, {"certificate", ""});
  return verdict.status == checker::Status::bad_input ? verdict.lines.at(0) : "readable";
}

inline const std::string verified_unsat = "verified unsat";
inline const std::string front_clash = "'rule':'clash','equation':0,'end':'front'";
