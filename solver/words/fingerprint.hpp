// Polynomial hashes of constant words, computed without expanding them. Equal texts have equal
// fingerprints; different texts almost always have different ones.
#pragma once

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

 private:
  Fingerprint of_symbols(WordView word) const;

  const Store& store_;
  std::map<Symbol, Fingerprint> powers_;
};

}  // namespace wordeq
