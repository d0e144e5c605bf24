// Builds formulas from atoms, negation and conjunction, by the scheme of docs/certificates.md. The
// checker builds the same nodes, so a certificate can refer to them by number.
#pragma once

#include "problem/problem.hpp"

namespace wordeq {

class Formulas {
 public:
  Formulas() = default;
  /// Goes on from these nodes, which keep their numbers.
  explicit Formulas(Formula start) : all_(std::move(start)) {}

  FormulaId atom(Equation equation) { return add({std::move(equation)}); }
  FormulaId atom(Equation equation, Word relator) {
    return add({std::move(equation), {}, std::move(relator)});
  }
  FormulaId atom(Membership membership) { return add({std::move(membership)}); }
  FormulaId atom(Constraint constraint);
  FormulaId constant(bool value) { return atom(Constraint{value ? 0 : -1}); }

  /// There is at least one operand.
  FormulaId all_of(std::span<const FormulaId> operands);
  FormulaId any_of(std::vector<FormulaId> operands);
  FormulaId choice(FormulaId condition, FormulaId then, FormulaId otherwise);
  FormulaId equivalence(FormulaId left, FormulaId right) { return choice(left, right, !right); }

  /// The nodes that the assertions reach, numbered anew. The `reached` formulas, which are among
  /// them, get their new numbers.
  Formula extract(std::span<const FormulaId> assertions,
                  std::span<FormulaId* const> reached = {}) const;
  /// Without the declarations.
  Problem problem_of(std::span<const FormulaId> assertions, Languages& languages,
                     std::size_t integers_declared = 0) const;

 private:
  FormulaId add(Formula::Node node);

  Formula all_;
};

}  // namespace wordeq
