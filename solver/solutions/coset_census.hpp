// Counts and lists the solutions of equations with one variable in a free group.
#pragma once

#include "solutions/census.hpp"

namespace wordeq {

/// Nothing if the problem is of another kind, or has other atoms, if the equations are too long,
/// or if they have a quicker refutation.
/// The words of the report are in the workspace's store.
std::optional<CensusReport> census_by_cosets(const Problem& problem, std::size_t limit,
                                             Workspace& workspace, std::uint64_t most_work);

}  // namespace wordeq
