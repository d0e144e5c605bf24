#include "core/term.hpp"

#include <algorithm>
#include <bit>
#include <iterator>

namespace checker {

constexpr std::size_t cost_of_entry = 32;

bool has_kind(const Variables& variables, Kind kind) {
  const auto first = variables.lower_bound({kind, 0});
  return first != variables.end() && first->kind == kind;
}

void Term::add(const Monomial& monomial, const mpz_class& coefficient) {
  const auto entry = coefficients_.try_emplace(monomial).first;
  entry->second += coefficient;
  if (entry->second == 0) {
    coefficients_.erase(entry);
  }
}

Term& Term::operator+=(const Term& other) {
  for (const auto& [monomial, coefficient] : other.coefficients_) {
    add(monomial, coefficient);
  }
  return *this;
}

Term& Term::operator-=(const Term& other) {
  for (const auto& [monomial, coefficient] : other.coefficients_) {
    add(monomial, -coefficient);
  }
  return *this;
}

Term Term::times(const Term& other, Meter& meter) const {
  meter.charge(coefficients_.empty() || other.coefficients_.empty() ? size() + other.size() : 0);
  Term product;
  for (const auto& [first, a] : coefficients_) {
    for (const auto& [second, b] : other.coefficients_) {
      // Products, and the common divisors that follow them, take a little more than linear time.
      const std::size_t limbs = mpz_size(a.get_mpz_t()) + mpz_size(b.get_mpz_t());
      const std::size_t logarithm = std::bit_width(limbs);
      meter.charge(cost_of_entry + 2 * (first.size() + second.size()) +
                   limbs * logarithm * logarithm);
      degree_limit.enforce(first.size() + second.size());
      Monomial monomial;
      std::merge(first.begin(), first.end(), second.begin(), second.end(),
                 std::back_inserter(monomial));
      product.add(monomial, a * b);
    }
  }
  return product;
}

bool Term::operator<(const Term& other) const {
  return coefficients_ < other.coefficients_;
}

mpz_class Term::constant() const {
  const auto entry = coefficients_.find({});
  return entry == coefficients_.end() ? mpz_class(0) : entry->second;
}

bool Term::is_constant() const {
  return coefficients_.size() == coefficients_.count({});
}

bool Term::has_product() const {
  return std::any_of(coefficients_.begin(), coefficients_.end(),
                     [](const auto& entry) { return entry.first.size() > 1; });
}

mpz_class Term::norm() const {
  mpz_class sum = 0;
  for (const auto& entry : coefficients_) {
    sum += abs(entry.second);
  }
  return sum;
}

mpz_class Term::divisor() const {
  mpz_class common = 0;
  for (const auto& [monomial, coefficient] : coefficients_) {
    common = monomial.empty() ? common : gcd(common, coefficient);
  }
  return common;
}

Variables Term::variables() const {
  Variables found;
  collect(found);
  return found;
}

void Term::collect(Variables& variables) const {
  for (const auto& entry : coefficients_) {
    variables.insert(entry.first.begin(), entry.first.end());
  }
}

Term Term::substituted(const std::map<Variable, Term>& values, Meter& meter) const {
  const auto is_replaced = [&](Variable variable) { return values.contains(variable); };
  Term result;
  for (const auto& [monomial, coefficient] : coefficients_) {
    if (std::none_of(monomial.begin(), monomial.end(), is_replaced)) {
      result.add(monomial, coefficient);
      continue;
    }
    Term product = coefficient;
    for (const Variable factor : monomial) {
      product = product.times(is_replaced(factor) ? values.at(factor) : Term(factor), meter);
    }
    result += product;
  }
  return result;
}

bool Term::is_evident() const {
  const auto is_integer = [](Variable variable) { return variable.kind == Kind::integer; };
  return std::all_of(coefficients_.begin(), coefficients_.end(), [&](const auto& entry) {
    return entry.second > 0 && std::none_of(entry.first.begin(), entry.first.end(), is_integer);
  });
}

std::size_t Term::size() const {
  std::size_t size = cost_of_entry / 2;
  for (const auto& entry : coefficients_) {
    size += cost_of_entry + 2 * (entry.first.size() + mpz_size(entry.second.get_mpz_t()));
  }
  return size;
}

bool Constraint::is_absurd() const {
  return (-term - 1).is_evident() || (is_equality && (term - 1).is_evident());
}

}  // namespace checker
