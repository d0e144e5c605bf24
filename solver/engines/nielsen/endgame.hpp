// Goals that need no move at the ends of an equation: they are solved, or another move comes first.
#pragma once

#include "engines/nielsen/moves.hpp"

namespace wordeq {

/// A solution of the simplified goal, or the move that must come next. Nothing if the choice is
/// among the ends of its equations.
std::variant<std::monostate, Solution, Move> solution_or_forced_move(Derivation& derivation,
                                                                     const Strategy& strategy);

}  // namespace wordeq
