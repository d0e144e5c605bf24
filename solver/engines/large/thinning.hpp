// Simplification takes a pass over the goal for each step, which is too slow for thousands of
// atoms. This does the commonest steps for all atoms at once, in near-linear time.
#pragma once

#include "engines/engine.hpp"

namespace wordeq {

bool has_many_atoms(const Goal& goal);
/// True also for a few very long atoms, whose form after thinning decides which engine goes first.
bool needs_thinning(const Goal& goal);

/// Cancels ends, tries the lengths, and substitutes definitions. Returns a solution of the goal
/// that the derivation has come to, if it meets one. Like `simplify`, it depends on the goal alone.
std::variant<Outcome, Solution> thin_out(Derivation& derivation);

}  // namespace wordeq
