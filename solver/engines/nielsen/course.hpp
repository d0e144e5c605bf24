// One round of a search, whatever rules its strategy branches by: the moves that a goal offers,
// playing one, and settling each of its cases.
#pragma once

#include "engines/nielsen/moves.hpp"

namespace wordeq {

/// The moves to choose from, for a goal with an equation that is a case of the move `previous`.
std::vector<Move> moves_after(Derivation& derivation, const Strategy& strategy,
                              const Move& previous);

/// Applies one rule, or several of which only the last has cases.
Cases play(Derivation& derivation, const Move& move, const Strategy& strategy);

/// Simplifies a case of the move.
Outcome settle(Derivation& derivation, const Move& move, const Strategy& strategy);

}  // namespace wordeq
