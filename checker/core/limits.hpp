// Limits that keep a small certificate from causing unbounded work. docs/command-line.md lists
// them.
#pragma once

#include <cstddef>
#include <string>

#include "core/errors.hpp"

namespace checker {

struct Limit {
  std::size_t most;
  const char* what;

  void enforce(std::size_t amount) const {
    if (amount > most) {
      throw LimitReached("more than " + std::to_string(most) + " " + what);
    }
  }
};

inline constexpr Limit word_limit{std::size_t{1} << 26, "items in one word"};
inline constexpr Limit bit_limit{std::size_t{1} << 24, "bits in a product"};
inline constexpr Limit monomial_limit{std::size_t{1} << 20, "monomials in a product"};
inline constexpr Limit degree_limit{64, "factors in a monomial"};
inline constexpr Limit nesting_limit{2000, "levels of nesting"};
inline constexpr Limit work_limit{std::size_t{1} << 30, "units of work"};

/// Counts work, roughly one unit for each item of a word that is read or written.
class Meter {
 public:
  void charge(std::size_t units) { work_limit.enforce(spent_ += units); }

 private:
  std::size_t spent_ = 0;
};

}  // namespace checker
