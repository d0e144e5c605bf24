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
    split,    ///< on whether `term` is at least 1
    peel,     ///< open a power that Levi's rule should not walk through
    isolate,  ///< keep only the equation at `site`
    resume,   ///< go on with a simplification that ran out of steps
  };

  Type type = Type::resume;
  Site site{};
  std::size_t size = 0;
  Root root{};
  Term term{};
};

/// The most promising moves first. Among equals, those at the `favoured` end. There is at least one
/// if the goal has an equation.
std::vector<Move> moves_for(Derivation& derivation, const Strategy& strategy, End favoured);

/// Applies one rule.
Cases play(Derivation& derivation, const Move& move);

/// A quick test: true only if simplifying this case of the move would end in a clash.
bool clashes_at_once(const Goal& goal, const Move& move, std::size_t case_index);

/// For a goal whose equations have at most one letter, and so speak of lengths only: a solution, or
/// else a move that brings the arithmetic closer to a decision. Nothing for any other goal.
std::variant<std::monostate, Solution, Move> settle_by_arithmetic(Derivation& derivation);

}  // namespace wordeq
