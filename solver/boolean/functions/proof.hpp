// Turns a refuted skeleton into a claim about the problem's own formula.
#pragma once

#include "boolean/functions/instances.hpp"
#include "boolean/functions/reason.hpp"

namespace wordeq::functions {

/// The lemmas that came from a board.
using Clashes = std::map<Cube, Clash>;

/// Each lemma that is used is proved now. Throws Stopped and GaveUp.
Result refutation_of(const Skeleton& skeleton, const Clashes& clashes, Instances& instances,
                     const Options& options, Workspace& workspace);

}  // namespace wordeq::functions
