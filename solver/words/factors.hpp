// Searches one constant word for another, exactly, and without expanding a long one.
#pragma once

#include "base/budget.hpp"
#include "words/store.hpp"

namespace wordeq {

/// The number of letters before the first occurrence. No exponent may be negative.
std::optional<Integer> find_factor(WordView pattern, WordView text, Store& store, Budget& budget);

/// Remembers the costly searches in one store. Related goals ask for the same ones again and again.
class FactorSearches {
 public:
  std::optional<Integer> find(WordView pattern, WordView text, Store& store, Budget& budget);

 private:
  std::map<std::pair<Word, Word>, std::optional<Integer>> known_;
};

}  // namespace wordeq
