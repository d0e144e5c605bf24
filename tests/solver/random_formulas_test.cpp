// Random formulas with memberships, disequations and Boolean structure, against brute force and the
// checker.
#include "support/random_terms.hpp"
#include "support/solving.hpp"

namespace {

struct Assertions {
  std::vector<RandomFormula> formulas;

  std::string script() const {
    std::string text =
        "(declare-const X String)(declare-const Y String)(declare-const Z String)"
        "(declare-const i Int)(declare-const p Bool)\n";
    for (const RandomFormula& formula : formulas) {
      text += applied("assert", formula) + "\n";
    }
    return text + "(check-sat)";
  }

  /// The verdict if there is a short solution, and otherwise nothing.
  std::string known_verdict(int numbers = 1) const {
    const std::array<std::string, 8> words{"", "a", "b", "c", "aa", "ab", "ba", "bb"};
    for (int i = 0; i < 512 * numbers; ++i) {
      const Assignment at{
          {words.at(i % 8), words.at(i / 8 % 8), words.at(i / 64 % 8)}, i / 1024, i / 512 % 2 == 1};
      if (std::ranges::all_of(formulas,
                              [&](const RandomFormula& each) { return each.value(at); })) {
        return verified_sat;
      }
    }
    return "";
  }
};

RandomTerms terms_for(Random& random) {
  return {random, std::string("abXYZXYZ").substr(0, random.between(3, 8))};
}

Assertions random_literals(Random& random) {
  RandomTerms terms = terms_for(random);
  Assertions assertions;
  for (int count = random.between(2, 5); count > 0; --count) {
    assertions.formulas.push_back(terms.literal());
  }
  return assertions;
}

}  // namespace

TEST_CASE("every engine agrees with brute force on memberships and disequations") {
  Random random(setting("WORDEQ_SEED", 11));
  const int rounds = setting("WORDEQ_ROUNDS", 1500);
  std::map<std::string, int> tally;
  for (int round = 0; round < rounds; ++round) {
    const Assertions assertions = random_literals(random);
    ++tally[common_verdict(Parsed(assertions.script()), assertions.known_verdict(), 400'000)];
  }
  CHECK(tally[verified_sat] > rounds / 10);
  CHECK(tally[verified_unsat] > rounds / 5);
  CHECK(tally["undecided"] <= rounds / 100);
}

TEST_CASE("formulas with Boolean structure agree with brute force") {
  Random random(setting("WORDEQ_SEED", 12));
  const int rounds = setting("WORDEQ_ROUNDS", 1500) / 3;
  std::map<std::string, int> tally;
  for (int round = 0; round < rounds; ++round) {
    RandomTerms terms = terms_for(random);
    Assertions assertions;
    for (int count = random.between(2, 5); count > 0; --count) {
      assertions.formulas.push_back(terms.formula(random.between(0, 2)));
    }
    CAPTURE(assertions.script());
    const std::string verdict = decision_on(assertions.script(), 20'000'000);
    if (verdict != Containing{wordeq::out_of_work}) {
      CHECK((verdict == verified_sat ||
             (verdict == verified_unsat && assertions.known_verdict(6).empty())));
    }
    ++tally[verdict];
  }
  CHECK(tally[verified_sat] > rounds / 5);
  CHECK(tally[verified_unsat] > rounds / 5);
  CHECK(tally[verified_sat] + tally[verified_unsat] >= rounds - rounds / 100);
}

TEST_CASE("quadratic systems with regular constraints are always decided") {
  Random random(setting("WORDEQ_SEED", 13));
  for (int round = setting("WORDEQ_ROUNDS", 1500) / 3; round > 0; --round) {
    RandomTerms terms(random, "abXYZ");
    const std::string left = random.shuffled("XYZ" + random.text("ab", random.between(0, 2)));
    const std::string both = random.shuffled(left + left);
    const bool is_balanced = !random.one_in(4);
    Assertions assertions{{RandomTerms::equation(
        RandomTerms::word_of(is_balanced ? left : both.substr(0, left.size())),
        RandomTerms::word_of(is_balanced ? random.shuffled(left) : both.substr(left.size())))}};
    for (const char* word : {"X", "Y", random.one_in(2) ? "Z" : "ZXZ"}) {
      assertions.formulas.push_back(
          RandomTerms::membership(RandomTerms::word_of(word), terms.expression(3)));
    }
    CAPTURE(assertions.script());
    const std::string known = assertions.known_verdict();
    CHECK(verdict_of("nielsen/plain", assertions.script(), 2'000'000'000) ==
          Containing{known.empty() ? "verified" : known});
  }
}

TEST_CASE("the bounded engines find short solutions of memberships and disequations") {
  Random random(setting("WORDEQ_SEED", 14));
  for (int round = setting("WORDEQ_ROUNDS", 1500) / 3; round > 0; --round) {
    if (const Assertions assertions = random_literals(random);
        !assertions.known_verdict().empty()) {
      CAPTURE(assertions.script());
      CHECK(verdict_of("bounded/lengths", assertions.script()) == verified_sat);
      CHECK(verdict_of("bounded/clauses", assertions.script()) == verified_sat);
    }
  }
}
