// The clauses of a formula, and what is plain to see about its atoms.
#pragma once

#include "boolean/sat_solver.hpp"

namespace wordeq {

/// In the order in which a certificate numbers them.
std::vector<Clause> clauses_of(const Formula& formula);

/// For each node, from index 1 on, the first literal that plainly says the same: an atom that is
/// written twice, with its sides swapped, or negated. It may be the node itself.
std::vector<Literal> representatives(const Formula& formula, Languages& languages);

/// Sets of literals that contradict each other at sight: an atom and the negation of its
/// representative, or a false constraint without unknowns.
std::vector<std::vector<Literal>> plain_conflicts(const Formula& formula,
                                                  const std::vector<Literal>& representatives);

}  // namespace wordeq
