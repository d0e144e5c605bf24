// Sets of letters, each kept once, and what a language says about the single letters of its words.
#pragma once

#include "words/store.hpp"

namespace wordeq::functions {

enum class LetterSet : std::uint32_t { all, none };

class LetterSets {
 public:
  /// The first and the last letter.
  using Range = std::pair<char32_t, char32_t>;

  LetterSets();

  /// The ranges are in any order, and may overlap.
  LetterSet of(std::vector<Range> ranges);
  LetterSet only(char32_t letter);
  LetterSet both(LetterSet first, LetterSet second);
  LetterSet without(LetterSet set, char32_t letter);

  bool meets(LetterSet set, char32_t first, char32_t last) const;
  bool has(LetterSet set, char32_t letter) const { return meets(set, letter, letter); }
  std::optional<char32_t> single(LetterSet set) const;
  /// A readable letter for 0, and others for other numbers, as long as there are any.
  char32_t pick(LetterSet set, std::size_t number) const;
  /// The widest range around a letter that the set lacks.
  Range gap(LetterSet set, char32_t letter) const;

 private:
  const std::vector<Range>& ranges(LetterSet set) const {
    return sets_[static_cast<std::size_t>(set)];
  }

  std::vector<std::vector<Range>> sets_;
  std::map<std::vector<Range>, LetterSet> by_ranges_;
  std::unordered_map<char32_t, LetterSet> singletons_;
  std::unordered_map<std::uint64_t, LetterSet> intersections_;
};

/// Each set holds the letters that the words of a language have at some places.
struct Profile {
  Profile(Language minimal, Languages& languages, LetterSets& sets, Budget& budget);

  Language language;
  const Automaton* automaton;
  LetterSet anywhere;
  LetterSet alone;                             ///< in the words of one letter
  std::array<std::vector<LetterSet>, 2> ends;  ///< for the first few places from each end
  /// If the language is all words with some factor, that factor.
  std::optional<Word> factor;
};

}  // namespace wordeq::functions
