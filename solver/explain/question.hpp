// The problem as the checker has read it: its setting, its formula and its calls.
#pragma once

#include "explain/vocabulary.hpp"

namespace wordeq::explain {

/// A literal of the question's formula, with "and", "or" and "not".
std::string literal_text(const Json& question, std::int64_t literal, Vocabulary& words);
/// The first of many, and how many more there are.
std::vector<std::string> literals_text(const Json& question, const Json& literals,
                                       Vocabulary& words);

/// Says what the result of each call stands for, from the call `first` on.
void explain_calls(const Json& question, std::size_t first, Vocabulary& words, Block& block);

void explain_question(const Json& question, Vocabulary& words, Block& block);

}  // namespace wordeq::explain
