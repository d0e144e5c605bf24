// Problems with memberships and disequations that each need one technique.
#include "support/solving.hpp"

namespace {

void check_all(std::initializer_list<const char*> problems, const std::string& verdict) {
  for (const char* problem : problems) {
    CAPTURE(problem);
    CHECK(decision_on(problem) == verdict);
  }
}

}  // namespace

TEST_CASE("long words are matched and made without being expanded") {
  check_all({"X in /(abc)*/\n|X| = 3000000000000000",
             "X in /([ab]c|d{5})+e/\nX not in /.*cd.*/\n|X| = 1000000000000000000000001",
             "((ab)^1000000000000 c)^1000000000000 in /((abab)*c)*/",
             "X a^1000000000001 Y in /(aa)*b(aaa)*/\n|X| < 2"},
            verified_sat);
  check_all({"X in /(abc)*/\n|X| = 3000000000000001", "X in /([ab]c)*/\n|X| = 3000000000000001",
             "((ab)^1000000000001 c)^1000000000000 in /((abab)*c)*/",
             "X a^1000000000001 Y in /b(aa)*b/\nXY in /b*/"},
            verified_unsat);
}

TEST_CASE("expressions whose minimal automata are huge are decided without them") {
  check_all({"X in /.*a.{200}/\nX in /.*b.{199}/", "X in /.*a.{40}/\n|X| = 100000",
             "XaY in /.*a.{100}/\n|Y| = 200",
             "X in /(.{101})*/\nX in /(.{103})*/\nX in /(.{107})*/\n|X| > 0",
             "XbY in /.*a.{20}/\n|Y| = 3"},
            verified_sat);
  check_all({"X in /.*a.{60}/\nX in /.*b.{60}/", "X in /.*a.{40}/\n|X| < 41",
             "XcY in /[ab]*a[ab]{100}/", "X not in /.*a.{30}/\nY in /b+/\nXY = YZ\nZ in /.*c/",
             "X in /.*a.{40}/\nX not in /.*a.{40}/"},
            verified_unsat);
}

TEST_CASE("ranges reach over the whole alphabet") {
  check_all({R"(X in /[^\u{0}-\u{2FFFE}]/)", "X in /./\nY in /./\nX != Y\nXY not in /[ -~]*./"},
            verified_sat);
  check_all({"X in /[^\\u{0}-\\u{2FFFE}]/\nX != \"\\u{2FFFF}\""}, verified_unsat);
}

TEST_CASE("memberships follow the loops of an equation") {
  check_all({"XY = YX\nX in /a[ab]*/\nY in /b[ab]*/",
             "XaY = YaX\nX in /(a|bb)*b/\nY in /(a|bb)+/\nXY in /b*/",
             "ZYX = XXZ\nX in /c.*/\nY in /d.*/",
             "XabY = YbaX\nXY in /(..)*/\nX in /(ab|ba)*/\nY in /b.*/\nX in /a.*/",
             "Xab = baX\nX in /([ab][ab])*/"},
            verified_unsat);
  check_all({"XY = YX\nX in /(ab|ba){3}/\nY in /b.{9}/", "XaY = YaX\nX in /.*b.*c.*/\n|Y| > |X|"},
            verified_sat);
}

TEST_CASE("the lengths of languages reach the arithmetic") {
  check_all({"X in /([ab]{4})*/\nY in /c([cd]{6})*/\n|X| = |Y|", "X in /a|b{3}|c{7}/\n|X| = 2|Y|",
             "X in /a{2}|[ab]{5}|c{9,}/\n|X| + |Y| = 8\nY in /[ab]{1,2}/"},
            verified_unsat);
  check_all({"X in /([ab]{7})*/\nY in /c([cd]{11})*/\n|X| = |Y|\n|X| > 1000000000000"},
            verified_sat);
}

TEST_CASE("disequations are decided down to single letters") {
  const std::string three = "|X| = 1\n|Y| = 1\n|Z| = 1\nX != Y\nY != Z\nX != Z";
  CHECK(decision_on("alphabet a b\n" + three) == verified_unsat);
  CHECK(decision_on("alphabet a b c\n" + three) == verified_sat);
  check_all({"XY != YX", "X != Y\n|X| = |Y|\n|X| = 10000000000000000", "Xa != aX\nX in /[ab]*/"},
            verified_sat);
  check_all({"alphabet a\nXY != YX", "X != Y\nXY in /a*/\n|X| = |Y|", "X != 1\n|X| < 1",
             "XaY = Z\nZ != XaY", "(ab)^1000000000000 a != a (ba)^1000000000000"},
            verified_unsat);
}

TEST_CASE("equations that force words to commute") {
  check_all({"XXY = YXX\nXY != YX", "XXX = YYYYY\nXY != YX", "XXYY = ZZ\nXY != YX",
             "XYZX = ZZ\nZXXX != XXXZ"},
            verified_unsat);
  CHECK(verdict_of("nielsen/commutators", "XXYY = ZZ\nXZZ != ZZX") == verified_unsat);
  CHECK(decision_on("XYX = ZZ\nXY != YX") == verified_sat);
}
