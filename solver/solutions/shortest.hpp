// A solution of the least length, with the proof that none is shorter.
#pragma once

#include "boolean/decision.hpp"

namespace wordeq {

/// The word variables that a user has declared, by increasing number.
Unknowns words_of(const Problem& problem);

/// The sum of the lengths of those.
Term length_of_solution(const Problem& problem);

/// Like Decision::solve, but a sat claim has `shorter`. A solution that is not proved to be a
/// shortest one is `unknown`.
Result solve_shortest(const Problem& problem, const Store& store, const Options& options,
                      const Stop& stop);

}  // namespace wordeq
