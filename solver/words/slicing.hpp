// Takes constant words apart at any letter. Only the powers that hold that letter are opened. No
// exponent may be negative.
#pragma once

#include "words/store.hpp"

namespace wordeq {

/// The `size` symbols at an end of a word, written as two words in the order of writing.
struct Slice {
  std::size_t size = 0;
  Word outer;  ///< the part at that end
  Word inner;
};

/// The fewest symbols at an end that hold `length` letters, with just these letters in `outer`. The
/// word has that many before its first symbol that is not constant.
Slice slice(WordView word, End end, Integer length, Store& store);

/// The same with the letter that comes next, which `inner` spells out.
Slice slice_before_letter(WordView word, End end, const Integer& length, Store& store);

/// The value without its first `length` letters.
Word without_prefix(WordView constant, const Integer& length, Store& store);

/// The letters of the value.
Word spelled_out(WordView constant, const Store& store);

}  // namespace wordeq
