#include "support/claims.hpp"

namespace {

/// Its clauses are 0: (-3, -1), 1: (-3, -2), 2: (3, 1, 2) and 3: (-3).
const std::string either_clash = "aX = bX or Xa = Xb";

std::string lemma_of(const std::string& literals, const std::string& node) {
  return "{'literals':[" + literals + "],'refutation':{'nodes':[{" + node + "}]}}";
}

const std::string both_clashes =
    lemma_of("1", front_clash) + "," + lemma_of("2", "'rule':'clash','equation':0,'end':'back'");

std::string resolved(const std::string& problem, const std::string& lemmas,
                     const std::string& steps) {
  return judge(problem,
               "{'answer':'unsat','lemmas':[" + lemmas + "],'resolution':[" + steps + "]}");
}

std::string empty_by(const std::string& hints) {
  return "{'clause':[],'hints':[" + hints + "]}";
}

}  // namespace

TEST_CASE("lemmas and resolution refute a disjunction") {
  CHECK(resolved(either_clash, both_clashes, empty_by("3,4,5,2")) == verified_unsat);
  CHECK(resolved(either_clash, both_clashes,
                 "{'clause':[2,2],'hints':[3,4,2]}," + empty_by("6,5")) == verified_unsat);
  CHECK(judge_unsat(either_clash, "{" + front_clash + "}") ==
        Containing{"equation: expected a number"});
}

TEST_CASE("each hint is an earlier clause with at most one literal left, and the last has none") {
  const auto by = [](const std::string& hints) {
    return resolved(either_clash, both_clashes, empty_by(hints));
  };
  CHECK(by("3,2,4,5") == Containing{"hints[1]: more than one literal of the hint is left"});
  CHECK(by("3,4,2") == Containing{"do not end in a false clause"});
  CHECK(by("3,4,5,2,3,0") == Containing{"hints[5]: more than one literal"});
  CHECK(by("") == Containing{"do not end in a false clause"});
  CHECK(by("6") == Containing{"hints[0]: expected a number"});
  CHECK(resolved(either_clash, "", "{'clause':[1],'hints':[5]}," + empty_by("4")) ==
        Containing{"resolution[0].hints[0]: expected a number"});
}

TEST_CASE("a step assumes nothing for the next one") {
  CHECK(resolved(either_clash, both_clashes, "{'clause':[-1],'hints':[4]}," + empty_by("4")) ==
        Containing{"resolution[1]: the hints do not end in a false clause"});
}

TEST_CASE("resolution ends in the empty clause") {
  const Containing refusal{"the last step must have the empty clause"};
  CHECK(resolved(either_clash, both_clashes, "") == refusal);
  CHECK(resolved(either_clash, both_clashes, "{'clause':[2],'hints':[3,4,2]}") == refusal);
}

TEST_CASE("a lemma is refuted from its own literals alone") {
  CHECK(resolved(either_clash, lemma_of("2", front_clash), empty_by("4")) ==
        Containing{"lemmas[0].refutation.nodes[0]: the sides do not end in different letters"});
  const Containing no_equation{"equation: expected a number"};
  CHECK(resolved(either_clash, lemma_of("-1", front_clash), empty_by("4")) == no_equation);
  CHECK(resolved("a = b", lemma_of("", front_clash), empty_by("1")) == no_equation);
  CHECK(resolved("a = b", "{'literals':[1]}", empty_by("0,1")) == Containing{"is missing"});
}

TEST_CASE("a literal is the number of a node") {
  for (const char* literal : {"0", "4", "-4", "'1'", "18446744073709551617"}) {
    const Containing refusal{"the formula has no such node"};
    CHECK(resolved(either_clash, lemma_of(literal, front_clash), empty_by("4")) == refusal);
    CHECK(resolved(either_clash, "", "{'clause':[" + std::string(literal) + "],'hints':[3]}") ==
          refusal);
  }
}

TEST_CASE("a repeated literal of a hint counts once") {
  CHECK(resolved("a = b", lemma_of("1,1", front_clash), empty_by("1,0")) == verified_unsat);
}

TEST_CASE("an equality of integers is denied through its two bounds") {
  // The nodes are 1: 0 >= 0, 2: the same, and 3: 0 = 0.
  const std::string absurd = "'rule':'arithmetic','proof':[[[1,'constraint',0]]]";
  CHECK(resolved("|X| != |X|", lemma_of("-1", absurd) + "," + lemma_of("-2", absurd),
                 empty_by("3,4,5,2")) == verified_unsat);
  CHECK(resolved("|X| != |X|", lemma_of("-3", absurd), empty_by("3,4")) ==
        Containing{"expected a number"});
}

TEST_CASE("nodes are numbered as the assertions reach them") {
  const std::string script =
      "(declare-const unused Bool)(declare-const q Bool)(declare-const p Bool)"
      "(push)(assert (and unused q))(pop)"
      "(assert (and p (not q)))(assert (=> p q))(check-sat)";
  // 1 is p, 2 is q, 3 the conjunction, and -4 the implication.
  CHECK(resolved(script, "",
                 "{'clause':[1],'hints':[6,0]},{'clause':[-2],'hints':[6,1]}," +
                     empty_by("8,9,7,5")) == verified_unsat);
}

TEST_CASE("a conjunction among a lemma's literals adds nothing to its goal") {
  CHECK(resolved("(assert (or (and (= \"a\" \"b\") true) true))(check-sat)",
                 lemma_of("3", front_clash),
                 empty_by("0")) == Containing{"equation: expected a number"});
}

TEST_CASE("a resolution proof has a step, even if there is no clause") {
  CHECK(judge("(check-sat)", "{'answer':'unsat','resolution':[]}") == Containing{"the last step"});
}
