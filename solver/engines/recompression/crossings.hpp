// Finds the places where a pair of letters, or a block, may lie partly inside a variable.
#pragma once

#include "engines/nielsen/moves.hpp"

namespace wordeq {

/// What the goal says about the letters at the ends of its variables.
class VariableEnds {
 public:
  explicit VariableEnds(Derivation& derivation) : derivation_(derivation) {}

  /// The letters that a value of X, not of ~X, may have at this end, with any targets.
  Transitions letters(Symbol variable, End end);
  bool may_have(Symbol variable, End end, WordView letters);
  bool may_have(Symbol variable, End end, Symbol letter) {
    return may_have(variable, end, {&letter, 1});
  }
  bool may_be_empty(Symbol variable);

 private:
  /// Null if any word will do.
  const Automaton* automaton(Symbol variable, End end);

  Derivation& derivation_;
  std::map<Symbol, bool> may_be_empty_;
};

struct Run {
  Symbol first;  ///< letter
  Term length;

  bool operator==(const Run&) const = default;
};

struct Crossings {
  /// The guesses that would take a crossing away, those at the end of an equation first.
  std::vector<Move> questions;
  /// True if a crossing is at a power, where no guess helps.
  bool is_stuck = false;
  std::vector<Run> runs;  ///< without repeats
};

Crossings find_crossings(Derivation& derivation, VariableEnds& ends, const Joints& joints);

/// The variable may be a mirror image.
Move pop_move(Symbol variable, End end, WordView letters, bool is_block, Store& store);

}  // namespace wordeq
