// Arithmetic modulo the prime 2^61 - 1, for fingerprints.
#pragma once

#include "base/integer.hpp"

namespace wordeq {

class Residue {
 public:
  static constexpr std::uint64_t modulus = (std::uint64_t{1} << 61U) - 1;

  constexpr Residue() = default;
  static constexpr Residue of_hash(Hash hash) { return Residue(hash % modulus); }
  static Residue of(const Integer& value) {
    constexpr auto prime = static_cast<std::int64_t>(modulus);
    const bool is_reduced = value.sign() >= 0 && value < prime;
    return Residue(
        static_cast<std::uint64_t>(*(is_reduced ? value : floor_mod(value, prime)).to_small()));
  }

  std::uint64_t value() const { return value_; }
  friend Residue operator+(Residue a, Residue b) {
    const std::uint64_t sum = a.value_ + b.value_;
    return Residue(sum >= modulus ? sum - modulus : sum);
  }
  friend Residue operator*(Residue a, Residue b) {
    const __uint128_t product = static_cast<__uint128_t>(a.value_) * b.value_;
    return Residue(static_cast<std::uint64_t>(product) & modulus) +
           Residue(static_cast<std::uint64_t>(product >> 61U));
  }
  auto operator<=>(const Residue&) const = default;

 private:
  explicit constexpr Residue(std::uint64_t value) : value_(value) {}

  std::uint64_t value_ = 0;
};

}  // namespace wordeq
