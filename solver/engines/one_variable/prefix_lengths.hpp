// The lengths that the rule `prefixes` has to cover (docs/rules.md), found in linear time.
#pragma once

#include "automata/lengths.hpp"
#include "words/word.hpp"

namespace wordeq {

/// For the sides X B u and A v, where u starts with X or B is at least as long as A. There are
/// O(log |A|) progressions. They are disjoint, and the R of each is primitive unless it has only
/// one member.
Progressions possible_lengths(WordView own, WordView other);

}  // namespace wordeq
