// Finite automata whose transitions read ranges of letters, so that the size of the alphabet costs
// nothing.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "base/budget.hpp"
#include "base/hash.hpp"

namespace wordeq {

inline constexpr char32_t last_code_point = 0x2FFFF;

using State = std::uint32_t;
/// Sorted, without repeats.
using States = std::vector<State>;

/// Reads any one letter from `first` to `last`.
struct Transition {
  char32_t first;
  char32_t last;
  State target;

  auto operator<=>(const Transition&) const = default;
};

using Transitions = std::vector<Transition>;

struct Automaton {
  std::vector<Transitions> transitions;  ///< for each state, sorted
  States initial;
  States accepting;

  std::size_t size() const { return transitions.size(); }
  bool accepts_at(State state) const;
  /// The number of states and transitions.
  std::size_t cost() const;
  Hash hash() const;
  bool operator==(const Automaton&) const = default;
};

void sort_unique(States& states);
States common_states(const States& first, const States& second);

/// Sorts the transitions, and joins those with one target whose ranges touch.
void coalesce(Transitions& transitions);

/// Cuts the alphabet where a transition starts or ends, and visits each piece in order with the
/// targets that its letters lead to. There may be none.
void for_each_piece(const Transitions& sorted,
                    const std::function<void(char32_t, char32_t, const States&)>& visit);

/// A letter of the range that people can read, if there is one.
char32_t readable_letter(char32_t first, char32_t last);

/// Without the states that lie on no accepting path. The others keep their order.
Automaton trimmed(const Automaton& automaton);
Automaton reversed(const Automaton& automaton);
Automaton product(const Automaton& first, const Automaton& second, Budget& budget);

/// Appends the words of `next` to those of `automaton`.
void concatenate(Automaton& automaton, const Automaton& next);

/// The states that a letter, or some word of `words`, leads to from one of the states `from`.
States states_after(const Automaton& automaton, const States& from, char32_t letter);
States states_after(const Automaton& automaton, const States& from, const Automaton& words,
                    Budget& budget);

/// True if `deterministic` accepts all that `trim` does.
bool includes(const Automaton& deterministic, const Automaton& trim, Budget& budget);

// minimal.cpp

/// The trim deterministic automaton with the fewest states. They are numbered from the start in a
/// fixed order, so equal languages give equal automata. Nothing if the subset construction needs
/// more than `most_states`.
std::optional<Automaton> minimal_automaton(const Automaton& automaton, std::size_t most_states,
                                           Budget& budget);

}  // namespace wordeq
