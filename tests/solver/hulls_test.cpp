#include "codes/hulls.hpp"

#include <numeric>

#include "support/random.hpp"
#include "support/solving.hpp"

namespace {

using wordeq::codes::Hull;
using wordeq::codes::Words;

bool is_product(std::string_view text, const Words& words) {
  return text.empty() || std::ranges::any_of(words, [&](const std::string& word) {
           return text.starts_with(word) && is_product(text.substr(word.size()), words);
         });
}

/// Whether two factorisations with different first words agree for this many more steps, or end
/// together. With `must_end`, only the second counts.
bool can_agree(const std::string& ahead, const Words& words, int steps, bool must_end) {
  if (ahead.empty() || steps == 0) {
    return ahead.empty() || !must_end;
  }
  return std::ranges::any_of(words, [&](const std::string& word) {
    const auto& [shorter, longer] =
        word.size() < ahead.size() ? std::tie(word, ahead) : std::tie(ahead, word);
    return longer.starts_with(shorter) &&
           can_agree(longer.substr(shorter.size()), words, steps - 1, must_end);
  });
}

bool is_base_for(Hull hull, const Words& words) {
  constexpr int more_than_all_suffixes = 12;
  for (const std::string& longer : words) {
    for (const std::string& shorter : words) {
      if (longer != shorter && longer.starts_with(shorter) &&
          can_agree(longer.substr(shorter.size()), words,
                    hull == Hull::prefix ? 0 : more_than_all_suffixes, hull == Hull::free)) {
        return false;
      }
    }
  }
  return true;
}

bool generates(const Words& base, const Words& words) {
  return std::ranges::all_of(words,
                             [&](const std::string& each) { return is_product(each, base); });
}

/// No base with up to three of the words' factors gives a monoid that lacks some of `found`.
bool is_least(Hull hull, const Words& found, const Words& words) {
  Words factors;
  for (const std::string& word : words) {
    for (std::size_t both = 0; both < word.size() * word.size(); ++both) {
      factors.insert(word.substr(both / word.size(), 1 + both % word.size()));
    }
  }
  for (auto first = factors.begin(); first != factors.end(); ++first) {
    for (auto second = first; second != factors.end(); ++second) {
      for (auto third = second; third != factors.end(); ++third) {
        const Words base{*first, *second, *third};
        if (generates(base, words) && !generates(base, found) && is_base_for(hull, base)) {
          return false;
        }
      }
    }
  }
  return true;
}

}  // namespace

TEST_CASE("codes and hulls agree with brute force") {
  Random random(setting("WORDEQ_SEED", 0));
  const wordeq::Stop stop;
  wordeq::Budget budget(stop);
  std::set<std::size_t> numbers_of_hulls;
  for (int round = 0; round < setting("WORDEQ_ROUNDS", 600); ++round) {
    Words words;
    for (int count = random.between(2, 3); count > 0; --count) {
      words.insert(random.text("aab", random.between(1, 4)));
    }
    CAPTURE(words);
    const auto twice = wordeq::codes::double_factorisation(words, budget);
    REQUIRE(twice.has_value() != is_base_for(Hull::free, words));
    if (twice) {
      const auto spelled = [&](const std::vector<std::string>& factors) {
        REQUIRE(
            std::ranges::all_of(factors, [&](const auto& each) { return words.contains(each); }));
        return std::accumulate(factors.begin(), factors.end(), std::string());
      };
      REQUIRE((*twice)[0] != (*twice)[1]);
      REQUIRE(spelled((*twice)[0]) == spelled((*twice)[1]));
    }
    std::set<Words> bases{words};
    for (const Hull hull : {Hull::free, Hull::prefix, Hull::omega}) {
      const Words base = wordeq::codes::base_of(hull, words, budget);
      CAPTURE(base, static_cast<int>(hull));
      REQUIRE((is_base_for(hull, base) && generates(base, words) && is_least(hull, base, words)));
      bases.insert(base);
    }
    numbers_of_hulls.insert(bases.size());
  }
  CHECK(numbers_of_hulls.size() > 1);
}

TEST_CASE("a long power goes in one round") {
  const wordeq::Stop stop;
  wordeq::Budget budget(stop);
  CHECK(wordeq::codes::base_of(Hull::free, {"aa", std::string(10'001, 'a')}, budget) == Words{"a"});
  CHECK(budget.spent() < 50'000'000);
}
