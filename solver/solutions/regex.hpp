// Writes an automaton as a regular expression of the .weq format, by eliminating its states.
#pragma once

#include <string>

#include "automata/automaton.hpp"

namespace wordeq {

/// Writes letters one by one, for a syntax without classes.
using LetterSpelling = std::function<std::string(char32_t)>;

/// Nothing if the expression would be too long to read. The automaton is trim and has a word.
std::optional<std::string> regex_of(const Automaton& automaton, const LetterSpelling& spell = {});

}  // namespace wordeq
