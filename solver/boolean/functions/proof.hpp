// Turns a refuted skeleton into a claim about the problem's own formula.
#pragma once

#include "boolean/functions/instances.hpp"

namespace wordeq::functions {

/// Each lemma that is used is proved now. Throws Stopped and GaveUp.
Result refutation_of(const Skeleton& skeleton, Instances& instances, const Options& options,
                     Workspace& workspace);

}  // namespace wordeq::functions
