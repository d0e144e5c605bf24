// Expressions, automata and their lengths, against a matcher that follows the definitions.
#include "support/random_terms.hpp"
#include "support/solving.hpp"
#include "words/reading.hpp"

namespace {

/// An expression as the solver has read it, with what it takes to ask about it.
struct ReadExpression {
  explicit ReadExpression(const std::string& text)
      : parsed(text.starts_with("/") ? "X in " + text
                                     : "(assert (str.in_re \"\" " + text + "))(check-sat)"),
        language(parsed.problem.goal.memberships.at(0).language) {}

  wordeq::Languages& languages() const { return parsed.store.languages(); }
  wordeq::Language minimal() { return *languages().minimal(language, SIZE_MAX, budget); }
  const wordeq::Automaton& automaton() { return languages().automaton(minimal()); }
  const wordeq::Lengths& lengths() { return *languages().lengths(language, SIZE_MAX, budget); }
  bool matches(const wordeq::Word& word, wordeq::Language which) {
    return wordeq::WordReader(parsed.store, budget).matches(word, which);
  }
  bool matches(const std::string& text, wordeq::Language which) {
    return matches(wordeq::to_word(std::u32string(text.begin(), text.end())), which);
  }

  Parsed parsed;
  wordeq::Language language;
  wordeq::Stop stop;
  wordeq::Budget budget{stop};
};

/// The letter d stands for all those that no expression names.
std::vector<std::string> short_texts() {
  std::vector<std::string> texts{""};
  for (std::size_t i = 0; texts[i].size() < 4; ++i) {
    for (const char letter : std::string("abcd")) {
      texts.push_back(texts[i] + letter);
    }
  }
  return texts;
}

std::string shape_of(const std::string& expression) {
  ReadExpression read(expression);
  const std::optional<wordeq::Shape> exact = wordeq::exact_shape(read.automaton());
  const wordeq::Shape shape = exact ? *exact : wordeq::common_ends(read.automaton());
  const std::u32string text =
      shape.prefix + (exact ? U"(" + *shape.root + U")" : U"_") + shape.suffix;
  return {text.begin(), text.end()};
}

}  // namespace

TEST_CASE("an expression and its minimal automaton have the words of the definition") {
  Random random(21);
  const std::vector<std::string> texts = short_texts();
  for (int round = 0; round < 300; ++round) {
    const RandomExpression expression = RandomTerms(random, "").expression(4);
    CAPTURE(expression.text);
    ReadExpression read(expression.text);
    const auto agrees = [&](const std::string& text) {
      return read.matches(text, read.language) == expression.value(text) &&
             read.matches(text, read.minimal()) == expression.value(text);
    };
    REQUIRE(std::ranges::all_of(texts, agrees));
    const std::optional<std::u32string> word =
        read.languages().some_word(read.language, read.budget);
    REQUIRE(word.has_value() == (read.minimal() != wordeq::Language::none));
    REQUIRE((!word || read.matches(wordeq::to_word(*word), read.language)));
  }
}

TEST_CASE("equal languages have one minimal automaton, and inclusion agrees with emptiness") {
  Random random(22);
  for (int round = 0; round < 300; ++round) {
    RandomTerms terms(random, "");
    const std::string first = terms.expression(3).text;
    const Parsed parsed("(assert (str.in_re \"\" " + first + "))(assert (str.in_re \"\" " +
                        terms.expression(2).text + "))(check-sat)");
    CAPTURE(parsed.text);
    wordeq::Languages& languages = parsed.store.languages();
    const wordeq::Stop stop;
    wordeq::Budget budget(stop);
    const auto minimal = [&](wordeq::Language each) {
      return *languages.minimal(each, SIZE_MAX, budget);
    };
    const wordeq::Language a = parsed.problem.goal.memberships[0].language;
    const wordeq::Language b = parsed.problem.goal.memberships[1].language;
    const wordeq::Language only_a = languages.intersection(std::array{a, languages.complement(b)});
    const wordeq::Language both = languages.intersection(std::array{a, b});
    CHECK(minimal(languages.either(std::array{only_a, both})) == minimal(a));
    CHECK(languages.includes(minimal(b), minimal(a), budget) ==
          !languages.some_word(only_a, budget));
  }
}

TEST_CASE("the progressions hold exactly the lengths, and each length has a word") {
  Random random(23);
  for (int round = 0; round < 300; ++round) {
    ReadExpression read(RandomTerms(random, "").expression(4).text);
    CAPTURE(read.parsed.text);
    for (const std::int64_t length : {0L, 1L, 2L, 3L, 4L, 5L, 6L, 7L, 11L, 12L}) {
      const wordeq::Language all =
          read.languages().repetition(wordeq::Language::any_letter, length, length);
      const wordeq::Language some = read.languages().intersection(std::array{read.language, all});
      const bool is_length = read.languages().some_word(some, read.budget).has_value();
      const auto holds = [&](const wordeq::Progression& each) {
        return length >= each.first && (length - each.first) % each.step == 0 &&
               length <= each.last().value_or(length);
      };
      REQUIRE(std::ranges::count_if(read.lengths().progressions(), holds) == (is_length ? 1 : 0));
      REQUIRE((!is_length || holds(read.lengths().hull())));
    }
    for (const std::int64_t bound : {0L, 5L, 3'000'000'000'000'000L}) {
      if (const std::optional<wordeq::Integer> length = read.lengths().first_from(bound)) {
        const wordeq::Word word = wordeq::to_word(
            read.lengths().word(*length, round % 3, read.budget), read.parsed.store);
        REQUIRE(read.parsed.store.length(word).constant == *length);
        REQUIRE(read.matches(word, read.language));
      }
    }
  }
}

TEST_CASE("a language shows its shape") {
  CHECK(shape_of("/abc/") == "abc()");
  CHECK(shape_of("/a*/") == "(a)");
  CHECK(shape_of("/(ab)+ac/") == "aba(ba)c");
  CHECK(shape_of("/a|b/") == "_");
  CHECK(shape_of("/ab?/") == "a_");
  CHECK(shape_of("/ab[cd]*ba/") == "ab_ba");
  CHECK(shape_of("/a|a.*a/") == "a_");
  CHECK(shape_of("/a*b*c/") == "_c");
}

TEST_CASE("a paused exploration goes on where it was") {
  ReadExpression whole("/.*a.{9}/");
  CHECK(whole.automaton().size() == 1024);
  ReadExpression paused("/.*a.{9}/");
  int pauses = 0;
  for (bool is_done = false; !is_done;) {
    paused.budget.pause_at(paused.budget.spent() + 1000);
    try {
      is_done = paused.automaton() == whole.automaton();
    } catch (const wordeq::Paused&) {
      ++pauses;
    }
  }
  CHECK(pauses > 10);
  CHECK(paused.budget.spent() == whole.budget.spent());
  CHECK(!paused.languages().minimal(paused.language, 1023, paused.budget));
}
