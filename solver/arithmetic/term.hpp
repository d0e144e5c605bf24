// Linear terms over integer unknowns.
#pragma once

#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <span>

#include "base/integer.hpp"

namespace wordeq {

class Unknown {
 public:
  enum class Kind : std::uint8_t {
    length,    ///< a word variable; in a term, its length
    exponent,  ///< a natural number that counts towards the weight of a solution
    integer,   ///< any integer
    product,   ///< a product of lengths and exponents, which the Store names
    slack,     ///< internal to the simplex method
  };

  constexpr Unknown() = default;
  constexpr Unknown(Kind kind, std::size_t index)
      : code_((static_cast<std::uint32_t>(kind) << index_bits) |
              static_cast<std::uint32_t>(index)) {}

  Kind kind() const { return static_cast<Kind>(code_ >> index_bits); }
  std::uint32_t index() const { return code_ & ((1U << index_bits) - 1); }
  std::uint32_t code() const { return code_; }
  bool is(Kind other) const { return kind() == other; }
  bool is_natural() const { return !is(Kind::integer); }
  Unknown after(std::size_t steps) const { return {kind(), index() + steps}; }
  auto operator<=>(const Unknown&) const = default;

 private:
  static constexpr unsigned index_bits = 29;
  std::uint32_t code_ = 0;
};

class Term {
 public:
  struct Entry {
    Unknown unknown;
    Integer coefficient;

    bool operator==(const Entry&) const = default;
  };
  using Entries = boost::container::small_vector<Entry, 2>;

  Term() = default;
  // Without noexcept, which small_vector lacks, a growing vector would copy its terms.
  Term(Term&&) noexcept = default;
  Term& operator=(Term&&) noexcept = default;
  Term(const Term&) = default;
  Term& operator=(const Term&) = default;
  ~Term() = default;

  Term(Integer value) : constant(std::move(value)) {}
  Term(std::int64_t value) : constant(value) {}
  Term(Unknown unknown) { entries_.push_back({unknown, 1}); }
  /// The sum of entries in any order, with any repeats.
  static Term sum(Entries entries, Integer constant);

  /// Sorted by unknown. No coefficient is 0.
  std::span<const Entry> entries() const { return {entries_.data(), entries_.size()}; }
  bool is_constant() const { return entries_.empty(); }
  bool is_zero() const { return is_constant() && constant.is_zero(); }
  /// Null if the unknown does not occur.
  const Integer* find(Unknown unknown) const;
  Integer coefficient(Unknown unknown) const;

  /// Adds `factor * other`.
  void add(const Integer& factor, const Term& other);
  void add(const Integer& coefficient, Unknown unknown);
  void scale(const Integer& factor);
  /// The greatest common divisor of the coefficients; 0 for a constant.
  Integer content() const;
  /// `divisor` is positive and divides every coefficient. The constant is rounded down.
  void divide(const Integer& divisor);

  /// True if no coefficient, the constant included, is negative, and every unknown is natural.
  bool is_evident() const { return constant.sign() >= 0 && has_sign(1); }
  /// True if `-term - 1` is evident.
  bool is_evidently_negative() const { return constant.sign() < 0 && has_sign(-1); }
  /// True if every unknown is natural and has a coefficient of this sign.
  bool has_sign(int sign) const;
  bool has_only(Unknown::Kind kind) const;

  Hash hash() const;
  /// The cost of an operation on the term, in units of work.
  std::size_t cost() const;
  bool operator==(const Term&) const = default;

  Integer constant;

 private:
  Entries entries_;
};

Term operator+(Term left, const Term& right);
Term operator-(Term left, const Term& right);
Term operator-(Term term);
Term operator*(const Integer& factor, Term term);

/// `term >= 0`, or `term = 0`.
struct Constraint {
  Term term;
  bool is_equality = false;

  bool operator==(const Constraint&) const = default;
};

}  // namespace wordeq
