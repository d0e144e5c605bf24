// Decides a unification problem (docs/terms.md).
#pragma once

#include "engines/portfolio.hpp"
#include "terms/problem.hpp"

namespace wordeq::terms {

struct Solved {
  Result result;      ///< without a solution for words
  std::string lines;  ///< the values, for `sat`
};

/// Adds to the problem's forest. Throws Stopped, and GaveUp instead of answering `unknown`.
Solved solve(Problem& problem, const Options& options, const Stop& stop,
             std::uint64_t most_work = UINT64_MAX);

}  // namespace wordeq::terms
