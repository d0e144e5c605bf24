// Exact equality of compressed words, by recompression (Jeż, "Word equations: lecture notes").
#pragma once

#include <vector>

#include "core/words.hpp"

namespace checker {

/// Gives each word a number, such that two words get the same number exactly if they spell the same
/// text. The words hold no variables and no negative exponents. They are never expanded.
std::vector<std::size_t> identify(const std::vector<Word>& words, WordTable& table);

}  // namespace checker
