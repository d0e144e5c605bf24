#include "support/claims.hpp"

namespace {

const std::string cancel = "{'rule':'cancel','equation':0}";
const std::string peel_a =
    "{'rule':'levi','equation':0,'side':0,'end':'front','size':1,'cases':[1,2,3]},";
const Containing level_cycle{"a cycle without a strict edge"};

/// X is empty, or a, or aX, which leads back to the start. `link` has more members for that link.
std::string loop_refutation(const std::string& empty, const std::string& single,
                            const std::string& link) {
  return peel_a + "{" + empty + "},{" + single + "},{'steps':[" + cancel +
         "],'rule':'link','to':0" + link + "}";
}

std::string clash_after_cancel() {
  return "'steps':[" + cancel + "]," + front_clash;
}

/// Node 0 links to a lemma, which is refuted by a clash or by its first two constraints.
std::string via_lemma(const std::string& problem, const std::string& link, const std::string& goal,
                      const std::string& ending = front_clash) {
  return judge_unsat(problem,
                     "{'rule':'link','to':1" + link + "},{'goal':{" + goal + "}," + ending + "}");
}

const std::string by_constraints =
    "'rule':'arithmetic','proof':[[[1,'constraint',0],[1,'constraint',1]]]";

}  // namespace

TEST_CASE("a cycle through a strict edge is a refutation") {
  CHECK(judge_unsat("Xb = aX", loop_refutation(front_clash, clash_after_cancel(), "")) ==
        verified_unsat);
}

TEST_CASE("a link may not ignore lengths") {
  // X = aaaaaaa is a solution. The two short cases fail by length, and the third looks like the
  // start.
  const std::string by_length = "'rule':'arithmetic','proof':[[[1,'constraint',0]]]";
  const auto with_link = [&](const std::string& link) {
    return judge_unsat("Xa = aX\n|X| = 7", loop_refutation(by_length, by_length, link));
  };
  CHECK(with_link("") ==
        Containing{"nodes[3]: there is no proof that a constraint of the target holds"});
  CHECK(with_link(",'proofs':[[[[1,'fact',0],[1,'constraint',0]]]]") ==
        Containing{"does not end in a contradiction"});
}

TEST_CASE("a parity comes back after two steps, not after one") {
  const std::string script =
      "(declare-const X String)(declare-const k Int)(assert (= (str.++ X \"b\") (str.++ \"a\" X)))"
      "(assert (= (str.len X) (* 2 k)))(check-sat)";
  const std::string proofs =
      ",'proofs':[[[[1,'fact',0],[1,'constraint',0]]],[[[1,'fact',0],[-1,'constraint',0]]]]";
  const std::string back = "{'steps':[" + cancel +
                           "],'rule':'link','to':0,'renaming':{'k0':{'k0':1,'1':-1}}" + proofs +
                           "}";
  const std::string clash = "{" + clash_after_cancel() + "},";
  const std::string once = peel_a + "{" + front_clash + "}," + clash;
  CHECK(judge_unsat(script, once + back) == Containing{"does not end in a contradiction"});
  CHECK(judge_unsat(
            script,
            once + "{'steps':[" + cancel +
                "],'rule':'levi','equation':0,'side':0,'end':'front','size':1,'cases':[4,5,6]},{" +
                front_clash + "}," + clash + back) == verified_unsat);
}

TEST_CASE("X := YX is no progress if Y may be empty") {
  // Every case but the strict ones would have to be left out, or to lead back without progress.
  const std::string overlap = "{'rule':'overlap','equation':0,'side':0,'end':'front','cases':";
  const std::string back = "{'steps':[" + cancel + "],'rule':'link','to':0}";
  CHECK(judge_unsat("XY = YX", overlap + "[1,2]}," + back + "," + back) ==
        Containing{"the rule has 5 cases, but the node lists 2"});
  const std::string stay = "{'rule':'link','to':0}";
  const std::string define_again = "{'rule':'link','to':0,'renaming':{'X0':'X1','X1':'X1'}}";
  CHECK(judge_unsat("XY = YX", overlap + "[1,2,3,4,5]}," + stay + "," + stay + "," + define_again +
                                   "," + back + "," + back) ==
        Containing{"an equation of the target is not in this goal"});
}

TEST_CASE("a cycle needs a strict edge") {
  CHECK(judge_unsat("X = X", "{'rule':'link','to':0}") == level_cycle);
  CHECK(judge_unsat("X = X", "{'rule':'drop','cases':[1]},{'rule':'link','to':0}") == level_cycle);
  CHECK(judge_unsat("X = X",
                    "{'rule':'split','term':{'X0':1},'cases':[1,2]},{'rule':'link','to':0},"
                    "{'rule':'link','to':0}") == level_cycle);
  CHECK(via_lemma("X = X", "", "", "'rule':'link','to':1") == level_cycle);
}

TEST_CASE("a strict step before the target of a link is not on the cycle") {
  const std::string shift =
      "{'rule':'shift','variable':'n0','term':1,'proofs':[[[[1,'fact',0],[1,'constraint',0]]]]}";
  CHECK(
      judge_unsat(
          "Xa = aX\n|X| > 0",
          "{'rule':'period','equation':0,'side':0,'end':'front','size':1,'root':[0,1],'cases':[1]},"
          "{'steps':[" +
              shift + "],'rule':'link','to':1}") == level_cycle);
}

TEST_CASE("a link needs the target's equations, under an injective renaming of like variables") {
  const std::string lemma = "'equations':[[['a',{'variable':'X0'}],['b',{'variable':'X1'}]]]";
  CHECK(via_lemma("aX = bY", "", lemma) == verified_unsat);
  CHECK(via_lemma("Z = Z\nbX = aY", ",'renaming':{'X0':'X2'}", lemma) == verified_unsat);
  CHECK(via_lemma("aX = aY", "", lemma) ==
        Containing{"an equation of the target is not in this goal"});
  const Containing not_injective{"the renaming is not injective"};
  CHECK(via_lemma("aX = bX", ",'renaming':{'X1':'X0'}", lemma) == not_injective);
  CHECK(via_lemma("aX = bY", ",'renaming':{'X0':'X2','X1':'X2'}", lemma) == not_injective);
  CHECK(via_lemma("aX = bY", ",'renaming':{'X0':'n0'}", lemma) == Containing{"wrong kind"});
  CHECK(via_lemma("aX = bY", ",'renaming':{'X0':'X0','X00':'X0'}", lemma) ==
        Containing{"occurs twice"});
}

TEST_CASE("an exponent of the target goes to an exponent of its own") {
  const std::string lemma =
      "'constraints':[{'nonnegative':{'n0':-1,'1':-1}},{'nonnegative':{'n1':0}}]";
  CHECK(via_lemma("X = X", ",'renaming':{'n0':-1}", lemma, by_constraints) ==
        Containing{"expected a string"});
  CHECK(via_lemma("X = X", ",'renaming':{'n0':'k0'}", lemma, by_constraints) ==
        Containing{"wrong kind"});
  CHECK(via_lemma("X = X", ",'renaming':{'n0':'n1'}",
                  "'constraints':[{'nonnegative':{'n0':1,'n1':1}}]",
                  "'rule':'link','to':1") == Containing{"not injective"});
}

TEST_CASE("a lemma is refuted like any other goal") {
  CHECK(via_lemma("a = a", "", "'equations':[[['a'],['a']]]") ==
        Containing{"nodes[1]: the sides do not end"});
  CHECK(judge_unsat("a = a", "{'goal':{'equations':[[['a'],['b']]]}," + front_clash + "}") ==
        Containing{"only a lemma states its goal"});
  CHECK(judge_unsat("a = a", "{'rule':'drop','cases':[1]},{'goal':{'equations':[[['a'],['b']]]}," +
                                 front_clash + "}") == Containing{"only a lemma states its goal"});
  CHECK(via_lemma("a = b", "", "'equations':[[['a']]]") == Containing{"an equation has two sides"});
}

TEST_CASE("the cases form a tree, and none is left out") {
  const std::string clash = "{" + front_clash + "}";
  const std::string split = "{'rule':'split','term':0,'cases':";
  const Containing misplaced{"a case must be a later node that is no other case"};
  CHECK(judge_unsat("a = b", split + "[1,2]}," + clash + "," + clash) == verified_unsat);
  CHECK(judge_unsat("a = b", split + "[1]}," + clash) == Containing{"has 2 cases"});
  CHECK(judge_unsat("a = b", split + "[1,1]}," + clash) == misplaced);
  CHECK(judge_unsat("a = b", split + "[0,1]}," + clash) == misplaced);
  CHECK(judge_unsat("a = b", split + "[1,2]}," + clash) ==
        Containing{"cases[1]: expected a number"});
  CHECK(judge_unsat("a = b", clash + "," + clash) == Containing{"not a case of an earlier node"});
  CHECK(judge_unsat("a = a", cancel) == Containing{"has 1 cases"});
  CHECK(judge_unsat("a = b", "") == Containing{"has no nodes"});
  CHECK(judge_unsat("a = b", "{'rule':'link','to':1}") == Containing{"to: expected a number"});
  CHECK(judge_unsat("a = b", "{'rule':'trust'}") == Containing{"no such rule"});
  CHECK(judge_steps("a = b", "{'rule':'split','term':0}", front_clash) ==
        Containing{"exactly one case"});
  CHECK(judge_steps("a = b", clash, front_clash) == Containing{"exactly one case"});
  CHECK(judge_steps("a = b", "{'rule':'link','to':0}", front_clash) == Containing{"no such rule"});
}

TEST_CASE("a link needs the target's disequations") {
  const std::string lemma =
      "'equations':[[['a'],['b']]],'disequations':[[[{'variable':'X0'}],['c']]]";
  const Containing missing{"a disequation of the target is not in this goal"};
  CHECK(via_lemma("a = b\nX != c", "", lemma) == verified_unsat);
  CHECK(via_lemma("a = b\nX = X\nc != Y", ",'renaming':{'X0':'X1'}", lemma) == verified_unsat);
  CHECK(via_lemma("a = b\nX = c", "", lemma) == missing);
  CHECK(via_lemma("a = b\nX != d", "", lemma) == missing);
  CHECK(via_lemma("a != b", "", "'equations':[[['a'],['b']]]") ==
        Containing{"an equation of the target is not in this goal"});
}

TEST_CASE("a link needs memberships of the same words that imply the target's") {
  const auto to_a_star = [](const std::string& problem, const std::string& word,
                            const std::string& language = "0") {
    return judge("a = b\n" + problem,
                 "{'answer':'unsat','automata':[{'final':[0],'edges':[[0,97,97,0]]}],'nodes':["
                 "{'rule':'link','to':1},{'goal':{'equations':[[['a'],['b']]],'memberships':["
                 "{'word':[" +
                     word + "],'language':" + language + "}]}," + front_clash + "}]}");
  };
  const std::string x = "{'variable':'X0'}";
  const Containing missing{"a membership of the target does not follow"};
  CHECK(to_a_star("X in /(aa)*/", x) == verified_unsat);
  CHECK(to_a_star("X in /[ab]*/\nX in /[ac]*/", x) == verified_unsat);
  CHECK(to_a_star("X in /[ab]*/", x) == missing);
  CHECK(to_a_star("X not in /a*/", x) == missing);
  CHECK(to_a_star("Xa in /a*/", x) == missing);
  CHECK(to_a_star("a in /./", "'a'") == verified_unsat);
  CHECK(to_a_star("X in /a*/", "'a'") == missing);
  CHECK(to_a_star("X in /a*/", x, "1") == Containing{"language: expected a number"});
}

TEST_CASE("no cycle may hold a reset, even with a strict edge") {
  // The last case of differ has a disequation of two variables again. Peeling Zb = aZ is strict.
  const auto leading_to = [](const std::string& link) {
    const std::string clash = "{'rule':'clash','equation':1,'end':'front'},";
    return judge_unsat(
        "X != Y\nZb = aZ\na = b",
        "{'rule':'differ','disequation':0,'cases':[1,2,3]}," + clash + clash +
            "{'rule':'levi','equation':0,'side':0,'end':'front','size':1,'cases':[4,5,6]}," +
            clash + clash + "{'steps':[" + cancel + "],'rule':'link'," + link +
            "},{'goal':{'equations':[[[{'variable':'X2'},'b'],['a',{'variable':'X2'}]],"
            "[['a'],['b']]]},'rule':'levi','equation':0,'side':0,'end':'front','size':1,"
            "'cases':[8,9,10]}," +
            clash + clash + "{'steps':[" + cancel + "],'rule':'link','to':7}");
  };
  CHECK(leading_to("'to':7") == verified_unsat);
  CHECK(leading_to("'to':0,'renaming':{'X0':'X4','X1':'X6'}") ==
        Containing{"nodes[3]: a cycle with a reset"});
}

TEST_CASE("a link renames the words of the target's memberships") {
  const auto renaming_to = [](const std::string& image) {
    return judge("a = b\nX in /b*/\nY in /a*/",
                 "{'answer':'unsat','automata':[{'final':[0],'edges':[[0,97,97,0]]}],'nodes':["
                 "{'rule':'link','to':1,'renaming':{'X1':'" +
                     image +
                     "'}},{'goal':{'equations':[[['a'],['b']]],"
                     "'memberships':[{'word':[{'variable':'X1'}],'language':0}]}," +
                     front_clash + "}]}");
  };
  CHECK(renaming_to("X1") == verified_unsat);
  CHECK(renaming_to("X0") == Containing{"a membership of the target does not follow"});
}
