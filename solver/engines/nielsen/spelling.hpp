// The last step to a solution: once the lengths are fixed and no equation is left, each variable
// needs letters that suit its language and the disequations.
#pragma once

#include "engines/nielsen/moves.hpp"

namespace wordeq {

/// The word of each membership is one variable, and `solution` satisfies the constraints. Changes
/// its letters so that it solves the goal, or else returns a move that rules out what went wrong.
std::optional<Move> choose_letters(Derivation& derivation, Solution& solution);

}  // namespace wordeq
