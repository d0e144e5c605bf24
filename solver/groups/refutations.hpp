// Searches for the rules for relators (docs/rules.md). Each returns the rule that shows that the
// relators cannot all be 1, if it finds one.
#pragma once

#include "proof/derivation.hpp"

namespace wordeq {

/// Finds `sums` whenever the relators have no solution in the free abelian group.
std::optional<Step> refute_by_sums(std::span<const Word> relators, Workspace& workspace);

/// Finds `conjugacy` and `root`.
std::optional<Step> refute_by_form(std::span<const Word> relators, Workspace& workspace);

/// Tries small permutation groups, always in the same order, until the budget has reached `limit`.
std::optional<Step> refute_by_quotient(std::span<const Word> relators,
                                       std::u32string_view generators, Workspace& workspace,
                                       std::uint64_t limit);

}  // namespace wordeq
