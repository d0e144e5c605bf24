// What one compression joins: the ab-blocks of Diekert, Jeż and Plandowski ("Finding all solutions
// of equations in free groups and monoids with involution", 3.2). The words are those of
// docs/rules.md.
#pragma once

#include "words/store.hpp"

namespace wordeq {

/// Two letters to compress. If they are the same, the blocks of that letter.
struct LetterPair {
  Symbol first;
  Symbol second;

  bool is_block() const { return first == second; }
  auto operator<=>(const LetterPair&) const = default;
};

LetterPair mirror_of(LetterPair pair, const Store& store);

/// A pair, and in a goal with mirror images also the pair's.
class Joints {
 public:
  Joints(LetterPair pair, bool is_mirrored, const Store& store);

  std::span<const LetterPair> pairs() const { return {pairs_.data(), count_}; }
  bool is_mirrored() const { return is_mirrored_; }
  /// After how many letters a chain repeats itself, or 0 if all chains are short.
  std::size_t turn() const { return turn_; }
  bool joins(Symbol left, Symbol right) const { return next(left) == right; }
  bool starts_joint(Symbol letter) const { return next(letter).has_value(); }
  bool ends_joint(Symbol letter) const;

  /// There is one of that size.
  Word chain(Symbol first, std::size_t size) const;
  /// The first letter of that chain's mirror image, or `first` if nothing is mirrored.
  Symbol opposite_start(Symbol first, const Integer& size) const;

  /// True for a letter of the joints, and for a power of one turn.
  bool is_in_run(Symbol symbol) const;
  /// The number of symbols in the run that the word starts with, if any.
  std::size_t run_size(WordView word) const;
  /// The letter that a run writes at this end.
  Symbol tip(WordView run, End end) const;

 private:
  std::optional<Symbol> next(Symbol letter) const;

  const Store& store_;
  std::array<LetterPair, 2> pairs_;
  std::size_t count_;
  bool is_mirrored_;
  std::size_t turn_ = 0;
};

}  // namespace wordeq
