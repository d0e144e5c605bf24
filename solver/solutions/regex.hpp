// Writes an automaton as a regular expression of the .weq format, by eliminating its states.
#pragma once

#include <string>

#include "automata/automaton.hpp"

namespace wordeq {

/// Nothing if the expression would be too long to read. The automaton is trim and has a word.
std::optional<std::string> regex_of(const Automaton& automaton);

}  // namespace wordeq
