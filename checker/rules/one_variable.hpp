// Finds all solutions of relators with one variable X in a free group. The method follows chapter
// 11 of Jeż's lecture notes, and docs/rules.md proves it under "One variable".
#pragma once

#include <functional>

#include "core/parametric.hpp"

namespace checker::one_variable {

/// X, as one more generator. No letter has this code.
inline constexpr Edge unknown = INT32_MAX;

/// A cyclic word X^s₁ u₁ X^s₂ u₂ … that is reduced, or else a constant.
class Relator {
 public:
  /// A conjugate of the word, which is 1 for the same X.
  Relator(const Element& word, Meter& meter);

  struct Occurrence {
    bool is_inverse;
    Element after;  ///< the constant up to the next one
  };

  const std::vector<Occurrence>& occurrences() const { return occurrences_; }
  /// Its value with this for X.
  Parametric with(const Parametric& x, Meter& meter) const;

 private:
  Element constant_;  ///< all of it, if it has no X
  std::vector<Occurrence> occurrences_;
};

using Visit = std::function<void(const Parametric&)>;

/// Calls `visit` with words for which the relators are 1 whatever the unknowns are. Every solution
/// is a value of one of them. `chosen` is one of the relators, and has X.
void for_solutions(const std::vector<Relator>& relators, const Relator& chosen, Meter& meter,
                   const Visit& visit);

}  // namespace checker::one_variable
