#include "support/goals.hpp"

namespace {

bool matches(const std::string& regex, const std::string& text) {
  const std::string line = judge_sat('"' + text + "\" in /" + regex + "/", "");
  REQUIRE((line == "verified sat" || line == Containing{"is false"}));
  return line == "verified sat";
}

}  // namespace

TEST_CASE("the facts of a .weq file go to their lists") {
  CHECK(goal_of("X ≠ a\nX in /a*/ # b\nXY not in /a*/\nY=b\n2 < |X|") ==
        "Y = b; X != a; X in {1,a,aa}; XY in {b,ab,ba,bb}; -3+X0 >= 0");
  CHECK(goal_of("X = a or |X| > 1\n|X| != 1\n1 != X") == " != X");
  CHECK(goal_of("Xor = inb \"or\"") == "Xor = inbor");
}

TEST_CASE("an alphabet binds every variable, after all lines") {
  CHECK(goal_of("alphabet a \"01\"\nY = Xb\nY in /b/") ==
        "X = Yb; X in {b}; X in {1,a,aa}; Y in {1,a,aa}");
  CHECK(input_error("X = a\nalphabet a") == Containing{"problem:2:1: 'alphabet' comes once"});
  CHECK(input_error("alphabet a\nalphabet b") == Containing{"problem:2:1: 'alphabet' comes once"});
  CHECK(input_error("alphabet \"\"\nX = a") == Containing{"expected a letter of the alphabet"});
  CHECK(input_error("alphabet a X\nX = a") == Containing{"problem:1:12: expected the end"});
  CHECK(input_error("alphabet a") == Containing{"states no equation"});
}

TEST_CASE("each form of a regular expression matches what it should") {
  const std::vector<std::array<std::string, 3>> examples{
      // An expression, a word that matches, and one that does not.
      {"", "", "a"},
      {"a|", "", "b"},
      {"a #\"", "a #\"\"", "a"},
      {".", "\\u{a}", ""},
      {"[a-c/]", "/", "d"},
      {"[^a-c]", "\\u{2ffff}", "b"},
      {"[^a]", "b", "bb"},
      {"[a-]", "-", "b"},
      {"[-a^]", "^", "_"},
      {"[\\]\\d]+", "]7", "\\"},
      {"\\w\\W", "_ ", "__"},
      {"\\s\\S", "\\u{b}a", "\\u{e}a"},
      {"\\D", "a", "0"},
      {"\\n\\r\\t", "\\u{a}\\u{d}\\u{9}", "nrt"},
      {"\\u{1F600}\\u00e9", "😀é", "é"},
      {"\\/\\.\\é", "/.é", "/aé"},
      {"ab?", "a", "abb"},
      {"(ab)+", "abab", ""},
      {"a{2}", "aa", "aaa"},
      {"a{2,}", "aaaa", "a"},
      {"a{0,2}", "", "aaa"},
      {"a{1,100000000000000000000}", "aaa", ""}};
  for (const auto& [regex, member, other] : examples) {
    INFO(regex);
    CHECK(matches(regex, member));
    CHECK(!matches(regex, other));
  }
}

TEST_CASE("a malformed fact or expression is refused with its place and cause") {
  const std::vector<std::array<std::string, 2>> examples{
      {"X in /a", "1:8: expected '/', but found the end of the line"},
      {"X in /(a/", "1:9: expected ')', but found '/'"},
      {"X in /a)/", "1:8: expected '/', but found ')'"},
      {"X in /*/", "1:7: '*' must follow a letter"},
      {"X in /a+?/", "1:9: '?' must follow a letter"},
      {"X in /^a/", "1:7: '^' must be escaped"},
      {"X in /a{,2}/", "1:9: expected a number"},
      {"X in /a{2/", "1:10: expected '}'"},
      {"X in /a{3,2}/", "1:8: the upper bound is below the lower one"},
      {"X in /[]/", "1:8: a class needs at least one member"},
      {"X in /[a/", "1:10: expected ']'"},
      {"X in /[b-a]/", "1:8: a range needs two letters in order"},
      {"X in /[\\d-z]/", "1:8: a range needs two letters in order"},
      {"X in /\\b/", "1:7: the escape \\b is unknown"},
      {"X in /\\u{30000}/", "1:7: the escape \\u is unknown or malformed"},
      {"X in /\\", "1:8: expected a letter"},
      {"X in /" + std::string(1001, '('), "nested more than 1000 deep"},
      {"X in a", "1:6: expected a regular expression"},
      {"X not = a", "1:7: expected 'in'"},
      {"X = or", "1:5: expected a word (1 is the empty word), but found 'or'"},
      {"X = a or", "1:9: expected a word"},
      {"X = group", "1:5: expected a word (1 is the empty word), but found 'group'"},
      {"terms X", "1:7: expected a symbol with its arity"},
      {"monadic", "1:1: 'monadic' belongs at the start of a file about terms"}};
  for (const auto& [problem, message] : examples) {
    CHECK(input_error(problem) == Containing{message});
  }
}
