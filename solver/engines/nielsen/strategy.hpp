// The choices that tell one Nielsen search from another.
#pragma once

#include "engines/simplify/simplify.hpp"

namespace wordeq {

/// The rules that make the case distinctions on equations.
enum class Rules : std::uint8_t { levi, recompression, one_variable };

struct Strategy {
  Style style{};
  Rules rules = Rules::levi;
  /// The only end to work at. Without one, both are tried.
  std::optional<End> end{};
  /// How many moves are played out before the one with the smallest cases is chosen.
  std::size_t lookahead = 4;
  /// The cases of a move cost the sum of their sizes to this power.
  unsigned size_exponent = 2;
  /// Whether the first move whose cases cost less than its goal is taken without looking further.
  bool is_greedy = false;
  /// How many symbols one use of Levi's rule passes over, when another variable comes next.
  std::size_t stride = 1;
  /// How many symbols a goal may be longer than another, for each step that it is nearer the root,
  /// and still be expanded first. Being above 0 makes the search fair.
  double depth_weight = 1;
  /// The work that refuting one equation on its own may take, each time that it comes up.
  std::uint64_t lemma_work = 0;
  /// Whether the search leaves out the problem's constraints.
  bool ignores_lengths = false;
  /// Whether it leaves out the disequations and memberships.
  bool ignores_languages = false;
  /// Whether a membership is split on states as soon as its word has several symbols, and not only
  /// when no equation is left. Without that, memberships grow, and few goals come again.
  bool splits_at_once = true;
  /// Whether the first simplification keeps the languages that it has narrowed.
  bool starts_narrowed = false;
  /// Whether a membership without a small minimal automaton is split on the states of a
  /// nondeterministic one. No rule covers that, so it can only lead to a solution.
  bool guesses_states = false;
  /// Whether a disequation is weakened to one of the commutators of its symbols.
  bool weakens_to_commutators = false;
  /// Whether recompression leaves the memberships in place. Otherwise all of them are its own notes
  /// on the ends of variables, which it forgets after each plan.
  bool keeps_memberships = false;
  /// Whether the search goes on after a solution, and loses none, to end in the graph of them all.
  bool collects_solutions = false;
};

}  // namespace wordeq
