#include "support/claims.hpp"

namespace {

checker::Verdict with_goals(const std::string& problem, const std::string& nodes,
                            bool wants_goals = true) {
  const std::string certificate =
      "{'format':'wordeq-certificate','version':1,'claims':[{'answer':'unsat','nodes':[" + nodes +
      "]}]}";
  return checker::check({"problem", problem}, {"certificate", with_double_quotes(certificate)}, {},
                        wants_goals);
}

bool has_logged(const checker::Verdict& verdict, const std::string& text) {
  return verdict.goals.find(with_double_quotes(text)) != std::string::npos;
}

}  // namespace

TEST_CASE("the log has goals, substitutions and edges, and only if it is wanted") {
  const std::string nodes =
      "{'rule':'levi','equation':0,'side':0,'end':'front','size':1,'cases':[1,2,3]},"
      "{'rule':'clash','equation':0,'end':'front'},"
      "{'steps':[{'rule':'cancel','equation':0}],'rule':'clash','equation':0,'end':'front'},"
      "{'steps':[{'rule':'cancel','equation':0}],'rule':'link','to':0}";
  const checker::Verdict verdict = with_goals("Xb = aX", nodes);
  CHECK(verdict.lines == std::vector<std::string>{"verified unsat"});
  CHECK(has_logged(verdict, "{'goal':{'equations':[[[{'letter':98}],[{'letter':97}]]],"));
  CHECK(has_logged(verdict, "{'substitution':[[{'variable':'X0'}],[{'letter':97}]]}\n"));
  CHECK(has_logged(verdict, "{'edge':'strict'}\n"));
  CHECK(with_goals("Xb = aX", nodes, false).goals.empty());
  CHECK(with_goals("Xa = aX", nodes).lines == with_goals("Xa = aX", nodes, false).lines);
}

TEST_CASE("the log leaves out a large automaton, whose cost is not held against the claim") {
  const checker::Verdict verdict = with_goals("aX = bX\nX not in /.*a.{40}/\nX in /c/",
                                              "{'rule':'clash','equation':0,'end':'front'}");
  CHECK(verdict.status == checker::Status::verified);
  CHECK(has_logged(verdict, "'automaton':null"));
  CHECK(has_logged(verdict, "'automaton':{'final':[1],'edges':[[0,99,99,1]]}"));
}
