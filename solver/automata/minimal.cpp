// The subset construction, and Moore's refinement. That starts from the states' distances to
// acceptance, which tells the states of a long chain apart at once.
#include <algorithm>
#include <limits>
#include <map>
#include <numeric>

#include "automata/automaton.hpp"

namespace wordeq {
namespace {

constexpr State unnumbered = std::numeric_limits<State>::max();

bool is_deterministic(const Automaton& automaton) {
  const auto overlap = [](const Transition& a, const Transition& b) { return b.first <= a.last; };
  return automaton.initial.size() == 1 &&
         std::ranges::all_of(automaton.transitions, [&](const Transitions& each) {
           return std::ranges::adjacent_find(each, overlap) == each.end();
         });
}

std::optional<Automaton> of_subsets(const Automaton& automaton, std::size_t most_states,
                                    Budget& budget) {
  std::map<States, State> numbers;
  std::vector<const States*> subsets;
  const auto number = [&](const States& subset) {
    const auto [entry, is_new] = numbers.try_emplace(subset, subsets.size());
    if (is_new) {
      subsets.push_back(&entry->first);
    }
    return entry->second;
  };
  Automaton result{{}, {number(automaton.initial)}, {}};
  for (State state = 0; state < subsets.size(); ++state) {
    if (subsets.size() > most_states) {
      return std::nullopt;
    }
    Transitions all;
    for (const State member : *subsets[state]) {
      all.insert(all.end(), automaton.transitions[member].begin(),
                 automaton.transitions[member].end());
    }
    budget.spend(30 + 10 * all.size());
    coalesce(all);
    Transitions& own = result.transitions.emplace_back();
    for_each_piece(all, [&](char32_t first, char32_t last, const States& targets) {
      if (!targets.empty()) {
        own.push_back({first, last, number(targets)});
      }
    });
    if (!common_states(*subsets[state], automaton.accepting).empty()) {
      result.accepting.push_back(state);
    }
  }
  return result;
}

States distances_to_acceptance(const Automaton& trim) {
  const Automaton backward = reversed(trim);
  States distances(trim.size(), unnumbered);
  States queue = trim.accepting;
  for (const State state : queue) {
    distances[state] = 0;
  }
  for (std::size_t i = 0; i < queue.size(); ++i) {
    for (const Transition& transition : backward.transitions[queue[i]]) {
      if (distances[transition.target] == unnumbered) {
        distances[transition.target] = distances[queue[i]] + 1;
        queue.push_back(transition.target);
      }
    }
  }
  return distances;
}

void to_classes(const Transitions& disjoint, const States& classes, Transitions& result) {
  result.clear();
  for (const auto& [first, last, target] : disjoint) {
    if (!result.empty() && result.back().target == classes[target] &&
        result.back().last + 1 == first) {
      result.back().last = last;
    } else {
      result.push_back({first, last, classes[target]});
    }
  }
}

/// Equal numbers for the states that accept the same words.
States classes_of(const Automaton& trim, Budget& budget) {
  States classes = distances_to_acceptance(trim);
  std::vector<std::pair<State, Transitions>> signatures(trim.size());
  States order(trim.size());
  std::iota(order.begin(), order.end(), 0);
  for (std::size_t count = std::ranges::max(classes) + 1, before = 0;
       count != before && count < trim.size();) {
    budget.spend(4 * trim.cost());
    for (State state = 0; state < trim.size(); ++state) {
      signatures[state].first = classes[state];
      to_classes(trim.transitions[state], classes, signatures[state].second);
    }
    std::sort(order.begin(), order.end(),
              [&](State a, State b) { return signatures[a] < signatures[b]; });
    before = count;
    count = 0;
    for (std::size_t i = 0; i < order.size(); ++i) {
      count += i == 0 || signatures[order[i]] != signatures[order[i - 1]] ? 1 : 0;
      classes[order[i]] = static_cast<State>(count - 1);
    }
  }
  return classes;
}

Automaton quotient(const Automaton& trim, States classes) {
  States numbers(trim.size(), unnumbered);
  States members{trim.initial.front()};
  numbers[classes[members.front()]] = 0;
  for (std::size_t i = 0; i < members.size(); ++i) {
    for (const Transition& transition : trim.transitions[members[i]]) {
      if (State& number = numbers[classes[transition.target]]; number == unnumbered) {
        number = static_cast<State>(members.size());
        members.push_back(transition.target);
      }
    }
  }
  for (State& each : classes) {
    each = numbers[each];
  }
  Automaton result{std::vector<Transitions>(members.size()), {0}, {}};
  for (State state = 0; state < members.size(); ++state) {
    to_classes(trim.transitions[members[state]], classes, result.transitions[state]);
    if (trim.accepts_at(members[state])) {
      result.accepting.push_back(state);
    }
  }
  return result;
}

}  // namespace

std::optional<Automaton> minimal_automaton(const Automaton& automaton, std::size_t most_states,
                                           Budget& budget) {
  budget.spend(50 + 10 * automaton.cost());
  std::optional<Automaton> trim = trimmed(automaton);
  if (trim->size() == 0) {
    return trim;
  }
  if (!is_deterministic(*trim)) {
    trim = of_subsets(*trim, most_states, budget);
  }
  return trim ? std::optional(quotient(*trim, classes_of(*trim, budget))) : std::nullopt;
}

}  // namespace wordeq
