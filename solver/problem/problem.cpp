#include "problem/problem.hpp"

namespace wordeq {

void Goal::apply(Substitution& substitution) {
  for (Equation& equation : equations) {
    substitution.apply(equation[0]);
    substitution.apply(equation[1]);
  }
  for (Constraint& constraint : constraints) {
    substitution.apply(constraint.term);
  }
}

Unknowns Goal::unknowns_in_equations(const Store& store) const {
  Unknowns found;
  found.reserve(32);
  for (const Equation& equation : equations) {
    store.collect(equation[0], found);
    store.collect(equation[1], found);
  }
  sort_unique(found);
  return found;
}

Unknowns Goal::unknowns(const Store& store) const {
  Unknowns found = unknowns_in_equations(store);
  for (const Constraint& constraint : constraints) {
    store.collect(constraint.term, found);
  }
  sort_unique(found);
  return found;
}

std::size_t Goal::size() const {
  std::size_t symbols = 0;
  for (const Equation& equation : equations) {
    symbols += equation[0].size() + equation[1].size();
  }
  return symbols;
}

std::size_t Goal::cost() const {
  return 16 + size() / 2 + 8 * (equations.size() + constraints.size());
}

Constraint relate(const Term& left, Relation relation, const Term& right) {
  switch (relation) {
    case Relation::less:
      return {right - left - 1};
    case Relation::at_most:
      return {right - left};
    case Relation::at_least:
      return {left - right};
    case Relation::greater:
      return {left - right - 1};
    default:
      return {left - right, true};
  }
}

}  // namespace wordeq
