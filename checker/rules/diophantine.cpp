// Refutations of integer constraints. The checker multiplies, adds and rounds; it never solves.
#include "input/notation.hpp"
#include "rules/step.hpp"

namespace checker {
namespace {

/// Something that holds in every solution under consideration: [multiplier, source, index].
Constraint premise(Json json, const std::vector<Constraint>& facts, const Step& step) {
  const std::vector<Json> parts = json.elements();
  json.require(parts.size() == 1 || parts.size() == 3, "expected [multiplier, source, index]");
  Constraint known{1};
  if (parts.size() == 3 && parts[1].string() == "length") {
    known = step.equally_long(parts[2].pick(step.goal.equations));
  } else if (parts.size() == 3) {
    const bool is_fact = parts[1].string() == "fact";
    parts[1].require(is_fact || parts[1].string() == "constraint",
                     "expected constraint, fact or length");
    known = parts[2].pick(is_fact ? facts : step.goal.constraints);
  }
  const Term multiplier = read_term(parts[0]);
  json.require(known.is_equality || multiplier.is_evident(),
               "the multiplier of an inequality may be negative");
  step.table.meter.charge(known.term.size());
  return {multiplier.times(known.term, step.table.meter), known.is_equality};
}

/// Divides by the common divisor g of the variables' coefficients. Every monomial is an integer, so
/// g*t + c >= 0 gives t + floor(c/g) >= 0, and g*t + c = 0 is impossible unless g divides c.
Constraint rounded(const Constraint& constraint) {
  const mpz_class divisor = constraint.term.divisor();
  if (divisor <= 1) {
    return constraint;
  }
  if (constraint.is_equality && constraint.term.constant() % divisor != 0) {
    return {-1};
  }
  Constraint result{0, constraint.is_equality};
  for (const auto& [monomial, coefficient] : constraint.term.coefficients()) {
    mpz_class quotient;
    mpz_fdiv_q(quotient.get_mpz_t(), coefficient.get_mpz_t(), divisor.get_mpz_t());
    result.term.add(monomial, quotient);
  }
  return result;
}

/// A sum of terms that are at least 0 is at least 0; a sum of zeros is zero.
Constraint combination(Json line, const std::vector<Constraint>& facts, const Step& step) {
  Constraint sum{0, true};
  for (const Json summand : line.elements()) {
    const Constraint next = premise(summand, facts, step);
    sum.term += next.term;
    sum.is_equality = sum.is_equality && next.is_equality;
  }
  if (step.table.log != nullptr) {
    step.table.log->sum(sum);
  }
  return rounded(sum);
}

}  // namespace

void Step::check_witness(Json proof, std::vector<Constraint>& facts) const {
  const std::size_t given = facts.size();
  const std::vector<Json> lines = proof.elements();
  const bool ends_in_split = !lines.empty() && lines.back().is_object();
  for (std::size_t i = 0; i + (ends_in_split ? 1 : 0) < lines.size(); ++i) {
    facts.push_back(combination(lines[i], facts, *this));
  }
  if (ends_in_split) {
    // An integer is at most 0 or at least 1.
    const Term term = read_term(lines.back()["split"]);
    facts.push_back({-term});
    check_witness(lines.back()["low"], facts);
    facts.back() = {term - 1};
    check_witness(lines.back()["high"], facts);
  } else {
    proof.require(!facts.empty() && facts.back().is_absurd(),
                  "the arithmetic does not end in a contradiction");
  }
  facts.resize(given);
}

}  // namespace checker
