#include "automata/automaton.hpp"

#include <algorithm>
#include <unordered_map>

namespace wordeq {
namespace {

std::vector<bool> reached_from(const Automaton& automaton) {
  std::vector<bool> is_reached(automaton.size());
  for (States pending = automaton.initial; !pending.empty();) {
    const State state = pending.back();
    pending.pop_back();
    if (!is_reached[state]) {
      is_reached[state] = true;
      for (const Transition& transition : automaton.transitions[state]) {
        pending.push_back(transition.target);
      }
    }
  }
  return is_reached;
}

/// Visits the pairs of states that two automata reach by reading the same word.
class PairWalk {
 public:
  using Pair = std::pair<State, State>;

  PairWalk(const Automaton& first, const States& from, const Automaton& second, Budget& budget)
      : first_(first), second_(second), budget_(budget) {
    constexpr std::size_t largest_table = std::size_t{1} << 14U;
    if (first.size() * second.size() <= largest_table) {
      table_.resize(first.size() * second.size());
    }
    for (const State p : from) {
      for (const State q : second.initial) {
        number({p, q});
      }
    }
  }

  /// Finds the successors of a pair, and passes on the transitions to them.
  template <typename OnTransition>
  void expand(std::size_t index, const OnTransition& on_transition) {
    const Transitions& own = first_.transitions[pairs[index].first];
    const Transitions& other = second_.transitions[pairs[index].second];
    budget_.spend(2 + own.size() * other.size() / 2);
    for (const Transition& a : own) {
      for (auto b = other.begin(); b != other.end() && b->first <= a.last; ++b) {
        if (a.first <= b->last) {
          on_transition(Transition{std::max(a.first, b->first), std::min(a.last, b->last),
                                   number({a.target, b->target})});
        }
      }
    }
  }

  std::vector<Pair> pairs;

 private:
  State number(Pair pair) {
    const std::size_t key = pair.first * second_.size() + pair.second;
    State& successor = table_.empty() ? map_[key] : table_[key];
    if (successor == 0) {
      pairs.push_back(pair);
      successor = static_cast<State>(pairs.size());
    }
    return successor - 1;
  }

  const Automaton& first_;
  const Automaton& second_;
  Budget& budget_;
  States table_;
  std::unordered_map<std::size_t, State> map_;
};

bool covers(const Transitions& disjoint, const Transition& wanted) {
  char32_t next = wanted.first;
  for (const Transition& each : disjoint) {
    next = each.first <= next && next <= each.last ? each.last + 1 : next;
  }
  return next > wanted.last;
}

}  // namespace

bool Automaton::accepts_at(State state) const {
  return std::ranges::binary_search(accepting, state);
}

std::size_t Automaton::cost() const {
  std::size_t total = size();
  for (const Transitions& each : transitions) {
    total += each.size();
  }
  return total;
}

Hash Automaton::hash() const {
  Hash hash = 0;
  for (const Transitions& each : transitions) {
    hash = mix(hash, each.size());
    for (const auto& [first, last, target] : each) {
      hash = mix(hash, (Hash{target} << 40U) + (Hash{first} << 20U) + last);
    }
  }
  for (const State state : accepting) {
    hash = mix(hash, state);
  }
  return hash;
}

void sort_unique(States& states) {
  std::sort(states.begin(), states.end());
  states.erase(std::unique(states.begin(), states.end()), states.end());
}

States common_states(const States& first, const States& second) {
  States common;
  std::ranges::set_intersection(first, second, std::back_inserter(common));
  return common;
}

void coalesce(Transitions& transitions) {
  if (transitions.size() < 2) {
    return;
  }
  std::sort(transitions.begin(), transitions.end(), [](const Transition& a, const Transition& b) {
    return std::pair(a.target, a.first) < std::pair(b.target, b.first);
  });
  std::size_t kept = 0;
  for (const Transition& next : std::span(transitions).subspan(1)) {
    Transition& current = transitions[kept];
    if (next.target == current.target && next.first <= current.last + 1) {
      current.last = std::max(current.last, next.last);
    } else {
      transitions[++kept] = next;
    }
  }
  transitions.resize(kept + 1);
  std::sort(transitions.begin(), transitions.end());
}

void for_each_piece(const Transitions& sorted,
                    const std::function<void(char32_t, char32_t, const States&)>& visit) {
  Transitions active;
  States targets;
  auto next = sorted.begin();
  for (char32_t first = 0; first <= last_code_point;) {
    std::erase_if(active, [&](const Transition& each) { return each.last < first; });
    for (; next != sorted.end() && next->first == first; ++next) {
      active.push_back(*next);
    }
    char32_t last = next == sorted.end() ? last_code_point : next->first - 1;
    targets.clear();
    for (const Transition& each : active) {
      last = std::min(last, each.last);
      targets.push_back(each.target);
    }
    sort_unique(targets);
    visit(first, last, targets);
    first = last + 1;
  }
}

char32_t readable_letter(char32_t first, char32_t last) {
  for (const char32_t wish : {U'a', U'A', U'0', U'!'}) {
    if (last >= wish) {
      return std::max(first, wish);
    }
  }
  return last;
}

Automaton reversed(const Automaton& automaton) {
  Automaton result{std::vector<Transitions>(automaton.size()), automaton.accepting,
                   automaton.initial};
  for (State state = 0; state < automaton.size(); ++state) {
    for (const auto& [first, last, target] : automaton.transitions[state]) {
      result.transitions[target].push_back({first, last, state});
    }
  }
  for (Transitions& each : result.transitions) {
    std::sort(each.begin(), each.end());
  }
  return result;
}

Automaton trimmed(const Automaton& automaton) {
  const std::vector<bool> forward = reached_from(automaton);
  const std::vector<bool> backward = reached_from(reversed(automaton));
  std::vector<std::optional<State>> numbers(automaton.size());
  Automaton result;
  for (State state = 0; state < automaton.size(); ++state) {
    if (forward[state] && backward[state]) {
      numbers[state] = result.size();
      result.transitions.push_back(automaton.transitions[state]);
    }
  }
  for (Transitions& each : result.transitions) {
    std::erase_if(each, [&](const Transition& transition) { return !numbers[transition.target]; });
    for (Transition& transition : each) {
      transition.target = *numbers[transition.target];
    }
  }
  const auto renumbered = [&](const States& states) {
    States kept;
    for (const State state : states) {
      if (numbers[state]) {
        kept.push_back(*numbers[state]);
      }
    }
    return kept;
  };
  result.initial = renumbered(automaton.initial);
  result.accepting = renumbered(automaton.accepting);
  return result;
}

Automaton product(const Automaton& first, const Automaton& second, Budget& budget) {
  PairWalk walk(first, first.initial, second, budget);
  Automaton result;
  for (State state = 0; state < walk.pairs.size(); ++state) {
    result.initial.push_back(state);
  }
  for (State state = 0; state < walk.pairs.size(); ++state) {
    Transitions& found = result.transitions.emplace_back();
    walk.expand(state, [&](const Transition& transition) { found.push_back(transition); });
    coalesce(found);
    if (first.accepts_at(walk.pairs[state].first) && second.accepts_at(walk.pairs[state].second)) {
      result.accepting.push_back(state);
    }
  }
  return result;
}

/// Each accepting state also does what the initial states of `next` do.
void concatenate(Automaton& automaton, const Automaton& next) {
  const auto offset = static_cast<State>(automaton.size());
  for (const Transitions& each : next.transitions) {
    for (Transition& transition : automaton.transitions.emplace_back(each)) {
      transition.target += offset;
    }
  }
  for (const State end : automaton.accepting) {
    Transitions& own = automaton.transitions[end];
    for (const State start : next.initial) {
      const Transitions& more = automaton.transitions[start + offset];
      own.insert(own.end(), more.begin(), more.end());
    }
    std::sort(own.begin(), own.end());
  }
  if (common_states(next.initial, next.accepting).empty()) {
    automaton.accepting.clear();
  }
  for (const State end : next.accepting) {
    automaton.accepting.push_back(end + offset);
  }
}

States states_after(const Automaton& automaton, const States& from, char32_t letter) {
  States found;
  for (const State state : from) {
    for (const auto& [first, last, target] : automaton.transitions[state]) {
      if (first <= letter && letter <= last) {
        found.push_back(target);
      }
    }
  }
  sort_unique(found);
  return found;
}

States states_after(const Automaton& automaton, const States& from, const Automaton& words,
                    Budget& budget) {
  PairWalk walk(automaton, from, words, budget);
  States found;
  for (std::size_t i = 0; i < walk.pairs.size(); ++i) {
    walk.expand(i, [](const Transition&) {});
    if (words.accepts_at(walk.pairs[i].second)) {
      found.push_back(walk.pairs[i].first);
    }
  }
  sort_unique(found);
  return found;
}

bool includes(const Automaton& deterministic, const Automaton& trim, Budget& budget) {
  if (deterministic.initial.empty()) {
    return trim.initial.empty();
  }
  PairWalk walk(deterministic, deterministic.initial, trim, budget);
  for (std::size_t i = 0; i < walk.pairs.size(); ++i) {
    const PairWalk::Pair pair = walk.pairs[i];
    const auto is_followed = [&](const Transition& transition) {
      return covers(deterministic.transitions[pair.first], transition);
    };
    if ((trim.accepts_at(pair.second) && !deterministic.accepts_at(pair.first)) ||
        !std::ranges::all_of(trim.transitions[pair.second], is_followed)) {
      return false;
    }
    walk.expand(i, [](const Transition&) {});
  }
  return true;
}

}  // namespace wordeq
