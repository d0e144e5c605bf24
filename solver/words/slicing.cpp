#include "words/slicing.hpp"

#include <algorithm>

namespace wordeq {
namespace {

/// How many symbols at this end fit into `length`, which is lowered by theirs.
std::size_t pass_symbols(WordView word, End end, Integer& length, const Store& store) {
  std::size_t size = 0;
  for (; length.sign() > 0; ++size) {
    const Symbol symbol = from_end(word, end, size);
    if (symbol.is_letter()) {
      length -= 1;
    } else if (store[symbol].length.constant <= length) {
      length -= store[symbol].length.constant;
    } else {
      break;
    }
  }
  return size;
}

/// Appends the symbols in the order in which they are met from `end`.
void append_from(Word& word, WordView more, End end) {
  if (end == End::front) {
    append(word, more);
  } else {
    word.insert(word.end(), more.rbegin(), more.rend());
  }
}

void append_copies(Word& word, const Power& power, const Integer& copies, Store& store) {
  if (copies.sign() > 0) {
    append(word, store.power(power.base, copies));
  }
}

Symbol letter_after(WordView word, End end, const Integer& length, const Store& store) {
  for (Integer wanted = length + 1;;) {
    const std::size_t size = pass_symbols(word, end, wanted, store);
    const Symbol symbol = from_end(word, end, wanted.is_zero() ? size - 1 : size);
    if (symbol.is_letter()) {
      return symbol;
    }
    word = store[symbol].base;
    wanted = floor_mod(wanted - 1, store[symbol].base_length.constant) + 1;
  }
}

}  // namespace

/// Both parts grow towards the place of the cut, and one of them is turned round in the end.
Slice slice(WordView word, End end, Integer length, Store& store) {
  std::size_t size = pass_symbols(word, end, length, store);
  Slice parts{size + (length.is_zero() ? 0 : 1), {}, {}};
  append_from(parts.outer, at_end(word, end, size), end);
  while (!length.is_zero()) {
    const Power& power = store[from_end(word, end, size)];
    const Integer copies = floor_div(length, power.base_length.constant);
    length -= copies * power.base_length.constant;
    append_copies(parts.outer, power, copies, store);
    append_copies(parts.inner, power, power.exponent.constant - copies - length.sign(), store);
    if (!length.is_zero()) {
      word = power.base;
      size = pass_symbols(word, end, length, store);
      const std::size_t beyond = word.size() - size - (length.is_zero() ? 0 : 1);
      append_from(parts.outer, at_end(word, end, size), end);
      append_from(parts.inner, at_end(word, opposite(end), beyond), opposite(end));
    }
  }
  std::ranges::reverse(end == End::front ? parts.inner : parts.outer);
  return parts;
}

Slice slice_before_letter(WordView word, End end, const Integer& length, Store& store) {
  Slice parts = slice(word, end, length + 1, store);
  parts.outer = slice(word, end, length, store).outer;
  parts.inner = extended(Word{letter_after(word, end, length, store)}, end, parts.inner);
  return parts;
}

Word without_prefix(WordView constant, const Integer& length, Store& store) {
  const Slice parts = slice(constant, End::front, length, store);
  return extended(parts.inner, End::front, constant.subspan(parts.size));
}

Word spelled_out(WordView constant, const Store& store) {
  Word letters;
  Word pending(constant.rbegin(), constant.rend());
  while (!pending.empty()) {
    const Symbol symbol = pending.back();
    pending.pop_back();
    if (symbol.is_letter()) {
      letters.push_back(symbol);
      continue;
    }
    const Power& power = store[symbol];
    for (Integer i; !power.length.is_zero() && i < power.exponent.constant; i += 1) {
      append_from(pending, power.base, End::back);
    }
  }
  return letters;
}

}  // namespace wordeq
