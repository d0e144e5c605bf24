// Exact equality and matching of compressed words, by recompression, which is due to Jeż.
#pragma once

#include <vector>

#include "core/words.hpp"

namespace checker {

/// Gives each word a number, such that two words get the same number exactly if they spell the same
/// text. The words hold no variables and no negative exponents. They are never expanded.
std::vector<std::size_t> identify(const std::vector<Word>& words, WordTable& table);

/// True if the text of `pattern` is a factor of that of `text`. Both are words as above.
bool is_factor(const Word& pattern, const Word& text, WordTable& table);

}  // namespace checker
