// Compares the checker's languages with sets of short words, on which each operation is plain.
#include <set>

#include "support/goals.hpp"
#include "support/random.hpp"

namespace {

using checker::Language;
using Texts = std::set<std::string>;

constexpr std::size_t longest_text = 4;

/// A language, and its words over a, b and c up to the longest length.
struct Sampled {
  Language language;
  Texts texts;
};

Texts joined(const Texts& left, const Texts& right) {
  Texts result;
  for (const std::string& first : left) {
    for (const std::string& second : right) {
      if (first.size() + second.size() <= longest_text) {
        result.insert(first + second);
      }
    }
  }
  return result;
}

Texts looped(const Texts& body, int least, int most) {
  Texts result;
  Texts copies{""};
  for (int count = 0; count <= most; ++count, copies = joined(copies, body)) {
    if (count >= least) {
      result.insert(copies.begin(), copies.end());
    }
  }
  return result;
}

template <typename Predicate>
Texts texts_where(const Predicate& is_wanted) {
  static const Texts all = looped({"a", "b", "c"}, 0, longest_text);
  Texts result;
  std::copy_if(all.begin(), all.end(), std::inserter(result, result.end()), is_wanted);
  return result;
}

bool has_path(const checker::Automaton& automaton, std::uint32_t state, std::string_view text) {
  if (text.empty()) {
    return automaton.is_final[state];
  }
  const auto letter = static_cast<unsigned char>(text[0]);
  return std::any_of(automaton.edges.begin(), automaton.edges.end(), [&](const auto& edge) {
    return edge[0] == state && edge[1] <= letter && letter <= edge[2] &&
           has_path(automaton, edge[3], text.substr(1));
  });
}

Sampled random_leaf(Random& random, checker::LanguageTable& table) {
  const auto number = [&](int low, int high) {
    return static_cast<std::uint32_t>(random.between(low, high));
  };
  if (random.one_in(8)) {
    return {Language::all, texts_where([](const std::string&) { return true; })};
  }
  if (random.one_in(3)) {
    checker::Automaton automaton{{random.one_in(2), random.one_in(2), true}, {}};
    for (int i = 0; i < 5; ++i) {
      automaton.edges.push_back({number(0, 2), number('a', 'b'), number('b', 'c'), number(0, 2)});
    }
    return {table.accepted_by(automaton),
            texts_where([&](const std::string& text) { return has_path(automaton, 0, text); })};
  }
  const int first = random.between('a', 'c');
  const int last = random.between(first - 1, 'c');
  return {table.range(first, last), texts_where([&](const std::string& text) {
            return text.size() == 1 && first <= text[0] && text[0] <= last;
          })};
}

/// Builds on earlier languages, so that one expression often occurs twice in another.
Sampled random_language(Random& random, const std::vector<Sampled>& earlier,
                        checker::LanguageTable& table) {
  const Sampled& a = earlier[random.place_in(earlier.size())];
  const Sampled& b = earlier[random.place_in(earlier.size())];
  const int least = random.between(0, 3);
  const int most = random.between(0, 3);
  switch (random.between(0, 5)) {
    case 0:
      return {table.product(a.language, b.language), joined(a.texts, b.texts)};
    case 1:
      return {table.unite({a.language, b.language}), texts_where([&](const std::string& text) {
                return a.texts.contains(text) || b.texts.contains(text);
              })};
    case 2:
      return {table.intersect({a.language, b.language}), texts_where([&](const std::string& text) {
                return a.texts.contains(text) && b.texts.contains(text);
              })};
    case 3:
      return {table.complement(a.language),
              texts_where([&](const std::string& text) { return !a.texts.contains(text); })};
    case 4:
      return {table.loop(a.language, least, most), looped(a.texts, least, most)};
    default:
      return {table.loop(a.language, least, checker::unbounded),
              looped(a.texts, least, longest_text)};
  }
}

std::vector<Sampled> random_languages(Random& random, checker::LanguageTable& table) {
  std::vector<Sampled> languages;
  while (languages.size() < 14) {
    languages.push_back(languages.size() < 3 ? random_leaf(random, table)
                                             : random_language(random, languages, table));
  }
  return languages;
}

Texts members_of(Language language, checker::WordTable& table) {
  return texts_where(
      [&](const std::string& text) { return table.is_in(letters_of(text), language); });
}

}  // namespace

TEST_CASE("random expressions have the words that their definitions give them") {
  Random random(1);
  for (int round = 0; round < 100; ++round) {
    checker::WordTable table;
    for (const Sampled& each : random_languages(random, table.languages)) {
      REQUIRE(members_of(each.language, table) == each.texts);
    }
  }
}

TEST_CASE("inclusion and quotients agree with the sets of short words") {
  Random random(2);
  for (int round = 0; round < 60; ++round) {
    checker::WordTable table;
    checker::LanguageTable& languages = table.languages;
    const std::vector<Sampled> samples = random_languages(random, languages);
    const auto up_to = [&](Language language, std::size_t length) {
      return languages.intersect({language, languages.loop(languages.range('a', 'c'), 0, length)});
    };
    for (int pair = 0; pair < 10; ++pair) {
      const Sampled& a = samples[random.place_in(samples.size())];
      const Sampled& b = samples[random.place_in(samples.size())];
      const Language short_words = up_to(a.language, longest_text);
      REQUIRE(languages.is_subset(short_words, b.language) ==
              std::includes(b.texts.begin(), b.texts.end(), a.texts.begin(), a.texts.end()));
      const Texts rests = texts_where([&](const std::string& rest) {
        return std::any_of(b.texts.begin(), b.texts.end(), [&](const std::string& prefix) {
          return a.texts.contains(prefix + rest);
        });
      });
      REQUIRE(members_of(languages.quotient(short_words, b.language), table) == rests);
    }
  }
}

TEST_CASE("a power is matched like the text that it spells") {
  Random random(3);
  for (int round = 0; round < 30; ++round) {
    checker::WordTable table;
    for (const Sampled& each : random_languages(random, table.languages)) {
      checker::Word word;
      std::string text;
      for (int depth = 0; depth < 2; ++depth) {
        const std::string more = random.text("ab", random.between(0, 2));
        const std::string base = text + more;
        const int exponent = random.between(0, 9);
        word = table.power(word + letters_of(more), exponent);
        text.clear();
        for (int i = 0; i < exponent; ++i) {
          text += base;
        }
      }
      const bool is_member = table.is_in(letters_of(text), each.language);
      REQUIRE(table.is_in(word, each.language) == is_member);
      REQUIRE(table.languages.is_subset(table.singleton(word), each.language) == is_member);
    }
  }
}

TEST_CASE("a limit in a search leaves no false answer behind") {
  checker::WordTable table;
  const Language long_word = table.languages.loop(Language::any_letter, 1000, 1000);
  table.meter.allow_only(5000);
  CHECK_THROWS_AS(table.languages.is_empty(long_word), checker::LimitReached);
  table.meter.allow_for(1000);
  CHECK(!table.languages.is_empty(long_word));
}
