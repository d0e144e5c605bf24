// Recompression (Jeż, "Recompression: a simple and powerful technique for word equations"): what to
// compress next.
//
// A goal that is short for its number of variable occurrences v compresses one pair or letter at a
// time: one that cannot cross if there is any, and otherwise the most frequent. A longer goal goes
// through a whole phase: the blocks of all letters, or else all pairs from one half of the alphabet
// into the other, which are at least a quarter of all pairs. A phase pops at most once at each end
// of a variable, so it adds at most 2v symbols and removes a fixed share. Goals therefore stay
// within a bound, and up to the names of letters there are finitely many.
#pragma once

#include "engines/nielsen/moves.hpp"

namespace wordeq {

Strategy recompression_strategy();

/// Nothing if only Levi's rules can go on: at a power that cannot be compressed, between two
/// variables when no solution may be lost, or with mirror images but no new letters.
std::optional<Move> recompression_move(Derivation& derivation, const Strategy& strategy,
                                       const Move& previous);

}  // namespace wordeq
