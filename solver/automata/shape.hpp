// What a minimal automaton with at least one word shows about the form of its words.
#pragma once

#include <string>

#include "automata/automaton.hpp"

namespace wordeq {

/// The words `prefix · root* · suffix`, or without a root, all with this prefix and this suffix.
struct Shape {
  std::u32string prefix;
  std::optional<std::u32string> root;
  std::u32string suffix;
};

/// A shape with a root that has exactly the automaton's words. A single word has an empty root.
std::optional<Shape> exact_shape(const Automaton& minimal);

/// The longest prefix that all words have, and the longest suffix that all have after it.
Shape common_ends(const Automaton& minimal);

/// True if the length of a word decides whether it is accepted.
bool is_about_lengths_only(const Automaton& minimal);

}  // namespace wordeq
