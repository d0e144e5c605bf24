#include "proof/derivation.hpp"

namespace wordeq {

void Derivation::refute_arithmetic() {
  record("arithmetic");
  if (!is_proving()) {
    return;
  }
  if (prover().feasibility() != Feasibility::infeasible) {
    throw GaveUp("an arithmetic contradiction was not proved");
  }
  record_arguments("proof", prover().witness(false));
}

void Derivation::refute_arithmetic(const Witness& proof) {
  record("arithmetic", "proof", proof);
}

Cases Derivation::split(const Term& term) {
  record("split", "term", term);
  Cases cases(2);
  cases[0].constraints.push_back(relate(term, Relation::at_most, 0));
  cases[1].constraints.push_back(relate(term, Relation::greater, 0));
  return cases;
}

void Derivation::derive(Constraint constraint) {
  record("derive", "constraint", constraint);
  require(constraint);
  add_constraint(std::move(constraint));
}

void Derivation::assign(Unknown unknown, const Term& value) {
  record("assign", "variable", unknown, "term", value);
  require(relate(unknown, Relation::equal, value));
  substitute_number(unknown, value);
  if (unknown.is(Unknown::Kind::exponent)) {
    add_constraint({value});
  }
}

void Derivation::shift(Unknown exponent, const Term& amount) {
  record("shift", "variable", exponent, "term", amount);
  require(exponent - amount);
  substitute_number(exponent, exponent + amount);
  is_strict_ = is_strict_ || amount.constant.sign() > 0;
}

}  // namespace wordeq
