// Integers of any size: a machine word until it overflows, then GMP.
#pragma once

#include <compare>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>

#include "base/hash.hpp"

namespace wordeq {

class Integer {
 public:
  Integer() = default;
  Integer(std::int64_t value) : small_(value) {}
  Integer(const Integer& other)
      : small_(other.small_), big_(other.big_ ? other.clone() : nullptr) {}
  Integer(Integer&&) noexcept = default;
  Integer& operator=(const Integer& other) { return *this = Integer(other); }
  Integer& operator=(Integer&&) noexcept = default;
  ~Integer() = default;

  /// From now on, GMP calls `handler` when it gets no memory, instead of aborting. It may not
  /// return.
  static void on_exhaustion(void (*handler)());

  /// `digits` is a non-empty run of decimal digits.
  static Integer from_decimal(const std::string& digits);
  static Integer of_size(std::size_t size) { return static_cast<std::int64_t>(size); }
  std::string to_string() const;

  /// The value, if it fits a machine word.
  std::optional<std::int64_t> to_small() const {
    return big_ ? std::nullopt : std::optional(small_);
  }
  int sign() const { return static_cast<int>(small_ > 0) - static_cast<int>(small_ < 0); }
  bool is_zero() const { return small_ == 0; }
  bool is_unit() const { return !big_ && (small_ == 1 || small_ == -1); }
  Hash hash() const { return big_ ? big_hash() : static_cast<Hash>(small_); }
  /// The number of machine words that the value takes.
  std::size_t words() const { return big_ ? big_words() : 1; }

  friend Integer operator+(const Integer& a, const Integer& b) {
    std::int64_t sum = 0;
    const bool is_big = a.big_ || b.big_ || __builtin_add_overflow(a.small_, b.small_, &sum);
    return is_big ? slow(Operation::add, a, b) : Integer(sum);
  }
  friend Integer operator-(const Integer& a, const Integer& b) {
    std::int64_t rest = 0;
    const bool is_big = a.big_ || b.big_ || __builtin_sub_overflow(a.small_, b.small_, &rest);
    return is_big ? slow(Operation::subtract, a, b) : Integer(rest);
  }
  friend Integer operator*(const Integer& a, const Integer& b) {
    std::int64_t product = 0;
    const bool is_big = a.big_ || b.big_ || __builtin_mul_overflow(a.small_, b.small_, &product);
    return is_big ? slow(Operation::multiply, a, b) : Integer(product);
  }
  Integer operator-() const { return Integer() - *this; }
  Integer& operator+=(const Integer& other) { return *this = *this + other; }
  Integer& operator-=(const Integer& other) { return *this = *this - other; }

  friend bool operator==(const Integer& a, const Integer& b) {
    return a.big_ || b.big_ ? compare(a, b) == 0 : a.small_ == b.small_;
  }
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    return a.big_ || b.big_ ? compare(a, b) <=> 0 : a.small_ <=> b.small_;
  }

  /// The quotient, rounded down. `b` is not 0.
  friend Integer floor_div(const Integer& a, const Integer& b) {
    if (a.big_ || b.big_ || b.small_ < 0) {
      return slow(Operation::divide, a, b);
    }
    return a.small_ / b.small_ - static_cast<int>(a.small_ % b.small_ < 0);
  }
  /// The remainder of floor_div, which has the sign of `b`.
  friend Integer floor_mod(const Integer& a, const Integer& b) { return a - b * floor_div(a, b); }
  friend Integer ceil_div(const Integer& a, const Integer& b) { return -floor_div(-a, b); }
  /// The quotient that leaves a remainder from 0 up to, but without, |b|.
  friend Integer euclidean_div(const Integer& a, const Integer& b) {
    return b.sign() < 0 ? -floor_div(a, -b) : floor_div(a, b);
  }
  friend Integer abs(const Integer& a) { return a.sign() < 0 ? -a : a; }
  friend Integer gcd(const Integer& a, const Integer& b);

 private:
  enum class Operation { add, subtract, multiply, divide, gcd };
  struct Big;
  struct BigDeleter {
    void operator()(Big* big) const;
  };
  using BigPointer = std::unique_ptr<Big, BigDeleter>;

  static Integer slow(Operation operation, const Integer& a, const Integer& b);
  static int compare(const Integer& a, const Integer& b);
  BigPointer clone() const;
  Hash big_hash() const;
  std::size_t big_words() const;

  std::int64_t small_ = 0;  ///< the value, or its sign if `big_` is set
  BigPointer big_;          ///< set only if the value does not fit `small_`
};

}  // namespace wordeq
