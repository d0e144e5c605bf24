// Rules about the integer constraints of a goal.
#include "input/notation.hpp"
#include "rules/rules.hpp"

namespace checker::rules {
namespace {

Term term_without(const Step& step, Variable variable) {
  Term term = read_term(step.arguments["term"]);
  step.require(!term.variables().contains(variable), "the variable occurs in the term");
  return term;
}

}  // namespace

/// The constraints and the equations' lengths contradict each other.
Children arithmetic(Step& step) {
  std::vector<Constraint> facts;
  step.check_witness(step.arguments["proof"], facts);
  return {};
}

/// An integer is at most 0 or at least 1.
Children split(Step& step) {
  const Term term = read_term(step.arguments["term"]);
  Children children = step.copies(2);
  children[0].goal.constraints.push_back({-term});
  children[1].goal.constraints.push_back({term - 1});
  return children;
}

/// What every solution satisfies may be written down.
Children derive(Step& step) {
  const Constraint constraint = read_constraint(step.arguments["constraint"]);
  step.prove(constraint, "the constraint follows");
  step.goal.constraints.push_back(constraint);
  return step.only_child();
}

/// If v = t, then writing t for v changes the value of nothing, and t >= 0 if v is an exponent.
Children assign(Step& step) {
  const Variable variable = read_variable(step.arguments["variable"]);
  step.require(variable.kind != Kind::word, "a length cannot be assigned");
  const Term term = term_without(step, variable);
  step.prove({variable - term, true}, "the variable equals the term");
  step.goal = step.with_number(variable, term);
  if (variable.kind == Kind::exponent) {
    step.goal.constraints.push_back({term});
  }
  return step.only_child();
}

/// If n >= t >= 0, then n = n' + t for an exponent n' that weighs t less.
Children shift(Step& step) {
  const Variable variable = read_variable(step.arguments["variable"], Kind::exponent);
  const Term term = term_without(step, variable);
  step.require(term.is_evident(), "the shift may be negative");
  step.prove_nonnegative(variable - term, "the exponent is at least the shift");
  step.goal = step.with_number(variable, variable + term);
  return step.only_child(term.constant() > 0);
}

}  // namespace checker::rules
