#include "words/fingerprint.hpp"

#include <algorithm>

#include "words/comparison.hpp"

namespace wordeq {
namespace {

constexpr Residue radix = Residue::of_hash(mix(1, 1));

Fingerprint joined(Fingerprint first, Fingerprint second) {
  return {first.hash * second.scale + second.hash, first.scale * second.scale};
}

/// The scale has an order that divides p - 1, and the hash is a geometric series in it, so the
/// fingerprint depends on the number of copies only modulo p(p - 1).
Fingerprint repeated(Fingerprint once, const Integer& copies) {
  constexpr auto prime = static_cast<std::int64_t>(Residue::modulus);
  Fingerprint result;
  for (Integer left = floor_mod(copies, Integer(prime) * Integer(prime - 1)); !left.is_zero();
       left = floor_div(left, 2), once = joined(once, once)) {
    if (floor_mod(left, 2) == 1) {
      result = joined(result, once);
    }
  }
  return result;
}

}  // namespace

Fingerprint Fingerprints::of_symbols(WordView word) const {
  Fingerprint result;
  for (const Symbol symbol : word) {
    result =
        joined(result, symbol.is_letter() ? Fingerprint{Residue::of_hash(symbol.code() + 1), radix}
                                          : powers_.at(symbol));
  }
  return result;
}

bool Fingerprints::are_equal(WordView left, WordView right, Budget& budget) {
  return std::ranges::equal(left, right) ||
         (of(left) == of(right) && wordeq::are_equal(left, right, store_, budget));
}

Fingerprint Fingerprints::of(WordView constant) {
  const auto is_new = [&](Symbol symbol) { return !powers_.contains(symbol); };
  for (const Symbol symbol : store_.powers_in(constant, is_new)) {
    const Power& power = store_[symbol];
    powers_[symbol] = repeated(of_symbols(power.base), power.exponent.constant);
  }
  return of_symbols(constant);
}

}  // namespace wordeq
