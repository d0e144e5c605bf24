#include "support/goals.hpp"

namespace {

std::string refuted(const std::string& problem, const std::string& proof) {
  return judge_steps(problem, "", "'rule':'arithmetic','proof':" + proof);
}

const Containing no_contradiction{"does not end in a contradiction"};
const std::pair<Rule, std::string> make_exponent{
    rules::period, "'equation':0,'side':0,'end':'front','size':1,'root':[0,1]"};

}  // namespace

TEST_CASE("a sum of constraints must come to a contradiction") {
  const std::string sum = "[[[1,'constraint',0],[1,'constraint',1]]]";
  CHECK(refuted("|X| > |Y|\n|Y| >= |X|", sum) == verified_unsat);
  CHECK(refuted("|X| >= |Y|\n|Y| >= |X|", sum) == no_contradiction);
  CHECK(refuted("|X| >= 0", "[]") == no_contradiction);
  CHECK(refuted("Xa = X", "[[[1,'length',0]]]") == verified_unsat);
  CHECK(refuted("X = Xa", "[[[1,'length',0]]]") == verified_unsat);
  CHECK(refuted("|X| + 1 >= 0", "[[[1,'constraint',0]]]") == no_contradiction);
  CHECK(refuted("|X| = 0\n|Y| + 1 >= 0", "[[[1,'constraint',1],[1,'constraint',0]]]") ==
        no_contradiction);
}

TEST_CASE("only an equality may be multiplied by something negative") {
  const Containing negative{"the multiplier of an inequality may be negative"};
  CHECK(refuted("|X| + 1 >= 0", "[[[-1,'constraint',0]]]") == negative);
  CHECK(refuted("|X| >= 0", "[[[-1]]]") == negative);
  CHECK(refuted("|X| >= 0", "[[[{'k0':1}]]]") == negative);
  CHECK(refuted("|X| >= 0", "[[[1]],[[-1,'fact',0]]]") == negative);
  CHECK(refuted("|X| = 1\n|X| > 1", "[[[-1,'constraint',0],[1,'constraint',1]]]") ==
        verified_unsat);
}

TEST_CASE("an integer variable may be negative") {
  const std::string script = "(declare-const k Int)(assert (< k 0))(check-sat)";
  CHECK(refuted(script, "[[[1,'constraint',0]]]") == no_contradiction);
  CHECK(refuted("|X| < 0", "[[[1,'constraint',0]]]") == verified_unsat);
}

TEST_CASE("rounding goes down, and finds failures of divisibility") {
  CHECK(refuted("2|X| = 2|Y| + 1", "[[[1,'constraint',0]]]") == verified_unsat);
  CHECK(refuted("2|X| = 2|Y| + 2", "[[[1,'constraint',0]]]") == no_contradiction);
  CHECK(refuted("2|X| >= 2|Y| + 1", "[[[1,'constraint',0]]]") == no_contradiction);
  const std::string both =
      "[[[1,'constraint',0]],[[1,'constraint',1]],[[1,'fact',0],[1,'fact',1]]]";
  CHECK(refuted("3|X| >= 1\n3|X| <= 2", both) == verified_unsat);
  CHECK(refuted("3|X| >= 1\n3|X| <= 3", both) == no_contradiction);
}

TEST_CASE("a split in a witness needs both cases, each with its own assumption only") {
  const std::string problem = "|X| + |Y| = 1\n|X| = |Y|";
  const std::string low = "[[[2,'fact',0],[1,'constraint',0],[1,'constraint',1]]]";
  const std::string high = "[[[2,'fact',0],[-1,'constraint',0],[-1,'constraint',1]]]";
  const auto split = [&](const std::string& first, const std::string& second) {
    return refuted(problem, "[{'split':{'X0':1},'low':" + first + ",'high':" + second + "}]");
  };
  CHECK(split(low, high) == verified_unsat);
  CHECK(split(low, "[]") == no_contradiction);
  CHECK(split("[]", high) == no_contradiction);
  CHECK(split(low, "[[[1,'fact',1]]]") == Containing{"high[0][0][2]: expected a number"});
  CHECK(refuted(problem, "[{'split':0,'low':[],'high':[]},[[1]]]") ==
        Containing{"expected an array"});
}

TEST_CASE("a premise must exist") {
  CHECK(refuted("a = b", "[[[1,'constraint',0]]]") == Containing{"expected a number"});
  CHECK(refuted("a = b", "[[[1,'length',1]]]") == Containing{"expected a number"});
  CHECK(refuted("a = b", "[[[1,'fact',0]]]") == Containing{"expected a number"});
  CHECK(refuted("a = b", "[[[1,'hunch',0]]]") == Containing{"expected constraint, fact or length"});
  CHECK(refuted("a = b", "[[[1,'length']]]") == Containing{"expected [multiplier, source, index]"});
}

TEST_CASE("split covers all integers") {
  CHECK(children("X = Y", rules::split, "'term':{'X0':1,'1':-3}") ==
        Lines{"X = Y; 3-X0 >= 0", "X = Y; -4+X0 >= 0"});
}

TEST_CASE("derive needs a proof, and two for an equality") {
  const std::string proof = ",'proofs':[[[[1,'fact',0],[1,'length',0]]]]";
  const Containing missing{"no proof that the constraint follows"};
  CHECK(child("X = aY", rules::derive,
              "'constraint':{'nonnegative':{'X0':1,'1':-1}}," +
                  std::string("'proofs':[[[[1,'fact',0],[1,'length',0]]]]")) ==
        "X = aY; -1+X0 >= 0");
  CHECK(child("X = Y", rules::derive, "'constraint':{'nonnegative':{'X0':1,'1':-1}}" + proof) ==
        no_contradiction);
  CHECK(child("X = aY", rules::derive, "'constraint':{'nonnegative':-1}") == missing);
  CHECK(child("X = aY", rules::derive, "'constraint':{'zero':{'X0':1,'1':-1}}" + proof) == missing);
  CHECK(child("X = aY", rules::derive, "'constraint':{'zero':0,'nonnegative':0}") ==
        Containing{"expected a constraint"});
}

TEST_CASE("assign needs the equality, and remembers that an exponent is at least 0") {
  const auto assigned = [](const std::string& arguments) {
    return children_after("Xa = aX\n|X| = 2", {make_exponent, {rules::assign, arguments}}).at(0);
  };
  const std::string proofs =
      ",'proofs':[[[[1,'fact',0],[1,'constraint',0]]],[[[1,'fact',0],[-1,'constraint',0]]]]";
  CHECK(assigned("'variable':'n0','term':2" + proofs) == "(a)^{2}a = a(a)^{2}; 0 = 0; 2 >= 0");
  CHECK(assigned("'variable':'n0','term':1" + proofs) == no_contradiction);
  CHECK(assigned("'variable':'n0','term':3" + proofs) == no_contradiction);
  CHECK(assigned("'variable':'X0','term':2") == Containing{"a length cannot be assigned"});
  CHECK(assigned("'variable':'n0','term':{'n0':1}") ==
        Containing{"the variable occurs in the term"});
}

TEST_CASE("shift needs its lower bound, and is strict only by a positive constant") {
  const auto shifted = [](const std::string& arguments) {
    return children_after("Xa = aX\n|X| >= 2", {make_exponent, {rules::shift, arguments}}).at(0);
  };
  const std::string proof = ",'proofs':[[[[1,'fact',0],[1,'constraint',0]]]]";
  CHECK(shifted("'variable':'n0','term':2" + proof) ==
        "strict; (a)^{2+n0}a = a(a)^{2+n0}; n0 >= 0");
  CHECK(shifted("'variable':'n0','term':0") == "(a)^{n0}a = a(a)^{n0}; -2+n0 >= 0");
  CHECK(shifted("'variable':'n0','term':3" + proof) == no_contradiction);
  CHECK(shifted("'variable':'n0','term':-1") == Containing{"the shift may be negative"});
  CHECK(shifted("'variable':'n0','term':{'k0':1,'1':1}") ==
        Containing{"the shift may be negative"});
  CHECK(shifted("'variable':'n0','term':{'n0':1}") ==
        Containing{"the variable occurs in the term"});
  CHECK(shifted("'variable':'k0','term':1") == Containing{"wrong kind"});
}
