#include "automata/exploration.hpp"

#include <algorithm>

namespace wordeq {

Exploration::Exploration(Expressions& expressions, Language start, bool is_deterministic)
    : expressions_(expressions), is_deterministic_(is_deterministic) {
  automaton_.initial.push_back(number({start, 0, 0, 0}));
}

State Exploration::number(const Origin& origin) {
  const auto [entry, is_new] = numbers_.try_emplace(origin.language, origins_.size());
  if (is_new) {
    origins_.push_back(origin);
    automaton_.transitions.emplace_back();
    if (expressions_.has_empty_word(origin.language)) {
      automaton_.accepting.push_back(entry->second);
    }
    constexpr std::int64_t greed = 8;
    open_.emplace(-(greed * expressions_.distance(origin.language) + origin.depth), entry->second);
  }
  return entry->second;
}

void Exploration::expand_next(Budget& budget) {
  budget.offer_pause();
  const State state = open_.top().second;
  const Origin origin = origins_[state];
  Transitions found = is_deterministic_ ? expressions_.disjoint_derivatives(origin.language, budget)
                                        : expressions_.derivatives(origin.language, budget);
  budget.spend(10 + 6 * found.size());
  open_.pop();
  // From the last letters to the first, so that a state is first reached by a small letter rather
  // than by a control character.
  for (auto each = found.rbegin(); each != found.rend(); ++each) {
    const char32_t letter = readable_letter(each->first, each->last);
    each->target = number({Language{each->target}, state, letter, origin.depth + 1});
    if (Origin& reached = origins_[each->target]; reached.parent == state && reached.letter > '~') {
      reached.letter = letter >= ' ' ? letter : reached.letter;
    }
  }
  coalesce(found);
  automaton_.transitions[state] = std::move(found);
}

std::optional<std::u32string> Exploration::some_word(Budget& budget) {
  while (automaton_.accepting.empty() && !open_.empty()) {
    expand_next(budget);
  }
  if (automaton_.accepting.empty()) {
    return std::nullopt;
  }
  std::u32string word;
  for (State state = automaton_.accepting.front(); state != 0; state = origins_[state].parent) {
    word.push_back(origins_[state].letter);
  }
  std::reverse(word.begin(), word.end());
  return word;
}

const Automaton* Exploration::automaton(std::size_t most_states, Budget& budget) {
  while (automaton_.size() <= most_states && !open_.empty()) {
    expand_next(budget);
  }
  return automaton_.size() <= most_states ? &automaton_ : nullptr;
}

}  // namespace wordeq
