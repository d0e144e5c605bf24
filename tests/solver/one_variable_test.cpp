// The engine for one variable, against brute force and the checker.
#include "engines/one_variable/one_variable.hpp"

#include <set>

#include "engines/one_variable/prefix_lengths.hpp"
#include "support/random.hpp"
#include "support/solving.hpp"

namespace {

std::string one_variable_verdict(const std::string& problem, std::uint64_t work = 20'000'000) {
  const Parsed parsed(problem);
  const wordeq::Stop stop;
  return verdict_of(*one_variable_engine(parsed.problem.goal, parsed.store, stop), parsed, work);
}

std::string cyclic_prefix(const std::string& period, std::size_t size) {
  std::string text;
  while (text.size() < size) {
    text += period[text.size() % period.size()];
  }
  return text;
}

std::string with_value(const std::string& side, const std::string& value) {
  std::string text;
  for (const char symbol : side) {
    text += symbol == 'X' ? value : std::string(1, symbol);
  }
  return text;
}

/// Mostly made of a few short pieces, so that it has many periods and squares.
std::string repetitive_text(Random& random, const std::string& root, int pieces) {
  std::string text;
  for (int i = 0; i < pieces; ++i) {
    text += random.one_in(4) ? random.text("ab", 1) : cyclic_prefix(root, random.between(1, 12));
  }
  return text;
}

/// Writes X for some occurrences of the value.
std::string with_variable(Random& random, const std::string& text, const std::string& value) {
  std::string side;
  for (std::size_t i = 0; i < text.size();) {
    const bool is_taken = text.compare(i, value.size(), value) == 0 && random.one_in(2);
    side += is_taken ? 'X' : text[i];
    i += is_taken ? value.size() : 1;
  }
  return side;
}

/// Sides A X … and X …, with equally many X, that have a solution or nearly so.
std::array<std::string, 2> random_sides(Random& random) {
  const std::string root = random.text("ab", random.between(1, 4));
  const std::string value = repetitive_text(random, root, random.between(1, 2));
  std::string text = value;
  for (int i = random.between(1, 5); i > 0; --i) {
    text += repetitive_text(random, root, random.between(0, 2)) + value;
  }
  std::array<std::string, 2> sides;
  for (int attempt = 0; attempt < 10; ++attempt) {
    sides = {text[0] + with_variable(random, text.substr(1), value),
             'X' + with_variable(random, text.substr(value.size()), value)};
    if (std::ranges::count(sides[0], 'X') == std::ranges::count(sides[1], 'X')) {
      break;
    }
  }
  if (random.one_in(3)) {
    std::string& side = sides[1];
    std::swap(side[side.size() / 2 + random.place_in(side.size() - side.size() / 2)], side.back());
  }
  return sides;
}

}  // namespace

TEST_CASE("the progressions hold each possible length once, and no other") {
  Random random(setting("WORDEQ_SEED", 4));
  const auto word = [](const std::string& text) {
    return wordeq::to_word(std::u32string(text.begin(), text.end()));
  };
  for (int round = setting("WORDEQ_ROUNDS", 1000); round > 0; --round) {
    const std::string root = random.text("ab", random.between(1, 3));
    const std::string a = repetitive_text(random, root, random.between(1, 4));
    const std::string b = cyclic_prefix(a, random.between(0, 20)).erase(0, random.between(0, 12));
    const std::string w = cyclic_prefix(a, 4 * a.size());
    std::multiset<std::int64_t> expected;
    for (std::size_t length = 0; length < 3 * a.size(); ++length) {
      if (w.substr(length).starts_with((b + w.substr(0, length)).substr(0, a.size()))) {
        expected.insert(static_cast<std::int64_t>(length));
      }
    }
    std::multiset<std::int64_t> found;
    for (const wordeq::Progression& each : wordeq::possible_lengths(word("X" + b), word(a))) {
      const std::int64_t last = each.last().value_or(3 * std::ssize(a) - 1);
      for (std::int64_t length = each.first; length <= last; length += each.step) {
        found.insert(length);
      }
    }
    CAPTURE(a, b);
    CHECK(found == expected);
  }
}

TEST_CASE("every solution of a one-variable equation is found, and then no other") {
  Random random(setting("WORDEQ_SEED", 5));
  for (int round = setting("WORDEQ_ROUNDS", 200); round > 0; --round) {
    const std::array<std::string, 2> sides = random_sides(random);
    const std::string equation = sides[0] + " = " + sides[1] + "\n";
    const std::string start = sides[0].substr(0, sides[0].find('X'));
    // A longer solution belongs to an infinite family, which has a member in the upper half.
    const std::size_t bound = 2 * equation.size();
    std::size_t least = 0;
    for (std::size_t length = 0; length < bound && least < bound / 2; ++length) {
      const std::string value = cyclic_prefix(start, length);
      if (with_value(sides[0], value) == with_value(sides[1], value)) {
        const std::string problem = equation + "|X| >= " + std::to_string(least);
        CAPTURE(problem);
        CHECK(one_variable_verdict(problem) == verified_sat);
        least = length + 1;
      }
    }
    const std::string problem =
        least == 0 ? equation : equation + "|X| >= " + std::to_string(least);
    CAPTURE(problem);
    CHECK(one_variable_verdict(problem) == (least < bound / 2 ? "verified unsat" : verified_sat));
  }
}

TEST_CASE("the engine for one variable takes other atoms, and compressed constants") {
  CHECK(one_variable_verdict("abX = Xba\nabaX = Xaba\n|X| > 3") == "verified unsat");
  CHECK(one_variable_verdict("abX = Xba\n|X| = 1000000000001") == verified_sat);
  CHECK(one_variable_verdict("abX = Xba\n|X| = 1000000000000") == "verified unsat");
  CHECK(one_variable_verdict("abX = Xba\nX in /.*bb.*/") == "verified unsat");
  CHECK(one_variable_verdict("abX = Xba\nX != a\nX != aba") == verified_sat);
  CHECK(one_variable_verdict("abX = Xba\nababX != Xbaba") == "verified unsat");
  CHECK(one_variable_verdict("(ab)^1000000 X = X (ba)^1000000") == verified_sat);
  CHECK(one_variable_verdict("(ab)^1000000 X = X (ba)^999999 ab") == "verified unsat");
  CHECK(one_variable_verdict("abX c (ab)^1000000 a = Xba c X") == verified_sat);
  CHECK(one_variable_verdict("(aX)^3 b = (Xa)^2 b Xa") == "verified unsat");
}

TEST_CASE("the engine for one variable takes two, and gives up on three") {
  CHECK(one_variable_verdict("XabY = YbaX") == verified_sat);
  CHECK(one_variable_verdict("XaYZ = ZYaX") == Containing{"at most two word variables"});
}

TEST_CASE("a long equation with one variable takes little work") {
  std::string left;
  std::string right;
  for (int i = 0; i < 2000; ++i) {
    left += "abXc";
    right += i == 1000 ? "Xabc" : "Xbac";
  }
  CHECK(decision_on(left + " = " + right, 2'000'000) == "verified unsat");
}
