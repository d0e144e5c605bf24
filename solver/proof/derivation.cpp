#include "proof/derivation.hpp"

namespace wordeq {
namespace {

/// How many case splits the arithmetic may make for one question.
constexpr std::size_t searching_effort = 32;
constexpr std::size_t proving_effort = 50000;

GaveUp unproved(const Step& step) {
  return GaveUp{"a side condition of the rule " + std::string(step.rule) + " was not proved"};
}

}  // namespace

void add_arithmetic(const Goal& goal, const Store& store, IntegerSystem& system) {
  for (std::size_t i = 0; i < goal.equations.size(); ++i) {
    const auto& [left, right] = goal.equations[i];
    system.add({store.length_difference(left, right), true}, {Premise::Source::length, i});
  }
  for (std::size_t i = 0; i < goal.constraints.size(); ++i) {
    system.add(goal.constraints[i], {Premise::Source::constraint, i});
  }
}

std::unique_ptr<IntegerSystem> Derivation::build_arithmetic(std::size_t effort,
                                                            bool explains) const {
  workspace_.budget.spend(2 * goal_.cost());
  auto system = std::make_unique<IntegerSystem>(workspace_.budget, effort, explains);
  add_arithmetic(goal_, store(), *system);
  return system;
}

IntegerSystem& Derivation::arithmetic() {
  if (!arithmetic_) {
    arithmetic_ = build_arithmetic(searching_effort, false);
  }
  return *arithmetic_;
}

IntegerSystem& Derivation::prover() {
  if (!prover_) {
    prover_ = build_arithmetic(proving_effort, true);
  }
  return *prover_;
}

bool Derivation::knows(const Term& term) {
  if (term.is_evident() || term.is_evidently_negative()) {
    return term.is_evident();
  }
  return arithmetic().feasibility() != Feasibility::infeasible && arithmetic().entails(term);
}

void Derivation::require(const Term& nonnegative) {
  if (!is_proving() || nonnegative.is_evident()) {
    return;
  }
  Step& step = trace_->steps.back();
  if (!prover().entails(nonnegative)) {
    throw unproved(step);
  }
  step.proofs.push_back(prover().witness(true));
}

void Derivation::require(const Constraint& constraint) {
  require(constraint.term);
  if (constraint.is_equality && is_proving()) {
    require(-constraint.term);
  }
}

void Derivation::require_absurd(const std::vector<Constraint>& facts) {
  Step& step = trace_->steps.back();
  const std::unique_ptr<IntegerSystem> system = build_arithmetic(proving_effort, true);
  for (const Constraint& fact : facts) {
    system->assume(fact);
  }
  if (system->feasibility() != Feasibility::infeasible) {
    throw unproved(step);
  }
  step.proofs.push_back(system->witness(false));
}

void Derivation::substitute(Unknown variable, const Word& value) {
  workspace_.budget.spend(goal_.cost());
  Substitution substitution(store());
  substitution.set(variable, value);
  goal_.apply(substitution);
  arithmetic_.reset();
  if (is_solving()) {
    trace_->changes.push_back({variable, value});
  }
}

void Derivation::substitute_number(Unknown unknown, const Term& value) {
  workspace_.budget.spend(2 * goal_.cost());
  Substitution substitution(store());
  substitution.set_number(unknown, value);
  goal_.apply(substitution);
  arithmetic_.reset();
  if (is_solving()) {
    trace_->changes.push_back({unknown, value});
  }
}

void Derivation::add_constraint(Constraint constraint) {
  goal_.constraints.push_back(std::move(constraint));
  arithmetic_.reset();
}

void Derivation::enter(const Case& chosen) {
  if (chosen.variable) {
    substitute(*chosen.variable, chosen.value);
  }
  for (const Constraint& constraint : chosen.constraints) {
    add_constraint(constraint);
  }
  is_strict_ = is_strict_ || chosen.is_strict;
  if (chosen.more) {
    enter(*chosen.more);
  }
}

void Derivation::enter(const Case::More& more) {
  const auto add = [](auto& atoms, const auto& added) {
    atoms.insert(atoms.end(), added.begin(), added.end());
  };
  if (more.palindrome) {
    Substitution substitution(store());
    substitution.set_palindrome(*more.palindrome);
    goal_.apply(substitution);
  }
  if (more.is_replaced) {
    goal_.disequations[*more.disequation] = more.disequations.front();
    return;
  }
  if (more.disequation) {
    goal_.disequations.erase(goal_.disequations.begin() + std::ptrdiff_t(*more.disequation));
  }
  add(goal_.equations, more.equations);
  add(goal_.disequations, more.disequations);
  add(goal_.memberships, more.memberships);
  if (!more.equations.empty()) {
    arithmetic_.reset();
  }
  if (more.spent_membership) {
    drop({.memberships = {*more.spent_membership}});
  }
}

Word& Derivation::word_of(Atom atom, std::size_t side) {
  return atom.kind == Atom::Kind::membership
             ? goal_.memberships[atom.index].word
             : (atom.is_equation() ? goal_.equations : goal_.disequations)[atom.index].at(side);
}

Unknown Derivation::fresh(Unknown::Kind kind) const {
  const Unknowns all = goal_.unknowns(store());
  const auto last = std::find_if(all.rbegin(), all.rend(), [&](Unknown u) { return u.is(kind); });
  return last == all.rend() ? Unknown(kind, 0) : last->after(1);
}

}  // namespace wordeq
