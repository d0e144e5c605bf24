// The subset construction, and Hopcroft's refinement. A class of states splits the others by the
// set of all letters that lead into it, so the size of the alphabet does not matter.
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

/// Finds the classes of states that accept the same words.
class Refinement {
 public:
  explicit Refinement(const Automaton& trim)
      : backward_(reversed(trim)), classes_(trim.size()), places_(trim.size()), members_(1) {
    members_[0].resize(trim.size());
    std::iota(members_[0].begin(), members_[0].end(), 0);
    std::iota(places_.begin(), places_.end(), 0);
    if (trim.accepting.size() < trim.size()) {
      split_off(trim.accepting);
    }
    // There is no dead state, so no class may be left out as the complement of the others.
    is_pending_.resize(members_.size(), true);
    pending_.resize(members_.size());
    std::iota(pending_.begin(), pending_.end(), 0);
  }

  States run(Budget& budget) {
    while (!pending_.empty() && members_.size() < classes_.size()) {
      const State splitter = pending_.back();
      pending_.pop_back();
      is_pending_[splitter] = false;
      const std::vector<Entrant> entrants = entrants_of(splitter);
      budget.spend(10 + 25 * entrants.size());
      for (auto from = entrants.begin(); from != entrants.end();) {
        const auto to = std::find_if(
            from, entrants.end(), [&](const Entrant& each) { return each.group != from->group; });
        split_class({from, to});
        from = to;
      }
    }
    return std::move(classes_);
  }

 private:
  /// A state, with its class and the letters that lead it into the splitter.
  struct Entrant {
    State group;
    Transitions letters;
    State state;

    auto operator<=>(const Entrant&) const = default;
  };

  std::vector<Entrant> entrants_of(State splitter) const {
    Transitions sources;
    for (const State member : members_[splitter]) {
      const Transitions& more = backward_.transitions[member];
      sources.insert(sources.end(), more.begin(), more.end());
    }
    coalesce(sources);
    std::ranges::stable_sort(sources, {}, &Transition::target);
    std::vector<Entrant> entrants;
    for (const auto& [first, last, source] : sources) {
      if (entrants.empty() || entrants.back().state != source) {
        entrants.push_back({classes_[source], {}, source});
      }
      entrants.back().letters.push_back({first, last, 0});
    }
    std::sort(entrants.begin(), entrants.end());
    return entrants;
  }

  void split_off(const States& states) {
    members_.push_back(states);
    for (State place = 0; place < states.size(); ++place) {
      const State state = states[place];
      States& old = members_[classes_[state]];
      old[places_[state]] = old.back();
      places_[old.back()] = places_[state];
      old.pop_back();
      classes_[state] = static_cast<State>(members_.size() - 1);
      places_[state] = place;
    }
  }

  /// The entrants are of one class. Unless that is pending, its largest piece need not become so.
  void split_class(std::span<const Entrant> entrants) {
    const State group = entrants.front().group;
    States pieces{group};
    while (!entrants.empty()) {
      States alike;
      for (const Transitions& letters = entrants.front().letters;
           !entrants.empty() && entrants.front().letters == letters;
           entrants = entrants.subspan(1)) {
        alike.push_back(entrants.front().state);
      }
      if (alike.size() < members_[group].size()) {
        pieces.push_back(static_cast<State>(members_.size()));
        split_off(alike);
      }
    }
    is_pending_.resize(members_.size());
    const auto size_of = [&](State piece) { return members_[piece].size(); };
    const State spared = is_pending_[group] ? group : std::ranges::max(pieces, {}, size_of);
    for (const State piece : pieces) {
      if (piece != spared) {
        pending_.push_back(piece);
        is_pending_[piece] = true;
      }
    }
  }

  Automaton backward_;
  States classes_;
  States places_;  ///< of each state among the members of its class
  std::vector<States> members_;
  States pending_;
  std::vector<bool> is_pending_;
};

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
  return trim ? std::optional(quotient(*trim, Refinement(*trim).run(budget))) : std::nullopt;
}

}  // namespace wordeq
