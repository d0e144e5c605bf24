#include "words/word.hpp"

#include <algorithm>

namespace wordeq {

Word extended(WordView outer, End end, WordView inner) {
  Word word;
  word.reserve(outer.size() + inner.size());
  append(word, end == End::front ? outer : inner);
  append(word, end == End::front ? inner : outer);
  return word;
}

Hash hash_of(WordView word) {
  Hash hash = word.size();
  for (const Symbol symbol : word) {
    hash = mix(hash, symbol.code());
  }
  return hash;
}

std::u32string codes_of(WordView letters) {
  std::u32string codes;
  std::ranges::transform(letters, std::back_inserter(codes), &Symbol::index);
  return codes;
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

std::size_t common_size(WordView left, WordView right, End end) {
  if (end == End::front) {
    return std::mismatch(left.begin(), left.end(), right.begin(), right.end()).first - left.begin();
  }
  return std::mismatch(left.rbegin(), left.rend(), right.rbegin(), right.rend()).first -
         left.rbegin();
}

std::vector<std::uint32_t> self_matches(WordView word) {
  std::vector<std::uint32_t> matches(word.size(), static_cast<std::uint32_t>(word.size()));
  // The match that reaches furthest repeats the start of the word, whose matches are known.
  std::size_t start = 0;
  std::size_t reach = 0;
  for (std::size_t i = 1; i < word.size(); ++i) {
    std::size_t size = i < reach ? std::min<std::size_t>(matches[i - start], reach - i) : 0;
    while (i + size < word.size() && word[size] == word[i + size]) {
      ++size;
    }
    matches[i] = static_cast<std::uint32_t>(size);
    if (i + size > reach) {
      start = i;
      reach = i + size;
    }
  }
  return matches;
}

std::optional<std::size_t> find_symbols(WordView pattern, WordView text) {
  const std::vector<std::uint32_t> matches = self_matches(extended(pattern, End::front, text));
  for (std::size_t place = 0; place < text.size(); ++place) {
    if (matches[pattern.size() + place] >= pattern.size()) {
      return place;
    }
  }
  return std::nullopt;
}

}  // namespace wordeq
