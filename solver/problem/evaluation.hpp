// The values of the string functions. A long word stays compressed.
#pragma once

#include "problem/problem.hpp"

namespace wordeq {

/// A constant word, an integer or a truth value.
using Constant = std::variant<Word, Integer, bool>;

/// A function that gives neither of these gives an integer.
bool gives_word(StringFunction function);
bool gives_truth(StringFunction function);

/// The operands are constant. Throws GaveUp if millions of letters would have to be gone through
/// one by one.
Constant evaluate(const Call& call, Store& store, Budget& budget);

/// The words that start with one of the language, and those that have one as a factor.
Language starting_with(Language language, Languages& languages);
Language containing(Language language, Languages& languages);
/// The language without the empty word.
Language nonempty(Language language, Languages& languages);

}  // namespace wordeq
