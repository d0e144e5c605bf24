// Polynomial hashes of constant words, computed without expanding them. Equal texts have equal
// fingerprints; different texts have different ones unless they were built to collide.
#pragma once

#include "base/budget.hpp"
#include "base/residue.hpp"
#include "words/store.hpp"

namespace wordeq {

struct Fingerprint {
  Residue hash;
  Residue scale = Residue::of_hash(1);  ///< the radix to the power of the length

  bool operator==(const Fingerprint&) const = default;
};

class Fingerprints {
 public:
  explicit Fingerprints(const Store& store) : store_(store) {}

  Fingerprint of(WordView constant);
  /// Exact, and quick for most words that differ.
  bool are_equal(WordView left, WordView right, Budget& budget);

 private:
  Fingerprint of_symbols(WordView word) const;

  const Store& store_;
  std::map<Symbol, Fingerprint> powers_;
};

}  // namespace wordeq
