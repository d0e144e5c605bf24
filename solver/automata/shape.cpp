#include "automata/shape.hpp"

#include <algorithm>

namespace wordeq {
namespace {

/// Reads on from `states` for as long as they must all read one and the same letter.
std::u32string forced_letters(const Automaton& trim, States& states) {
  for (std::u32string letters; true;) {
    Transitions all;
    for (const State state : states) {
      all.insert(all.end(), trim.transitions[state].begin(), trim.transitions[state].end());
    }
    const auto is_alike = [&](const Transition& each) {
      return each.first == all.front().first && each.last == each.first;
    };
    if (!common_states(states, trim.accepting).empty() || !std::ranges::all_of(all, is_alike)) {
      return letters;
    }
    letters.push_back(all.front().first);
    states = states_after(trim, states, letters.back());
  }
}

}  // namespace

std::optional<Shape> exact_shape(const Automaton& minimal) {
  States fork = minimal.initial;
  Shape shape{forced_letters(minimal, fork), U"", U""};
  std::size_t exits = minimal.accepts_at(fork.front()) ? 1 : 0;
  for (const auto& [first, last, target] : minimal.transitions[fork.front()]) {
    States end{target};
    const std::u32string letters = first + forced_letters(minimal, end);
    if (first == last && end == fork && shape.root->empty()) {
      shape.root = letters;
    } else if (first == last && minimal.transitions[end.front()].empty() && ++exits == 1) {
      shape.suffix = letters;
    } else {
      return std::nullopt;
    }
  }
  return shape;
}

Shape common_ends(const Automaton& minimal) {
  Automaton rest = minimal;
  Shape shape{forced_letters(minimal, rest.initial), std::nullopt, U""};
  const Automaton backward = reversed(trimmed(rest));
  States states = backward.initial;
  shape.suffix = forced_letters(backward, states);
  std::reverse(shape.suffix.begin(), shape.suffix.end());
  return shape;
}

bool is_about_lengths_only(const Automaton& minimal) {
  return std::ranges::all_of(minimal.transitions, [](const Transitions& each) {
    return each.empty() || (each[0].first == 0 && each[0].last == last_code_point);
  });
}

}  // namespace wordeq
