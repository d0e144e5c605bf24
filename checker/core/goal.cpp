#include "core/goal.hpp"

#include <limits>

namespace checker {

Goal Goal::substituted(Substitution& substitution) const {
  Goal result;
  for (const auto& [left, right] : equations) {
    result.equations.push_back({substitution.apply(left), substitution.apply(right)});
  }
  for (const Constraint& constraint : constraints) {
    result.constraints.push_back({substitution.apply(constraint.term), constraint.is_equality});
  }
  return result;
}

Variables Goal::variables(WordTable& table) const {
  Variables found;
  for (const auto& [left, right] : equations) {
    table.collect(left, found);
    table.collect(right, found);
  }
  for (const Constraint& constraint : constraints) {
    table.meter.charge(constraint.term.size());
    constraint.term.collect(found);
  }
  return found;
}

Variable Goal::fresh(Kind kind, WordTable& table) const {
  Variable next{kind, 0};
  for (const Variable variable : variables(table)) {
    if (variable.kind == kind) {
      next = after(variable, 1);
    }
  }
  return next;
}

std::size_t Goal::size() const {
  std::size_t size = 1;
  for (const auto& [left, right] : equations) {
    size += 2 * cost_of_word + left.size() + right.size();
  }
  for (const Constraint& constraint : constraints) {
    size += constraint.term.size();
  }
  return size;
}

Variable after(Variable variable, std::size_t steps) {
  constexpr Limit index_limit{std::numeric_limits<std::uint32_t>::max(), "variables of one kind"};
  index_limit.enforce(variable.index + steps);
  return {variable.kind, static_cast<std::uint32_t>(variable.index + steps)};
}

}  // namespace checker
