// Every engine, on small random systems, against brute force and the checker.
#include "support/random.hpp"
#include "support/solving.hpp"

namespace {

/// Variables are X, Y and Z. A factor is a word and how often it is repeated.
struct System {
  using Side = std::vector<std::pair<std::string, int>>;
  using Values = std::array<std::string, 3>;
  struct Length {
    std::array<int, 3> coefficients;
    int constant;
    bool is_equality;
  };

  std::vector<std::array<Side, 2>> equations;
  std::vector<Length> lengths;

  static std::string value_of(const Side& side, const Values& values) {
    std::string text;
    for (const auto& [word, copies] : side) {
      for (int i = 0; i < copies; ++i) {
        for (const char symbol : word) {
          text += symbol >= 'a' ? std::string(1, symbol) : values.at(symbol - 'X');
        }
      }
    }
    return text;
  }

  bool holds(const Values& values) const {
    for (const auto& [coefficients, constant, is_equality] : lengths) {
      int sum = 0;
      for (std::size_t i = 0; i < 3; ++i) {
        sum += coefficients.at(i) * static_cast<int>(values.at(i).size());
      }
      if (is_equality ? sum != constant : sum < constant) {
        return false;
      }
    }
    return std::all_of(equations.begin(), equations.end(), [&](const auto& sides) {
      return value_of(sides[0], values) == value_of(sides[1], values);
    });
  }

  bool has_short_solution() const {
    const std::array<std::string, 7> words{"", "a", "b", "aa", "ab", "ba", "bb"};
    for (std::size_t i = 0; i < std::size_t{7} * 7 * 7; ++i) {
      if (holds({words.at(i % 7), words.at(i / 7 % 7), words.at(i / 49)})) {
        return true;
      }
    }
    return false;
  }

  std::string text() const {
    std::string lines;
    for (const auto& sides : equations) {
      for (const Side& side : sides) {
        for (const auto& [word, copies] : side) {
          lines += copies == 1 ? word + " " : "(" + word + ")^" + std::to_string(copies) + " ";
        }
        lines += &side == sides.data() ? "= " : "\n";
      }
    }
    for (const auto& [coefficients, constant, is_equality] : lengths) {
      lines += "0";
      for (std::size_t i = 0; i < 3; ++i) {
        lines +=
            (coefficients.at(i) < 0 ? " - " : " + ") + std::to_string(std::abs(coefficients.at(i)));
        lines += std::string("|") + "XYZ"[i] + "|";
      }
      lines += (is_equality ? " = " : " >= ") + std::to_string(constant) + "\n";
    }
    return lines;
  }
};

System::Side side_with_powers(Random& random, const std::string& symbols) {
  System::Side side;
  for (int part = random.between(1, 4); part > 0; --part) {
    const bool is_power = random.one_in(3);
    side.emplace_back(
        random.text(is_power && !random.one_in(4) ? "ab" : symbols, random.between(1, 3)),
        is_power ? random.between(0, random.one_in(2) ? 3 : 20) : 1);
  }
  return side;
}

System random_system(Random& random) {
  System system;
  const std::string symbols = std::string("abXYZ").substr(0, random.between(3, 5));
  for (int count = random.one_in(4) ? 2 : 1; count > 0; --count) {
    const std::string left = random.text(symbols, random.between(2, 9));
    if (random.one_in(4)) {
      system.equations.push_back(
          {side_with_powers(random, symbols), side_with_powers(random, symbols)});
    } else {
      // Sides with the same symbols get past the lengths and the counts.
      const std::string right =
          random.one_in(4) ? random.text(symbols, random.between(1, 8)) : random.shuffled(left);
      system.equations.push_back({System::Side{{left, 1}}, System::Side{{right, 1}}});
    }
  }
  for (int count = random.between(-1, 2); count > 0; --count) {
    system.lengths.push_back({{random.between(-2, 3), random.between(-2, 3), random.between(-1, 1)},
                              random.between(-3, 9),
                              random.one_in(3)});
  }
  return system;
}

}  // namespace

TEST_CASE("every engine agrees with brute force, and the checker accepts what it finds") {
  Random random(setting("WORDEQ_SEED", 1));
  const int rounds = setting("WORDEQ_ROUNDS", 1500);
  std::map<std::string, int> tally;
  for (int round = 0; round < rounds; ++round) {
    const System system = random_system(random);
    const std::string known = system.has_short_solution() ? verified_sat : "";
    ++tally[common_verdict(Parsed(system.text()), known, 400'000)];
  }
  CHECK(tally[verified_sat] > rounds / 5);
  CHECK(tally[verified_unsat] > rounds / 5);
  CHECK(tally["undecided"] <= rounds / 50);
}

TEST_CASE("quadratic systems without lengths are always decided") {
  Random random(setting("WORDEQ_SEED", 2));
  for (int round = setting("WORDEQ_ROUNDS", 1500) / 3; round > 0; --round) {
    const std::string symbols = random.shuffled("XXYYZZ" + random.text("ab", random.between(2, 8)));
    std::vector<System::Side> sides(random.one_in(3) ? 4 : 2);
    for (std::size_t i = 0; i < symbols.size(); ++i) {
      sides[i % sides.size()].emplace_back(symbols.substr(i, 1), 1);
    }
    System system;
    for (std::size_t i = 0; i < sides.size(); i += 2) {
      system.equations.push_back({sides[i], sides[i + 1]});
    }
    CAPTURE(system.text());
    const std::string verdict = verdict_of("nielsen/plain", system.text(), 2'000'000'000);
    CHECK(verdict == Containing{system.has_short_solution() ? verified_sat : "verified"});
  }
}

TEST_CASE("the bounded engines find a short solution whenever there is one") {
  Random random(setting("WORDEQ_SEED", 3));
  for (int round = setting("WORDEQ_ROUNDS", 1500) / 3; round > 0; --round) {
    if (const System system = random_system(random); system.has_short_solution()) {
      CAPTURE(system.text());
      CHECK(verdict_of("bounded/lengths", system.text()) == verified_sat);
      CHECK(verdict_of("bounded/clauses", system.text()) == verified_sat);
    }
  }
}
