// What the solver is asked.
#pragma once

#include <string>

#include "words/substitution.hpp"

namespace wordeq {

/// A conjunction of word equations and integer constraints.
struct Goal {
  std::vector<Equation> equations;
  std::vector<Constraint> constraints;

  void apply(Substitution& substitution);
  Unknowns unknowns_in_equations(const Store& store) const;
  Unknowns unknowns(const Store& store) const;
  /// The number of symbols in the equations.
  std::size_t size() const;
  /// The cost of a pass over the goal, in units of work.
  std::size_t cost() const;
};

struct Declaration {
  std::string name;
  Unknown unknown;
};

/// The words of a problem belong to the Store that it was read into.
struct Problem {
  std::vector<Declaration> declarations;
  Goal goal;
};

enum class Relation { less, at_most, equal, at_least, greater };

Constraint relate(const Term& left, Relation relation, const Term& right);

}  // namespace wordeq
