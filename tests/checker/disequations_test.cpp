#include "support/goals.hpp"

TEST_CASE("same needs equal items, or an equation with the same sides") {
  const std::string first = "'disequation':0";
  const Containing refusal{"the sides are not the same"};
  CHECK(children("Xa != Xa", rules::same, first).empty());
  CHECK(children("1 != 1", rules::same, first).empty());
  CHECK(children("Xa != Y\nXa = Y", rules::same, first).empty());
  CHECK(children("Xa != Y\nZ = Z\nY = Xa", rules::same, first).empty());
  CHECK(child("Xa != aX", rules::same, first) == refusal);
  CHECK(child("Xa != Y\nXa = Z", rules::same, first) == refusal);
  CHECK(child("X != Y\nY != X", rules::same, first) == refusal);
  CHECK(child("X = X", rules::same, first) == Containing{"disequation: expected a number"});
}

TEST_CASE("differ splits on the lengths, and resets at a first difference") {
  CHECK(children("Xa != Y", rules::differ, "'disequation':0") ==
        Lines{"-2-X0+X1 >= 0", "X0-X1 >= 0",
              "reset; Xa = ZAB; Y = ZCD; A != C; -1+X3 = 0; -1+X5 = 0; X4-X6 = 0"});
}

TEST_CASE("fresh variables avoid those of disequations and memberships") {
  CHECK(children("X != a\nY != b\nZ in /a/", rules::differ, "'disequation':0").at(2) ==
        Containing{"X = ABC; a = ADE; Y != b; B != D; Z in {a}"});
}

TEST_CASE("commute has a case for each pair of distinct items") {
  CHECK(children("XaY != YaX\nX != b", rules::commute, "'disequation':0") ==
        Lines{"Xa != aX; X != b", "XY != YX; X != b", "aY != Ya; X != b"});
  CHECK(children("XX != XX", rules::commute, "'disequation':0").empty());
}

TEST_CASE("commute needs equal lengths, proved in both directions") {
  const Containing refusal{"no proof that the sides are equally long"};
  CHECK(child("XX != X", rules::commute, "'disequation':0") == refusal);
  CHECK(child("X != XX", rules::commute, "'disequation':0") == refusal);
  CHECK(child("X != Y\n|X| = |Y|", rules::commute,
              "'disequation':0,'proofs':[[[[1,'fact',0],[1,'constraint',0]]],"
              "[[[1,'fact',0],[-1,'constraint',0]]]]") == "XY != YX; X0-X1 = 0");
}

TEST_CASE("cancel keeps a disequation with nothing left") {
  CHECK(child("aXbY != aYY", rules::cancel, "'disequation':0") == "Xb != Y");
  CHECK(child("X = X\naX != aX", rules::cancel, "'disequation':0") == "X = X;  != ");
}

TEST_CASE("a rule acts on exactly one atom") {
  const std::string problem = "X = a\nX != b\nX in /a/";
  for (const char* atoms : {"", "'equation':0,'disequation':0", "'equation':0,'membership':0",
                            "'disequation':0,'membership':0"}) {
    CHECK(child(problem, rules::cancel, atoms) == Containing{"exactly one of"});
  }
  CHECK(child(problem, rules::cancel, "'membership':0") == Containing{"\"equation\" is missing"});
}

TEST_CASE("regroup and rotate reach disequations and memberships") {
  const std::string spell = ",'at':[0],'size':1,'root':[1,1],'into':[null,null]";
  CHECK(child("X != a^2", rules::regroup, "'disequation':0,'side':1" + spell) == "X != aa");
  CHECK(child("X^2 in /a/", rules::regroup, "'membership':0,'side':0" + spell) == "XX in {a}");
  CHECK(child("X^2 in /a/", rules::regroup, "'membership':0,'side':1" + spell) ==
        Containing{"a membership has only side 0"});
  const std::string turn = ",'side':0,'at':[0],'size':2,'end':'front'";
  CHECK(child("a(Xa)^2 != Y", rules::rotate, "'disequation':0" + turn) == "(aX)^{2}a != Y");
  CHECK(child("a(Xa)^2 in /b/", rules::rotate, "'membership':0" + turn) == "(aX)^{2}a in {b}");
}

TEST_CASE("substitution and drop reach disequations and memberships") {
  const std::string problem = "X = aY\nX != b\nY != a\nXb in /ab/\nY in /b/";
  CHECK(child(problem, rules::define, "'equation':0,'side':0") ==
        "aY != b; Y != a; aYb in {ab}; Y in {b}");
  CHECK(child(problem, rules::drop, "'disequations':[0],'memberships':[1]") ==
        "X = aY; Y != a; Xb in {ab}");
  CHECK(child(problem, rules::drop, "'memberships':[2]") ==
        Containing{"memberships[0]: expected a number"});
}

TEST_CASE("each rule acts on the disequation that it names") {
  const std::string second = "'disequation':1";
  CHECK(children("X != a\nY != Y", rules::same, second).empty());
  CHECK(child("X != X\nY != a", rules::same, second) == Containing{"the sides are not the same"});
  CHECK(children("X != a\nY != b", rules::differ, second).at(0) == "X != a; -X1 >= 0");
  CHECK(child("X != a\nXXY != YXX", rules::commute, second) == "X != a; XY != YX");
}
