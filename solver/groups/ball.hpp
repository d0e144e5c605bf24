// Searches a ball of the group for a solution. A variable that a relator determines is computed and
// not guessed, so its value may lie far outside.
#pragma once

#include "proof/solution.hpp"

namespace wordeq {

/// Tries the short values first, until the budget has reached `limit`.
std::optional<Solution> search_ball(const Group& group, const Goal& goal,
                                    std::span<const Word> relators, Workspace& workspace,
                                    std::uint64_t limit);

}  // namespace wordeq
