// Exact comparisons of constant words, in time polynomial in the size of their programs. No
// exponent in them may be negative.
#pragma once

#include "base/budget.hpp"
#include "words/store.hpp"

namespace wordeq {

bool are_equal(WordView left, WordView right, const Store& store, Budget& budget);

/// The number of letters that the two values have in common at this end.
Integer common_length(WordView left, WordView right, End end, const Store& store, Budget& budget);

}  // namespace wordeq
