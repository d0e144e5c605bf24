#include "support/goals.hpp"

namespace {

const std::string swapping = "involution a b\n";
const std::string left_front = "'equation':0,'side':0,'end':'front'";
const std::string by_first_constraint = "'proofs':[[[[1,'fact',0],[1,'constraint',0]]]]";

}  // namespace

TEST_CASE("a mirror image is reversed and swapped, down to the bases") {
  CHECK(goal_of("involution a t, c g, \"xx\"\n~(X(acx)^2) = ~~X~X^2") == "(xgt)^{2}~X = X(~X)^{2}");
  CHECK(goal_of("~(Xab) = ~1\n|~X| > 0") == "ba~X = ; -1+X0 >= 0");
  CHECK(judge_sat(swapping + "X = ~X", "'X':['aabb']") == "verified sat");
  CHECK(judge_sat(swapping + "X = ~X", "'X':['abba']") == Containing{"is false"});
  CHECK(judge_sat("X = a", "'X':[{'mirror':'X0'}]") == Containing{"mentions a variable"});
}

TEST_CASE("a malformed involution is refused") {
  CHECK(input_error("involution a\nX = a") == Containing{"1:12: expected a pair of two letters"});
  CHECK(input_error("involution a b c\nX = a") == Containing{"expected a pair"});
  CHECK(input_error("involution a b,\nX = a") == Containing{"1:16: expected a pair"});
  CHECK(input_error("involution a a, b a\nX = a") == Containing{"1:17: a letter is in two pairs"});
  CHECK(input_error("X = a\ninvolution a b") == Containing{"2:1: 'involution' comes once"});
  CHECK(input_error("X = a~") == Containing{"1:7: expected a word after '~'"});
}

TEST_CASE("str.rev may be nested deeply, and sees through shared names") {
  std::string nested;
  std::string doubled;
  for (int i = 0; i < 100001; ++i) {
    nested += "(str.rev ";
  }
  for (int i = 0; i < 200; ++i) {
    doubled += "(let ((X (str.++ X (str.rev X)))) ";
  }
  const auto script = [](const std::string& term) {
    return "(declare-const X String)(assert " + term + ")(check-sat)";
  };
  CHECK(judge_sat(script("(= \"ab\" " + nested + "X" + std::string(100002, ')')), "'X':['ba']") ==
        "verified sat");
  CHECK(judge_sat(script(doubled + "(= X (str.rev X))" + std::string(200, ')')), "'X':['ab']") ==
        "verified sat");
  CHECK(judge_sat(script("(= \"b\" (str.at (str.rev X) 0))"), "'X':['ab']") == "verified sat");
}

TEST_CASE("a substitution replaces both a variable and its mirror image") {
  const std::string side = "'equation':0,'side':0";
  CHECK(child(swapping + "X = aY\n(~X)^2 = X", rules::define, side) == "(~Yb)^{2} = aY");
  CHECK(child(swapping + "~X = aY\n~X = X", rules::define, side) == "aY = ~Yb");
  CHECK(child("X = a~X", rules::define, side) == Containing{"occurs on the other side"});
  CHECK(child("~X = X", rules::define, side) == Containing{"occurs on the other side"});
  CHECK(children(swapping + "~X = aX", rules::levi, left_front + ",'size':1") ==
        Lines{" = a", "a = ab", "strict; a~X = aXb; -1+X0 >= 0"});
  CHECK(children("~X = Y", rules::overlap, left_front).at(3) == Containing{"strict; Y~X = Y;"});
  CHECK(child(swapping + "~X = a~X", rules::prefixes, side + ",'progressions':[[0,1,null]]") ==
        "(a)^{n0} = a(a)^{n0}");
}

TEST_CASE("no rule takes a mirror image for its variable, or for another one") {
  const Containing other_item{"does not follow the run"};
  CHECK(child("Xa = ~Xa", rules::cancel, "'equation':0") == "X = ~X");
  CHECK(child("X = ~X", rules::overlap, left_front) == Containing{"another variable"});
  CHECK(child("Xa = a~X", rules::period, left_front + ",'size':1,'root':[0,1]") == other_item);
  CHECK(child("Xa = a~X", rules::prefixes, "'equation':0,'side':0,'progressions':[]") ==
        other_item);
  CHECK(child("X = a~Y", rules::levi, left_front + ",'size':2") ==
        Containing{"mentions a word variable"});
  CHECK(child("~X = a", rules::absent, "'equation':0,'side':0,'from':0,'size':1") ==
        Containing{"not constant"});
  CHECK(child("~X in /ab/", rules::unfold, "'variable':'X0','prefix':['a'],'suffix':[]") ==
        Containing{"another shape"});
}

TEST_CASE("a link renames a mirror image with its variable") {
  const auto linked = [](const std::string& part) {
    return judge_unsat("aX = b~Y",
                       "{'rule':'link','to':1,'renaming':{'X1':'X0','X0':'X1'}},"
                       "{'goal':{'equations':[[['a',{'variable':'X1'}],['b'," +
                           part + "]]]}," + front_clash + "}");
  };
  CHECK(linked("{'mirror':'X0'}") == verified_unsat);
  CHECK(linked("{'variable':'X0'}") == Containing{"is not in this goal"});
}

TEST_CASE("letters cannot change beside a mirror image") {
  const Containing refusal{"the goal has a mirror image"};
  CHECK(child("X = ((~Y)^2)^3", rules::rename, "'ranges':[]") == refusal);
  CHECK(child("~X in /a/", rules::compress, "'into':99,'pair':['ab']") == refusal);
}

TEST_CASE("a mirror image counts the partner of a letter") {
  CHECK(child(swapping + "(~X)^2 = a", rules::letters, "'letters':['ab'],'equations':[0]") ==
        Containing{"k0 >= 0; -1+2k1 = 0; k1 >= 0; 2k0 = 0; X0-k0-k1 >= 0"});
  CHECK(child(swapping + "(~X)^2 = a", rules::letters, "'letters':['a'],'equations':[0]") ==
        Containing{"the partner of a letter is not listed"});
  CHECK(child(swapping + "X = a", rules::letters, "'letters':['a'],'equations':[0]") ==
        Containing{"-1+k0 = 0"});
  CHECK(child("X = ~X", rules::pattern, "'pattern':['ab'],'equations':[0]") ==
        Containing{"k0-k1 = 0"});
}

TEST_CASE("the cell of a mirror image is that of its variable, from the other end") {
  const std::string proof = "[[[1,'fact',0],[1,'constraint',0]]]";
  const auto cells = [&](const std::string& start) {
    return child("X in /a/\n~X in /a/\n|X| >= 1", rules::expose,
                 "'windows':[{'membership':0,'sides':[{'start':0,'items':[0]}]},"
                 "{'membership':1,'sides':[{'start':" +
                     start + ",'items':[0]}]}],'proofs':[" + proof + "," + proof + "," + proof +
                     "," + proof + "]");
  };
  CHECK(cells("{'X0':1,'1':-1}") == Containing{"ZYA in {a}; B~YC in {a}"});
  CHECK(cells("0") == Containing{"ZYA in {a}; C~BD in {a}"});
}

TEST_CASE("mirror needs a language with all mirror images") {
  const auto mirrored = [](const std::string& problem, const std::string& edges) {
    return child(problem, rules::mirror,
                 "'membership':0,'language':0,'automata':[{'final':[2],'edges':[" + edges + "]}]");
  };
  const std::string ab = "[0,97,97,1],[1,98,98,2]";
  const Containing refusal{"outside the language"};
  CHECK(mirrored("XY in /ba/", ab) == "XY in {ba}; ~Y~X in {ab}");
  CHECK(mirrored(swapping + "X in /ab/", ab) == "X in {ab}; ~X in {ab}");
  CHECK(mirrored("X in /ab/", ab) == refusal);
  CHECK(mirrored("X in /(ba)?/", ab) == refusal);
  CHECK(mirrored(swapping + "X in /ba/", ab) == refusal);
}

TEST_CASE("fold splits a word that is its own mirror image") {
  CHECK(child("~X = X\n|X| > 2", rules::fold, "'equation':0") ==
        "X~Y~X = XY~X; -3+2X0+X1 >= 0; 1-X1 >= 0");
  for (const char* problem : {"X = X", "X = ~Y", "a = a", "XY = ~Y~X", "X = ~Xa", "1 = 1"}) {
    CHECK(child(problem, rules::fold, "'equation':0") == Containing{"not a variable and its"});
  }
}

TEST_CASE("single has a case for each letter that moves, and one for the rest") {
  CHECK(children("involution c a, b b\nX = (~X)^2\n|X| <= 1", rules::single,
                 "'variable':'X0'," + by_first_constraint) ==
        Lines{"a = (c)^{2}; 0 >= 0", "c = (a)^{2}; 0 >= 0", "X = (X)^{2}; X in {1,b}; 1-X0 >= 0"});
  CHECK(child("X = ~X", rules::single, "'variable':'X0'") ==
        Containing{"no proof that the variable has at most one letter"});
  CHECK(child("X = ~X\n|X| <= 2", rules::single, "'variable':'X0'," + by_first_constraint) ==
        Containing{"rejected"});
}
