// A goal is a conjunction of word equations, disequations, memberships and integer constraints.
//
// A solution gives every variable a value, all but finitely many of them empty or 0, such that no
// exponent written in the goal is negative and every atom holds. Its weight is the total length of
// the word variables plus the sum of the exponent variables.
#pragma once

#include <array>
#include <vector>

#include "core/words.hpp"

namespace checker {

/// The left side and the right side.
using Equation = std::array<Word, 2>;

struct Membership {
  Word word;
  Language language;
};

struct Goal {
  std::vector<Equation> equations;
  std::vector<Equation> disequations;
  std::vector<Membership> memberships;
  std::vector<Constraint> constraints;

  Goal substituted(Substitution& substitution) const;
  Variables variables(WordTable& table) const;

  /// The variable of this kind that follows the last one in the goal.
  Variable fresh(Kind kind, WordTable& table) const;

  /// The cost of copying the goal, in units of work.
  std::size_t size() const;
};

/// The variable `steps` places after `variable`.
Variable after(Variable variable, std::size_t steps);

}  // namespace checker
