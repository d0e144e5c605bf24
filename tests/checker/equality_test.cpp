#include "core/equality.hpp"

#include <utility>

#include "support/goals.hpp"
#include "support/random.hpp"

namespace {

struct Spelled {
  checker::Word word;
  std::string text;
};

/// Few short pieces over few letters, so that many different programs spell the same text.
std::vector<Spelled> random_programs(Random& random, checker::WordTable& table) {
  std::vector<Spelled> all{
      {}, {{checker::Item::letter('a')}, "a"}, {{checker::Item::letter('b')}, "b"}};
  while (all.size() < 40) {
    Spelled base;
    for (int part = random.between(1, 3); part > 0; --part) {
      const Spelled& piece = all[random.place_in(random.one_in(2) ? 3 : all.size())];
      checker::append(base.word, piece.word);
      base.text += piece.text;
    }
    const int copies = random.between(0, 5);
    Spelled power{table.power(base.word, copies), ""};
    for (int i = 0; i < copies; ++i) {
      power.text += base.text;
    }
    if (power.text.size() < 2000) {
      all.push_back(base);
      all.push_back(power);
      checker::Word plain;
      for (const char letter : power.text) {
        plain.push_back(checker::Item::letter(letter));
      }
      all.push_back({plain, power.text});
    }
  }
  return all;
}

}  // namespace

TEST_CASE("recompression agrees with spelling the words out") {
  Random random(3);
  for (int round = 0; round < 300; ++round) {
    checker::WordTable table;
    const std::vector<Spelled> programs = random_programs(random, table);
    std::vector<checker::Word> words;
    words.reserve(programs.size());
    for (const Spelled& program : programs) {
      words.push_back(program.word);
    }
    const std::vector<std::size_t> numbers = checker::identify(words, table);
    bool agrees = true;
    for (std::size_t i = 0; i < words.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        agrees = agrees && (numbers[i] == numbers[j]) == (programs[i].text == programs[j].text);
      }
    }
    CAPTURE(round);
    CHECK(agrees);
  }
}

TEST_CASE("Fibonacci words commute except for their last two letters") {
  checker::WordTable table;
  const checker::Word a{checker::Item::letter('a')};
  const checker::Word b{checker::Item::letter('b')};
  checker::Word older = a;
  checker::Word newer = a + b;
  checker::Word common = a;  // newer·older is common·ba, and older·newer is common·ab.
  for (int step = 0; step < 200; ++step) {
    common = table.power(newer + common, 1);
    older = std::exchange(newer, table.power(newer + older, 1));
  }
  const auto numbers =
      checker::identify({newer + older, common + b + a, older + newer, common + a + b}, table);
  CHECK(numbers[0] == numbers[1]);
  CHECK(numbers[2] == numbers[3]);
  CHECK(numbers[0] != numbers[2]);
}

TEST_CASE("matching agrees with searching the spelled-out words") {
  Random random(4);
  int found = 0;
  for (int round = 0; round < 150; ++round) {
    checker::WordTable table;
    const std::vector<Spelled> programs = random_programs(random, table);
    for (int i = 0; i < 40; ++i) {
      const Spelled& pattern = programs[random.place_in(programs.size())];
      const Spelled& text = programs[random.place_in(programs.size())];
      const bool occurs = text.text.find(pattern.text) != std::string::npos;
      CAPTURE(pattern.text, text.text);
      REQUIRE(checker::is_factor(pattern.word, text.word, table) == occurs);
      found += occurs && pattern.text.size() > 2 ? 1 : 0;
    }
  }
  CHECK(found > 300);
}

TEST_CASE("matching tells a factor from one with a letter changed") {
  Random random(5);
  checker::WordTable table;
  for (int round = 0; round < 4000; ++round) {
    const std::string letters = std::array{"ab", "aaab", "abc"}.at(round % 3);
    const std::string text = random.text(letters, random.between(1, 60));
    std::string pattern = text.substr(random.place_in(text.size()), random.between(1, 30));
    pattern[random.place_in(pattern.size())] = random.text(letters, 1)[0];
    CAPTURE(pattern, text);
    REQUIRE(checker::is_factor(letters_of(pattern), letters_of(text), table) ==
            (text.find(pattern) != std::string::npos));
  }
}

TEST_CASE("patterns and texts far too long to write out are matched exactly") {
  checker::WordTable table;
  std::vector<checker::Word> fibonacci{letters_of("a"), letters_of("ab")};
  for (std::size_t i = 0; i < 150; ++i) {
    fibonacci.push_back(table.power(fibonacci[i + 1] + fibonacci[i], 1));
  }
  // The Fibonacci word has cubes, but no fourth powers.
  CHECK(checker::is_factor(table.power(fibonacci[144], 3), fibonacci[151], table));
  CHECK(!checker::is_factor(table.power(fibonacci[144], 4), fibonacci[151], table));
  const mpz_class huge = mpz_class(1) << 100U;
  const checker::Word text = table.power(letters_of("ab"), huge);
  CHECK(checker::is_factor(table.power(letters_of("ba"), mpz_class(huge - 1)), text, table));
  CHECK(!checker::is_factor(table.power(letters_of("ba"), huge), text, table));
}
