// Limits that keep a small certificate from causing unbounded work. docs/command-line.md lists
// them.
#pragma once

#include <cstddef>

#include "core/errors.hpp"

namespace checker {

struct Limit {
  std::size_t most;
  const char* what;

  void enforce(std::size_t amount) const {
    if (amount > most) {
      throw LimitReached(message("more than ", most, " ", what));
    }
  }
};

inline constexpr Limit word_limit{std::size_t{1} << 26, "items in one word"};
inline constexpr Limit symbol_limit{std::size_t{1} << 31, "powers, languages or symbols"};
inline constexpr Limit degree_limit{64, "factors in a monomial"};
inline constexpr Limit nesting_limit{2000, "levels of nesting"};

/// What an entry of a set or a map with small keys costs, in units of work.
inline constexpr std::size_t cost_of_note = 8;

/// Counts work, roughly one unit for each item of a word that is read or written. Whatever is
/// stored has been charged, at one unit for at most eight bytes.
class Meter {
 public:
  void charge(std::size_t units) { limit_.enforce(spent_ += units); }
  /// Larger files may take more work.
  void allow_for(std::size_t bytes) { limit_.most += 1024 * bytes; }

 private:
  Limit limit_{std::size_t{1} << 30, "units of work"};
  std::size_t spent_ = 0;
};

}  // namespace checker
