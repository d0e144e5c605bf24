// Takes a goal without equations apart, until its values are constant.
#pragma once

#include "proof/derivation.hpp"

namespace wordeq {

/// The sum of the lengths of the goal's values.
Term length_of_values(const Goal& goal, const Store& store);

/// The greatest number that the term is known to reach, or `lowest` if that is greater.
Integer lower_bound(Derivation& derivation, const Term& term, Integer lowest);

/// Applies a rule that brings values of the length `least` nearer to being constant, and sets the
/// longer ones apart. Some value is not constant, and each membership is of one symbol.
Cases single_out(Derivation& derivation, const Integer& least);

}  // namespace wordeq
