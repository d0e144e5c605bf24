// Limits that keep a small certificate from causing unbounded work. docs/limits.md lists them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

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

inline constexpr Limit file_limit{UINT32_MAX, "bytes in a file"};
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
  /// For looking up a key. Keys can be chosen to collide, whatever the hash function is.
  void charge_bucket(const auto& hashed, const auto& key) {
    charge(hashed.empty() ? 0 : hashed.bucket_size(hashed.bucket(key)));
  }
  /// Larger files may take more work.
  void allow_for(std::size_t bytes) { limit_.most += 1024 * bytes; }
  /// So may a run with the rule `cosets`, whose candidates grow fast with a relator's length.
  void allow_for_cosets() { limit_.most += std::exchange(more_for_cosets_, 0); }
  void allow_only(std::size_t units) {
    limit_.most = units;
    more_for_cosets_ = 0;
  }

 private:
  Limit limit_{std::size_t{1} << 28, "units of work (--max-work allows more)"};
  std::size_t more_for_cosets_ = std::size_t{3} << 28;
  std::size_t spent_ = 0;
};

}  // namespace checker
