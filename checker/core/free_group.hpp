// Regular languages over the letters of a free group. The table's involution swaps inverses.
#pragma once

#include "core/words.hpp"

namespace checker {

/// The words of these generators and their inverses in which no letter is next to its inverse.
Language reduced_words(WordView generators, WordTable& table);

/// The words that arise from those of the language by removing adjacent inverse letters, any number
/// of times. The language has only generators and their inverses.
Language descendants(Language language, WordTable& table);

}  // namespace checker
