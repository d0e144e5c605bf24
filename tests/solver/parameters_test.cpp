#include <regex>

#include "support/random.hpp"
#include "support/solving.hpp"

namespace {

/// P and Q stand for the parameters.
std::string random_parametric_expression(Random& random, int depth) {
  const std::array atoms{"P", "Q", "b", "[P-Q]", "[^P]", "[b-Q]", "[^P-d]", "."};
  if (depth == 0) {
    return atoms.at(random.place_in(atoms.size()));
  }
  const std::string first = random_parametric_expression(random, depth - 1);
  const std::string second = random_parametric_expression(random, random.between(0, depth - 1));
  const std::array forms{first + second, "(" + first + "|" + second + ")", "(" + first + ")+"};
  return forms.at(random.place_in(forms.size()));
}

/// Over the letters from a to f, with every class spelled out.
std::regex with_letters(std::string expression, char p, char q) {
  std::ranges::replace(expression, 'P', p);
  std::ranges::replace(expression, 'Q', q);
  for (std::size_t at = 0; (at = expression.find('-', at)) != std::string::npos;) {
    std::string letters = "z";
    for (char c = expression[at - 1]; c <= expression[at + 1]; ++c) {
      letters += c;
    }
    expression.replace(at - 1, 3, letters);
  }
  return std::regex(expression);
}

std::string with_strings(const std::string& assertions) {
  return "(declare-const x String)(declare-const p String)(declare-const q String)" + assertions +
         "(check-sat)";
}

}  // namespace

TEST_CASE("parameters agree with brute force") {
  Random random(setting("WORDEQ_SEED", 0));
  std::map<std::string, int> counts;
  for (int round = 0; round < setting("WORDEQ_ROUNDS", 40); ++round) {
    std::array<std::string, 3> expressions;
    std::string text = "|X| = 2\n";
    for (std::size_t i = 0; i < expressions.size(); ++i) {
      expressions.at(i) = random_parametric_expression(random, 1);
      text += i == 2 ? "X not in /" : "X in /";
      text += std::regex_replace(expressions.at(i), std::regex("[PQ]"), "\\v{$&}") + "/\n";
    }
    bool has_solution = false;
    const auto letter = [](int number) { return static_cast<char>('a' + number % 6); };
    for (int both = 0; both < 36 && !has_solution; ++both) {
      const auto regex = [&](std::size_t i) {
        return with_letters(expressions.at(i), letter(both), letter(both / 6));
      };
      const std::array regexes{regex(0), regex(1), regex(2)};
      for (int word = 0; word < 36 && !has_solution; ++word) {
        const std::string x{letter(word), letter(word / 6)};
        has_solution = std::regex_match(x, regexes[0]) && std::regex_match(x, regexes[1]) &&
                       !std::regex_match(x, regexes[2]);
      }
    }
    INFO(text);
    const std::string verdict = decision_on(text);
    REQUIRE((verdict == "verified sat" || (verdict == "verified unsat" && !has_solution)));
    ++counts[verdict];
  }
  CHECK(std::min(counts["verified sat"], counts["verified unsat"]) > 3);
}

TEST_CASE("the cases of a bound leave room for letters that must differ") {
  std::string below = "P in /[a-z]/\nX != Y\nY != Z\nX != Z\nXYZ in /[a-z]{3}/\n";
  for (const char* name : {"X", "Y", "Z"}) {
    below.append(name).append(" in /[^\\v{P}-z]/\n");
  }
  CHECK(decision_on(below) == "verified sat");
  CHECK(decision_on(below + "P in /[a-c]/") == "verified unsat");
}

TEST_CASE("in SMT-LIB a parameter is any word") {
  const std::string blocks = "(assert (str.in_re x (re.+ (str.to_re p))))";
  const std::string mixed = R"((assert (= x (str.++ "ab" q))))";
  CHECK(decision_on(with_strings(blocks + mixed + "(assert (= (str.len p) 1))")) ==
        "verified unsat");
  CHECK(decision_on(with_strings(blocks + mixed + R"((assert (= p "abc")))")) == "verified sat");
  CHECK(
      decision_on(with_strings(blocks + "(assert (= (str.len x) 3))(assert (= (str.len p) 2))")) ==
      Containing{"need not be one letter"});
  const std::string range = "(assert (str.in_re x (re.range p q)))";
  CHECK(decision_on(with_strings(range + "(assert (< 1 (str.len q)))")) == "verified unsat");
  CHECK(decision_on(with_strings(range + "(assert (distinct x p q))")) == "verified sat");
  CHECK(decision_on(with_strings(R"((assert (str.in_re x (re.range p "ab"))))")) ==
        "verified unsat");
  CHECK(decision_on(with_strings(range + "(assert (str.< q p))")) ==
        Containing{"with string functions"});
  CHECK(decision_on(with_strings("(assert (str.in_re x (re.* (str.to_re (str.at x 0)))))"
                                 "(assert (= (str.len x) 4))")) == "verified sat");
}
