#include "support/goals.hpp"

namespace {

/// The witness that adds fact 0 to one constraint.
std::string with_constraint(int index) {
  return "[[[1,'fact',0],[1,'constraint'," + std::to_string(index) + "]]]";
}

std::string exposed(const std::string& problem, const std::string& windows,
                    const std::string& proofs = "") {
  return child(problem, rules::expose, "'windows':[" + windows + "],'proofs':[" + proofs + "]");
}

std::string at_start(const std::string& atom, const std::string& left, const std::string& right) {
  return "{" + atom + ",'sides':[{'start':0,'items':[" + left + "]},{'start':0,'items':[" + right +
         "]}]}";
}

std::string in_membership(const std::string& start, const std::string& items) {
  return "{'membership':0,'sides':[{'start':" + start + ",'items':[" + items + "]}]}";
}

}  // namespace

TEST_CASE("expose equates the letters that face each other, and is a reset") {
  CHECK(exposed("aX = Yb\n|Y| >= 1", at_start("'equation':0", "0", "0"), with_constraint(0)) ==
        "reset; aX = Yb; a = Z; -1+X1 >= 0; -1+X2 = 0");
  CHECK(exposed("abX = acY", at_start("'equation':0", "0,1", "0,1")) ==
        "reset; abX = acY; ab = ac");
}

TEST_CASE("cells are shared by the same item at the same offset only") {
  const std::string twice = with_constraint(0) + "," + with_constraint(0);
  const std::string problem = "X = abY\nX = cZ\n|X| >= 2";
  const std::string first = at_start("'equation':0", "0", "0") + ",";
  CHECK(exposed(problem, first + at_start("'equation':1", "0", "0"), twice) ==
        Containing{"A = a; A = c;"});
  CHECK(exposed(problem, at_start("'equation':0", "0,0", "0,1"), twice) == Containing{"AB = ab;"});
  CHECK(exposed("X = Y\n|X| >= 1\n|Y| >= 1", at_start("'equation':0", "0", "0"),
                with_constraint(0) + "," + with_constraint(1)) == Containing{"Z = A;"});
  CHECK(exposed("X = Y", at_start("'equation':0", "null", "null")) == Containing{"Z = A;"});
}

TEST_CASE("expose frames the window of a membership or a disequation") {
  CHECK(exposed("XaY in /ab/", in_membership("{'X0':1}", "1")) ==
        "reset; XaY in {ab}; ZaA in {ab}; -X0+X2 = 0; -X1+X3 = 0");
  CHECK(exposed("aX != bY", at_start("'disequation':0", "0", "null")) ==
        "reset; aX != bY; ZaA != CBD; X2 = 0; -X0+X3 = 0; -1+X4 = 0; X5 = 0; -X1+X6 = 0");
}

TEST_CASE("a cell must lie in its item") {
  CHECK(exposed("Xa in /a/", in_membership("0", "1")) ==
        Containing{"no proof that the place is not before its item"});
  CHECK(exposed("Xa in /a/", in_membership("0", "0")) ==
        Containing{"no proof that the place is not after its item"});
  CHECK(exposed("ab in /a/", in_membership("0", "0,0")) ==
        Containing{"no proof that the place is not after its item"});
  CHECK(exposed("ab in /a/", in_membership("0", "2")) == Containing{"items[0]: expected a number"});
}

TEST_CASE("a cell in a power is a variable, and lies within the power") {
  CHECK(exposed("(ab)^2 in /a/", in_membership("3", "0")) == Containing{"YXZ in {a}"});
  CHECK(exposed("(ab)^2 in /a/", in_membership("4", "0")) ==
        Containing{"no proof that the place is not after its item"});
}

TEST_CASE("a framed window must lie in its word") {
  CHECK(exposed("X in /a/", in_membership("-1", "")) ==
        Containing{"no proof that the window starts in the word"});
  CHECK(exposed("X in /a/", in_membership("0", "null")) ==
        Containing{"no proof that the window ends in the word"});
  CHECK(exposed("a != Y", at_start("'disequation':0", "0", "null")) ==
        Containing{"no proof that the window ends in the word"});
}

TEST_CASE("the sides of an equation's window are at the same places") {
  const Containing refusal{"not at the same places"};
  CHECK(exposed("ab = ab", at_start("'equation':0", "0,1", "0")) == refusal);
  CHECK(exposed("ab = ab",
                "{'equation':0,'sides':[{'start':0,'items':[0]},{'start':1,'items':[1]}]}") ==
        refusal);
}

TEST_CASE("a window has one atom, its sides, and only the goal's variables") {
  CHECK(exposed("X in /a/", in_membership("{'X1':1}", "")) == Containing{"that the goal lacks"});
  CHECK(exposed("X in /a/", at_start("'membership':0", "", "")) ==
        Containing{"an entry for each side"});
  CHECK(exposed("X = a", "{'equation':0,'sides':[{'start':0,'items':[]}]}") ==
        Containing{"an entry for each side"});
  CHECK(exposed("X = a\nX != b", at_start("'equation':0,'disequation':0", "", "")) ==
        Containing{"a window has an atom and its sides"});
  CHECK(exposed("X in /a/", in_membership("0,'end':0", "")) ==
        Containing{"a side has its start and its items"});
}

TEST_CASE("no cycle goes through expose") {
  CHECK(
      judge_unsat("Xa = aX", "{'rule':'expose','windows':[],'cases':[1]},{'rule':'link','to':0}") ==
      Containing{"a cycle with a reset"});
  CHECK(judge_steps("Xa = aX", "{'rule':'expose','windows':[]}", front_clash) ==
        Containing{"exactly one case"});
}
