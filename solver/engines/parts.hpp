// Atoms that share no unknown are independent: the problem is solvable exactly if each part is.
#pragma once

#include "proof/derivation.hpp"
#include "proof/refutation.hpp"

namespace wordeq {

struct Part {
  /// The places of the part's atoms in the whole goal.
  Selection atoms;
  /// The same atoms, with their words in a store of their own.
  Goal goal;
  Store store;
};

/// There is at least one part. The goal's exponents are constants.
std::deque<Part> independent_parts(const Goal& goal, const Store& store);

/// Turns a refutation of the part into one of the whole goal.
void extend_to_whole(Refutation& refutation, const Part& part, const Goal& whole,
                     Workspace& workspace);

}  // namespace wordeq
