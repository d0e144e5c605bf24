#include "support/random.hpp"
#include "support/solving.hpp"

namespace {

std::string smt_number(int value) {
  return value < 0 ? "(- " + std::to_string(-value) + ")" : std::to_string(value);
}

/// ax + by + cz + d, compared with 0.
struct Inequality {
  std::array<int, 4> numbers;
  bool is_equality;

  bool holds(int x, int y, int z) const {
    const int sum = numbers[0] * x + numbers[1] * y + numbers[2] * z + numbers[3];
    return is_equality ? sum == 0 : sum >= 0;
  }
  std::string assertion() const {
    return std::string("(assert (") + (is_equality ? "=" : ">=") + " (+ (* " +
           smt_number(numbers[0]) + " x) (* " + smt_number(numbers[1]) + " y) (* " +
           smt_number(numbers[2]) + " z) " + smt_number(numbers[3]) + ") 0))";
  }
};

const std::string three_integers =
    "(declare-const x Int)(declare-const y Int)(declare-const z Int)";

std::vector<Inequality> random_inequalities(Random& random) {
  std::vector<Inequality> all;
  for (int count = random.between(1, 4); count > 0; --count) {
    const std::array<int, 4> n{random.between(-9, 9), random.between(-9, 9), random.between(-9, 9),
                               random.between(-12, 12)};
    all.push_back({n, random.one_in(5)});
    if (random.one_in(2)) {  // A thin slab has rational points, but often no integer ones.
      all.push_back({{-n[0], -n[1], -n[2], random.between(0, 3) - n[3]}, false});
    }
  }
  return all;
}

}  // namespace

TEST_CASE("integer arithmetic agrees with brute force, in a box and without one") {
  Random random(4);
  for (int round = 0; round < 600; ++round) {
    const std::vector<Inequality> inequalities = random_inequalities(random);
    bool has_point = false;
    for (int i = 0; i < 9 * 9 * 9 && !has_point; ++i) {
      has_point = std::all_of(
          inequalities.begin(), inequalities.end(),
          [&](const Inequality& each) { return each.holds(i % 9 - 4, i / 9 % 9 - 4, i / 81 - 4); });
    }
    std::string script = three_integers;
    for (const Inequality& inequality : inequalities) {
      script += inequality.assertion();
    }
    CAPTURE(script);
    CHECK(verdict_of("nielsen/greedy", script + "(assert (<= (- 4) x 4))(assert (<= (- 4) y 4))"
                                                "(assert (<= (- 4) z 4))(check-sat)") ==
          (has_point ? verified_sat : verified_unsat));
    CHECK(verdict_of("nielsen/greedy", script + "(check-sat)") ==
          Containing{has_point ? verified_sat : "verified"});
  }
}

TEST_CASE("an unbounded prism without integer points is refuted") {
  CHECK(verdict_of("nielsen/greedy",
                   three_integers +
                       "(assert (<= 27 (+ (* 11 (- x z)) (* 13 (- y z))) 45))"
                       "(assert (<= (- 10) (- (* 7 (- x z)) (* 9 (- y z))) 4))(check-sat)") ==
        verified_unsat);
}

TEST_CASE("coefficients may have any size") {
  const std::string a = "100000000000000000000000000000000000003";
  const std::string b = "100000000000000000000000000000000000033";
  CHECK(verdict_of("nielsen/greedy", a + "|X| = " + b + "|Y| + 1") == verified_sat);
  CHECK(verdict_of("nielsen/greedy", a + "|X| = " + b + "|Y| + 1\n|X| < 1000000") ==
        verified_unsat);
}
