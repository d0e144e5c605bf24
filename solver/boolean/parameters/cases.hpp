// Decides a problem whose regular expressions have parameters, by cases on their letters. Only the
// order of a letter among those that the problem names matters, so a few stand for all (Jeż, "Word
// equations: lecture notes", section 15.3). docs/parameters.md has the argument.
#pragma once

#include "engines/portfolio.hpp"

namespace wordeq::parameters {

/// The problem is parametric. Throws Stopped, and GaveUp instead of answering `unknown`.
Result solve(const Problem& problem, const Store& store, const Options& options, const Stop& stop,
             std::uint64_t most_work);

}  // namespace wordeq::parameters
