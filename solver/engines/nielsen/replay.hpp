// Turns a finished search into evidence, by playing its moves again with a trace.
#pragma once

#include "engines/nielsen/search.hpp"
#include "proof/refutation.hpp"

namespace wordeq {

/// `opening` are the steps that lead from the problem to the root of the refuted search.
Refutation replay_refutation(const Search& search, std::vector<Step> opening, Workspace& workspace);

/// A solution of the root of the solved search.
Solution replay_solution(const Search& search, Workspace& workspace);

}  // namespace wordeq
