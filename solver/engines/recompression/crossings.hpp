// Finds the places where a pair of letters, or a block, may lie partly inside a variable.
#pragma once

#include "engines/nielsen/moves.hpp"

namespace wordeq {

/// What the goal says about the letters at the ends of its variables.
class VariableEnds {
 public:
  explicit VariableEnds(Derivation& derivation) : derivation_(derivation) {}

  /// The letters that a value may have at this end, with any targets.
  Transitions letters(Symbol variable, End end);
  bool may_have(Symbol variable, End end, Symbol letter);
  bool may_be_empty(Symbol variable);

 private:
  /// Null if any word will do.
  const Automaton* automaton(Symbol variable, End end);

  Derivation& derivation_;
  std::map<Symbol, bool> may_be_empty_;
};

struct Crossings {
  /// The guesses that would take a crossing away, those at the end of an equation first.
  std::vector<Move> questions;
  /// True if a crossing is at a power, where no guess helps.
  bool is_stuck = false;
  /// For a block, the different lengths of the runs.
  std::vector<Term> runs;
};

Crossings find_crossings(Derivation& derivation, VariableEnds& ends, LetterPair pair);

Move pop_move(Symbol variable, End end, Symbol letter, bool is_block);

}  // namespace wordeq
