// A variable is lone if only its own memberships, and bounds on its length, mention it. Any one
// word that fits will do, and the search for that builds as little of the automaton as it can.
#pragma once

#include "engines/simplify/simplify.hpp"

namespace wordeq {

class LoneVariables {
 public:
  explicit LoneVariables(Derivation& derivation);

  /// True if the word is a lone variable.
  bool has(const Word& word) const {
    return word.size() == 1 && word[0].is_variable() && !contains(entangled_, word[0].variable());
  }

  /// `group` has all memberships of a lone variable. Refutes them, or chooses a value and adds the
  /// variable's atoms to `spent`. If the language has words but none that fits the bounds, that is
  /// left to the arithmetic.
  Outcome settle(const Indices& group, Selection& spent);

 private:
  Derivation& derivation_;
  Unknowns entangled_;
};

}  // namespace wordeq
