#include "automata/recoding.hpp"

#include <algorithm>
#include <map>

namespace wordeq {
namespace {

LetterMap::const_iterator first_range_from(char32_t letter, const LetterMap& map) {
  return std::ranges::lower_bound(map, letter, {}, &LetterRange::last);
}

/// The states that copies of a word lead through, until one comes again or there is none.
struct Orbit {
  Orbit(const Automaton& deterministic, State from, std::u32string_view word, Budget& budget) {
    std::map<State, std::size_t> places;
    for (States next{from}; !next.empty(); next = states_after_letters(deterministic, next, word)) {
      budget.spend(20);
      const auto [place, is_new] = places.try_emplace(next.front(), states.size());
      if (!is_new) {
        period = states.size() - place->second;
        break;
      }
      states.push_back(next.front());
    }
  }

  std::size_t threshold() const { return states.size() - period; }

  std::optional<State> after(const Integer& copies) const {
    const Integer beyond = copies - Integer::of_size(threshold());
    if (beyond.sign() < 0) {
      return states[std::size_t(*copies.to_small())];
    }
    if (period == 0) {
      return std::nullopt;
    }
    return states[threshold() +
                  std::size_t(*floor_mod(beyond, Integer::of_size(period)).to_small())];
  }

  std::vector<State> states;
  std::size_t period = 0;  ///< 0 if the orbit ends
};

}  // namespace

char32_t image_of(char32_t letter, const LetterMap& map) {
  const auto range = first_range_from(letter, map);
  return range != map.end() && range->first <= letter ? range->to : letter;
}

Automaton renamed(const Automaton& automaton, const LetterMap& map) {
  Automaton result{{}, automaton.initial, automaton.accepting};
  for (const Transitions& transitions : automaton.transitions) {
    Transitions& images = result.transitions.emplace_back();
    for (const auto& [first, last, target] : transitions) {
      char32_t next = first;
      for (auto range = first_range_from(first, map); range != map.end() && range->first <= last;
           ++range) {
        if (next < range->first) {
          images.push_back({next, range->first - 1, target});
        }
        images.push_back({range->to, range->to, target});
        next = range->last + 1;
      }
      if (next <= last) {
        images.push_back({next, last, target});
      }
    }
    coalesce(images);
  }
  return result;
}

LetterMap letter_classes(std::span<const Automaton* const> automata, Budget& budget) {
  std::vector<char32_t> starts{0, last_code_point + 1};
  for (const Automaton* automaton : automata) {
    for (const Transitions& transitions : automaton->transitions) {
      for (const Transition& transition : transitions) {
        starts.insert(starts.end(), {transition.first, transition.last + 1});
      }
    }
  }
  std::sort(starts.begin(), starts.end());
  starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
  using Action = std::vector<std::pair<std::size_t, State>>;
  std::vector<Action> actions(starts.size() - 1);
  std::size_t source = 0;
  for (const Automaton* automaton : automata) {
    for (const Transitions& transitions : automaton->transitions) {
      for (const auto& [first, last, target] : transitions) {
        for (auto start = std::ranges::lower_bound(starts, first); *start <= last; ++start) {
          budget.spend(4);
          actions[std::size_t(start - starts.begin())].emplace_back(source, target);
        }
      }
      ++source;
    }
  }
  std::vector<Action> distinct = actions;
  std::sort(distinct.begin(), distinct.end());
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  LetterMap classes;
  for (std::size_t i = 0; i < actions.size(); ++i) {
    const auto place = std::lower_bound(distinct.begin(), distinct.end(), actions[i]);
    classes.push_back({starts[i], starts[i + 1] - 1, char32_t(place - distinct.begin())});
  }
  return classes;
}

States states_after_letters(const Automaton& automaton, States from, std::u32string_view word) {
  for (const char32_t letter : word) {
    from = states_after(automaton, from, letter);
  }
  return from;
}

BlockCycle block_cycle(const Automaton& deterministic, std::u32string_view word, Budget& budget) {
  BlockCycle cycle;
  for (State state = 0; state < deterministic.size(); ++state) {
    const Orbit orbit(deterministic, state, word, budget);
    const Integer period = Integer::of_size(std::max<std::size_t>(orbit.period, 1));
    cycle.threshold = std::max(cycle.threshold, orbit.threshold());
    cycle.period = floor_div(cycle.period * period, gcd(cycle.period, period));
  }
  return cycle;
}

States states_after_block(const Automaton& deterministic, State from, std::u32string_view word,
                          const Integer& first, const Integer& step, Budget& budget) {
  const Orbit orbit(deterministic, from, word, budget);
  States reached;
  Integer copies = first;
  for (std::size_t k = 0; k < orbit.states.size(); ++k, copies += step) {
    if (const std::optional<State> state = orbit.after(copies)) {
      reached.push_back(*state);
    }
  }
  sort_unique(reached);
  return reached;
}

Automaton with_meaning(const Automaton& automaton, char32_t letter,
                       const std::function<States(State)>& meaning) {
  Automaton result = renamed(automaton, {{letter, letter, spare_letter}});
  for (State state = 0; state < result.size(); ++state) {
    for (const State target : meaning(state)) {
      result.transitions[state].push_back({letter, letter, target});
    }
    coalesce(result.transitions[state]);
  }
  return result;
}

}  // namespace wordeq
