// What becomes of a language when letters are renamed, or when a new letter stands for a word.
#pragma once

#include "automata/automaton.hpp"
#include "base/integer.hpp"

namespace wordeq {

/// Takes the place of a letter that is given a new meaning. No rule of recompression may name it.
inline constexpr char32_t spare_letter = last_code_point;

/// Every letter from `first` to `last` becomes `to`.
struct LetterRange {
  char32_t first;
  char32_t last;
  char32_t to;
};

/// Ascending and disjoint. A letter that is in no range stays.
using LetterMap = std::vector<LetterRange>;

char32_t image_of(char32_t letter, const LetterMap& map);
Automaton renamed(const Automaton& automaton, const LetterMap& map);

/// Ranges that cover the alphabet, with the number of a class as `to`. Letters of one class act
/// alike in all the automata. Classes are numbered in an order that depends only on how they act.
LetterMap letter_classes(std::span<const Automaton* const> automata, Budget& budget);

States states_after_letters(const Automaton& automaton, States from, std::u32string_view word);

/// Blocks of a word that have at least `threshold` copies act alike in a deterministic automaton
/// if their lengths agree modulo `period`.
struct BlockCycle {
  std::size_t threshold = 0;
  Integer period = 1;
};

BlockCycle block_cycle(const Automaton& deterministic, std::u32string_view word, Budget& budget);

/// The states that a block of `first + step * k` copies leads to, for any natural k.
States states_after_block(const Automaton& deterministic, State from, std::u32string_view word,
                          const Integer& first, const Integer& step, Budget& budget);

/// `letter` leads from each state to those that `meaning` gives. The spare takes over its old part.
Automaton with_meaning(const Automaton& automaton, char32_t letter,
                       const std::function<States(State)>& meaning);

}  // namespace wordeq
