// The case distinctions that a simplified goal offers.
#pragma once

#include "engines/nielsen/strategy.hpp"
#include "proof/solution.hpp"

namespace wordeq {

struct Move {
  enum class Type : std::uint8_t {
    levi,
    overlap,
    period,
    split,     ///< on whether `term` is at least 1
    peel,      ///< open a power that Levi's rule should not walk through
    isolate,   ///< keep only the equation at `site`
    resume,    ///< go on with a simplification that ran out of steps
    states,    ///< split a membership on the state after its first symbol
    minimise,  ///< give a membership its minimal automaton, however large
    guess,     ///< like `states`, on a nondeterministic automaton and without a rule
    lengths,   ///< split on the progressions of the lengths of a membership's language
    letter,    ///< split on whether a membership's variable is the letter with the code `size`
    differ,
    commute,
    prefixes,
    pop,        ///< the `letters`, from the variable `term`
    pop_block,  ///< likewise
    residues,   ///< split on the length of the block at the place `size`, modulo `term`
    compress,   ///< the first pair of the plan; `size` is 1 if it has blocks of other lengths
    collapse,   ///< merge the letters that no atom tells apart
    solved,     ///< a leaf of the graph of all solutions
    single,     ///< split on the letter that the variable `term` is
  };

  Type type = Type::resume;
  Site site{};
  std::size_t size = 0;
  Root root{};
  Term term{};
  Progressions progressions{};
  Word letters{};
  std::vector<LetterPair> plan{};   ///< what recompression is working towards, in order
  bool favours_first_case = false;  ///< it is expanded next, however large it is
};

Move split_on(Term term);
Move split_on_letter(Unknown variable);

/// The most promising moves first. Among equals, those at the `favoured` end. There is at least one
/// if the goal has an equation.
std::vector<Move> moves_for(Derivation& derivation, const Strategy& strategy, End favoured);

/// Peels the power at the site, or first asks whether it has a copy.
Move move_to_open(Derivation& derivation, const Site& site);

/// Applies one rule.
Cases play(Derivation& derivation, const Move& move);

/// A quick test: true only if simplifying this case of the move would end in a clash.
bool clashes_at_once(const Goal& goal, const Move& move, std::size_t case_index);

}  // namespace wordeq
