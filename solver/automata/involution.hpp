// The involution on the letters, and the automata that go with it.
#pragma once

#include <map>

#include "automata/automaton.hpp"

namespace wordeq {

class Involution {
 public:
  void pair(char32_t first, char32_t second);

  /// The partner, or the letter itself if it is fixed.
  char32_t operator()(char32_t letter) const {
    const auto entry = partners_.find(letter);
    return entry == partners_.end() ? letter : entry->second;
  }
  bool moves(char32_t letter) const { return partners_.contains(letter); }
  /// The letters that are moved, each with its partner.
  const std::map<char32_t, char32_t>& partners() const { return partners_; }
  /// The first one from `a` on.
  char32_t fixed_letter() const;

  /// The same transitions, cut so that each reads one moved letter or only fixed ones.
  Transitions separated(const Transitions& transitions) const;

  /// Accepts the empty word and the fixed letters.
  Automaton short_palindromes() const;
  /// Accepts the mirror images of the automaton's words.
  Automaton mirrored(const Automaton& automaton) const;
  /// Accepts the words that arise from the automaton's by removing letters next to their partners
  /// (Benois; Jeż, "Word equations: lecture notes", chapter 4).
  Automaton descendants(const Automaton& automaton) const;
  /// Accepts the words over `generators` and their partners in which no two partners are adjacent.
  Automaton reduced_words(std::u32string_view generators) const;

 private:
  std::map<char32_t, char32_t> partners_;
};

}  // namespace wordeq
