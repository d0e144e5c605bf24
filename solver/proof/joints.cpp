#include "proof/joints.hpp"

#include <algorithm>

namespace wordeq {

LetterPair mirror_of(LetterPair pair, const Store& store) {
  return {store.partner(pair.second), store.partner(pair.first)};
}

Joints::Joints(LetterPair pair, bool is_mirrored, const Store& store)
    : store_(store),
      pairs_{pair, is_mirrored ? mirror_of(pair, store) : pair},
      count_(pairs_[0] == pairs_[1] ? 1 : 2),
      is_mirrored_(is_mirrored) {
  if (joins(pair.second, pair.first)) {
    turn_ = pair.is_block() ? 1 : 2;
  }
}

std::optional<Symbol> Joints::next(Symbol letter) const {
  for (const auto& [first, second] : pairs()) {
    if (first == letter) {
      return second;
    }
  }
  return std::nullopt;
}

bool Joints::ends_joint(Symbol letter) const {
  return pairs_[0].second == letter || pairs_[1].second == letter;
}

Word Joints::chain(Symbol first, std::size_t size) const {
  Word letters;
  while (letters.size() < size) {
    letters.push_back(letters.empty() ? first : *next(letters.back()));
  }
  return letters;
}

Symbol Joints::opposite_start(Symbol first, const Integer& size) const {
  if (!is_mirrored_) {
    return first;
  }
  const Integer short_size = turn_ == 0 ? size : floor_mod(size - 1, Integer::of_size(turn_)) + 1;
  return store_.partner(chain(first, std::size_t(*short_size.to_small())).back());
}

bool Joints::is_in_run(Symbol symbol) const {
  if (!symbol.is_power()) {
    return starts_joint(symbol) || ends_joint(symbol);
  }
  const Word& base = store_[symbol].base;
  return base.size() == turn_ && joins(base.back(), base.front());
}

Symbol Joints::tip(WordView run, End end) const {
  const Symbol symbol = from_end(run, end);
  return symbol.is_power() ? from_end(store_[symbol].base, end) : symbol;
}

std::size_t Joints::run_size(WordView word) const {
  std::size_t size = 0;
  while (
      size < word.size() && is_in_run(word[size]) &&
      (size == 0 || joins(tip(word.first(size), End::back), tip(word.subspan(size), End::front)))) {
    ++size;
  }
  return size;
}

}  // namespace wordeq
