#include "rules/diophantine.hpp"

#include "input/notation.hpp"

namespace checker {
namespace {

/// Something that holds in every solution under consideration: [multiplier, source, index].
Constraint premise(Json json, const Goal& goal, const std::vector<Constraint>& facts,
                   WordTable& table) {
  const std::vector<Json> parts = json.elements();
  json.require(parts.size() == 1 || parts.size() == 3, "expected [multiplier, source, index]");
  Constraint known{1};
  if (parts.size() == 3) {
    const std::string_view source = parts[1].string();
    if (source == "constraint") {
      known = goal.constraints[parts[2].index(goal.constraints.size())];
    } else if (source == "fact") {
      known = facts[parts[2].index(facts.size())];
    } else {
      parts[1].require(source == "length", "expected constraint, fact or length");
      const auto& [left, right] = goal.equations[parts[2].index(goal.equations.size())];
      known = {table.length(left) - table.length(right), true};
    }
  }
  const Term multiplier = read_term(parts[0]);
  json.require(known.is_equality || multiplier.is_evident(),
               "the multiplier of an inequality may be negative");
  table.meter.charge(known.term.size());
  return {multiplier.times(known.term, table.meter), known.is_equality};
}

/// Divides by the common divisor g of the variables' coefficients. Every monomial is an integer, so
/// g*t + c >= 0 gives t + floor(c/g) >= 0, and g*t + c = 0 is impossible unless g divides c.
Constraint rounded(const Constraint& constraint) {
  mpz_class divisor = 0;
  for (const auto& [monomial, coefficient] : constraint.term.coefficients()) {
    divisor = monomial.empty() ? divisor : gcd(divisor, coefficient);
  }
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
Constraint combination(Json line, const Goal& goal, const std::vector<Constraint>& facts,
                       WordTable& table) {
  Constraint sum{0, true};
  for (const Json summand : line.elements()) {
    const Constraint next = premise(summand, goal, facts, table);
    sum.term += next.term;
    sum.is_equality = sum.is_equality && next.is_equality;
  }
  return rounded(sum);
}

/// Leaves `facts` as it found them.
void check_lines(Json proof, const Goal& goal, std::vector<Constraint>& facts, WordTable& table) {
  const std::size_t given = facts.size();
  const std::vector<Json> lines = proof.elements();
  const bool ends_in_split = !lines.empty() && lines.back().is_object();
  for (std::size_t i = 0; i + (ends_in_split ? 1 : 0) < lines.size(); ++i) {
    facts.push_back(combination(lines[i], goal, facts, table));
  }
  if (ends_in_split) {
    // An integer is at most 0 or at least 1.
    const Term term = read_term(lines.back()["split"]);
    facts.push_back({-term});
    check_lines(lines.back()["low"], goal, facts, table);
    facts.back() = {term - 1};
    check_lines(lines.back()["high"], goal, facts, table);
  } else {
    proof.require(!facts.empty() && facts.back().is_absurd(),
                  "the arithmetic does not end in a contradiction");
  }
  facts.resize(given);
}

}  // namespace

void check_contradiction(Json proof, const Goal& goal, std::vector<Constraint> facts,
                         WordTable& table) {
  check_lines(proof, goal, facts, table);
}

}  // namespace checker
