#include "boolean/functions/letter_sets.hpp"

#include <algorithm>

#include "problem/evaluation.hpp"
#include "words/reading.hpp"

namespace wordeq::functions {
namespace {

constexpr std::size_t most_profiled_places = 32;

/// The letters at each place, up to the last one that says more than `anywhere`.
std::vector<LetterSet> first_letters(const Automaton& automaton, LetterSet anywhere,
                                     LetterSets& sets, Budget& budget) {
  std::vector<LetterSet> found;
  for (States states = automaton.initial; found.size() < most_profiled_places && !states.empty();) {
    std::vector<LetterSets::Range> ranges;
    States next;
    for (const State state : states) {
      for (const auto& [first, last, target] : automaton.transitions[state]) {
        ranges.emplace_back(first, last);
        next.push_back(target);
      }
    }
    budget.spend(20 + 4 * ranges.size());
    found.push_back(sets.of(std::move(ranges)));
    sort_unique(next);
    states = next == states && found.back() == anywhere ? States() : std::move(next);
  }
  while (!found.empty() && (found.back() == anywhere || found.back() == LetterSet::none)) {
    found.pop_back();
  }
  return found;
}

/// Such an automaton has a state for each prefix of the factor, numbered in that order.
std::optional<Word> factor_of(Language language, Languages& languages, Budget& budget) {
  const Automaton& automaton = languages.automaton(language);
  const auto last = static_cast<State>(automaton.size() - 1);
  if (automaton.size() < 2 || automaton.accepting != States{last} ||
      automaton.transitions[last] != Transitions{{0, last_code_point, last}}) {
    return std::nullopt;
  }
  std::u32string letters;
  for (State state = 0; state < last; ++state) {
    const auto step =
        std::ranges::find(automaton.transitions[state], state + 1, &Transition::target);
    if (step == automaton.transitions[state].end()) {
      return std::nullopt;
    }
    letters += step->first;
  }
  const Language guess = containing(languages.text(letters), languages);
  return languages.minimal(guess, SIZE_MAX, budget) == language ? std::optional(to_word(letters))
                                                                : std::nullopt;
}

}  // namespace

LetterSets::LetterSets() {
  of({{0, last_code_point}});
  of({});
}

LetterSet LetterSets::of(std::vector<Range> ranges) {
  std::ranges::sort(ranges);
  std::vector<Range> joined;
  for (const auto& [first, last] : ranges) {
    if (joined.empty() || first > joined.back().second + 1) {
      joined.emplace_back(first, last);
    }
    joined.back().second = std::max(joined.back().second, last);
  }
  const auto [entry, is_new] = by_ranges_.try_emplace(joined, static_cast<LetterSet>(sets_.size()));
  if (is_new) {
    sets_.push_back(std::move(joined));
  }
  return entry->second;
}

LetterSet LetterSets::only(char32_t letter) {
  const auto [entry, is_new] = singletons_.try_emplace(letter);
  return entry->second = is_new ? of({{letter, letter}}) : entry->second;
}

LetterSet LetterSets::both(LetterSet first, LetterSet second) {
  if (first == second || first == LetterSet::all || second == LetterSet::all) {
    return std::max(first, second);
  }
  const auto [entry, is_new] = intersections_.try_emplace(
      (static_cast<std::uint64_t>(first) << 32U) | static_cast<std::uint64_t>(second));
  if (is_new) {
    std::vector<Range> common;
    for (const Range& a : ranges(first)) {
      for (const Range& b : ranges(second)) {
        if (a.first <= b.second && b.first <= a.second) {
          common.emplace_back(std::max(a.first, b.first), std::min(a.second, b.second));
        }
      }
    }
    entry->second = of(std::move(common));
  }
  return entry->second;
}

LetterSet LetterSets::without(LetterSet set, char32_t letter) {
  std::vector<Range> others;
  if (letter > 0) {
    others.emplace_back(0, letter - 1);
  }
  if (letter < last_code_point) {
    others.emplace_back(letter + 1, last_code_point);
  }
  return both(set, of(std::move(others)));
}

bool LetterSets::meets(LetterSet set, char32_t first, char32_t last) const {
  const auto range = std::ranges::lower_bound(ranges(set), first, {}, &Range::second);
  return range != ranges(set).end() && range->first <= last;
}

std::optional<char32_t> LetterSets::single(LetterSet set) const {
  const std::vector<Range>& all = ranges(set);
  return all.size() == 1 && all[0].first == all[0].second ? std::optional(all[0].first)
                                                          : std::nullopt;
}

char32_t LetterSets::pick(LetterSet set, std::size_t number) const {
  constexpr std::array<Range, 6> by_preference{
      {{'a', 'z'}, {'A', 'Z'}, {'!', '@'}, {'[', '`'}, {'{', last_code_point}, {0, ' '}}};
  for (const std::size_t wanted = number;; number %= wanted - number) {
    for (const Range& preferred : by_preference) {
      for (const Range& range : ranges(set)) {
        const char32_t first = std::max(preferred.first, range.first);
        const char32_t last = std::min(preferred.second, range.second);
        if (first <= last && number <= last - first) {
          return first + static_cast<char32_t>(number);
        }
        number -= first <= last ? last - first + 1 : 0;
      }
    }
  }
}

LetterSets::Range LetterSets::gap(LetterSet set, char32_t letter) const {
  const std::vector<Range>& all = ranges(set);
  const auto next = std::ranges::lower_bound(all, letter, {}, &Range::second);
  return {next == all.begin() ? 0 : std::prev(next)->second + 1,
          next == all.end() ? last_code_point : next->first - 1};
}

Profile::Profile(Language minimal, Languages& languages, LetterSets& sets, Budget& budget)
    : language(minimal),
      automaton(&languages.automaton(minimal)),
      factor(factor_of(minimal, languages, budget)) {
  std::vector<LetterSets::Range> all;
  std::vector<LetterSets::Range> single;
  for (State state = 0; state < automaton->size(); ++state) {
    for (const auto& [first, last, target] : automaton->transitions[state]) {
      all.emplace_back(first, last);
      if (state == 0 && automaton->accepts_at(target)) {
        single.emplace_back(first, last);
      }
    }
  }
  anywhere = sets.of(std::move(all));
  alone = sets.of(std::move(single));
  ends = {first_letters(*automaton, anywhere, sets, budget),
          first_letters(languages.reversed_automaton(minimal), anywhere, sets, budget)};
}

}  // namespace wordeq::functions
