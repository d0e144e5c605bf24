#include "words/word.hpp"

#include <algorithm>

namespace wordeq {

Hash hash_of(WordView word) {
  Hash hash = word.size();
  for (const Symbol symbol : word) {
    hash = mix(hash, symbol.code());
  }
  return hash;
}

bool is_plain(WordView word) {
  return std::all_of(word.begin(), word.end(), [](Symbol symbol) { return symbol.is_letter(); });
}

std::size_t root_size(WordView word) {
  for (std::size_t size = 1; 2 * size <= word.size(); ++size) {
    if (word.size() % size == 0 &&
        std::ranges::equal(word.subspan(size), word.first(word.size() - size))) {
      return size;
    }
  }
  return word.size();
}

}  // namespace wordeq
