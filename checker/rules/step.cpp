#include "rules/step.hpp"

#include "rules/diophantine.hpp"

namespace checker {

bool Step::is_at_back() const {
  const Json end = arguments["end"];
  end.require(end.string() == "front" || end.string() == "back", "expected front or back");
  return end.string() == "back";
}

void Step::prove_nonnegative(const Term& term, const char* claim) {
  if (term.is_evident()) {
    return;
  }
  if (proofs_used_ == proofs_.size()) {
    arguments.reject(std::string("there is no proof that ") + claim);
  }
  check_contradiction(proofs_[proofs_used_++], goal, {{-term - 1}}, table);
}

void Step::prove(const Constraint& constraint, const char* claim) {
  prove_nonnegative(constraint.term, claim);
  if (constraint.is_equality) {
    prove_nonnegative(-constraint.term, claim);
  }
}

Goal Step::with_word(Variable variable, const Word& value) {
  Substitution substitution(table);
  substitution.set_word(variable, value);
  return goal.substituted(substitution);
}

Goal Step::with_number(Variable variable, const Term& value) {
  Substitution substitution(table);
  substitution.set_number(variable, value);
  return goal.substituted(substitution);
}

Children Step::only_child(bool is_strict) {
  Children children;
  children.push_back({std::move(goal), is_strict});
  return children;
}

}  // namespace checker
