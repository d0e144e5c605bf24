// Hashing with fixed constants, so that runs repeat exactly.
#pragma once

#include <cstdint>

namespace wordeq {

using Hash = std::uint64_t;

/// Folds `value` into `seed`. The order of folding matters.
constexpr Hash mix(Hash seed, std::uint64_t value) {
  Hash h = (seed + 0x2545F4914F6CDD1D) * 0xD6E8FEB86659FD93 + value;
  h = (h ^ (h >> 32U)) * 0xBF58476D1CE4E5B9;
  return h ^ (h >> 31U);
}

}  // namespace wordeq
