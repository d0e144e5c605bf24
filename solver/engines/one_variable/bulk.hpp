// Simplification for long equations with one variable. The ordinary one takes a step for each power
// and each cut, and every step costs a pass over the goal. This one takes a bounded number of steps
// for each equation. It keeps exactly the solutions.
#pragma once

#include "proof/derivation.hpp"

namespace wordeq {

enum class BulkState {
  changed,
  refuted,
  blocked,  ///< it depends on whether `question` is at least 1
  ready,    ///< `prefixes` applies at `site`
  unfit,    ///< there is no equation of a form that can be dealt with in bulk
};

struct BulkReport {
  BulkState state;
  Term question{};
  Site site{};
};

/// Goes on for as long as the state is `changed`.
BulkReport simplify_in_bulk(Derivation& derivation);

/// One round on an equation without word variables, whose sides are equally long for all values of
/// its exponent.
BulkReport compare_families(Derivation& derivation, std::size_t equation);

}  // namespace wordeq
