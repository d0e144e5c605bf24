// Integer polynomials. A word variable inside a term stands for its length.
#pragma once

#include <gmpxx.h>

#include <compare>
#include <cstdint>
#include <map>
#include <set>
#include <vector>

#include "core/limits.hpp"

namespace checker {

/// Word variables range over words, exponents over 0, 1, 2, ..., and integers over all integers.
enum class Kind : std::uint8_t { word, exponent, integer };

struct Variable {
  Kind kind;
  std::uint32_t index;

  auto operator<=>(const Variable&) const = default;
};

using Variables = std::set<Variable>;

bool has_kind(const Variables& variables, Kind kind);

/// A product of variables, sorted. The empty product is 1.
using Monomial = std::vector<Variable>;

class Term {
 public:
  Term() = default;
  Term(const mpz_class& constant) { add({}, constant); }
  Term(long constant) : Term(mpz_class(constant)) {}
  Term(Variable variable) { add({variable}, 1); }

  void add(const Monomial& monomial, const mpz_class& coefficient);
  Term& operator+=(const Term& other);
  Term& operator-=(const Term& other);
  friend Term operator+(Term left, const Term& right) { return left += right; }
  friend Term operator-(Term left, const Term& right) { return left -= right; }
  friend Term operator-(const Term& term) { return Term() - term; }
  /// The work is charged before it is done.
  Term times(const Term& other, Meter& meter) const;
  bool operator==(const Term& other) const { return coefficients_ == other.coefficients_; }
  bool operator<(const Term& other) const;

  /// The non-zero coefficients.
  const std::map<Monomial, mpz_class>& coefficients() const { return coefficients_; }
  mpz_class constant() const;
  bool is_constant() const;
  bool has_product() const;
  /// The sum of the absolute values of the coefficients, the constant included.
  mpz_class norm() const;
  /// The greatest common divisor of the coefficients without the constant, or 0 if there are none.
  mpz_class divisor() const;
  void collect(Variables& variables) const;
  Variables variables() const;

  /// The term with each variable in `values` replaced, all at once.
  Term substituted(const std::map<Variable, Term>& values, Meter& meter) const;

  /// True if the term is at least 0 at a glance: no negative coefficient, no integer variable.
  bool is_evident() const;

  /// The cost of copying the term, in units of work.
  std::size_t size() const;

 private:
  std::map<Monomial, mpz_class> coefficients_;
};

/// `term >= 0`, or `term = 0`.
struct Constraint {
  Term term;
  bool is_equality = false;

  /// True if the constraint fails at a glance.
  bool is_absurd() const;
};

}  // namespace checker
