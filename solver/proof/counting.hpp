// The counts that the rules `letters` and `pattern` write down, for engines that want to look at
// them before they apply a rule.
#pragma once

#include "proof/derivation.hpp"

namespace wordeq {

/// The occurrences of one letter. Those in `variables[i]` are the unknown `first.after(i)`, and
/// those in its mirror image `mirrored.after(i)`.
class LetterCount {
 public:
  LetterCount(Store& store, Symbol letter, const Unknowns& variables, Unknown first,
              Unknown mirrored)
      : store_(store), letter_(letter), variables_(variables), first_(first), mirrored_(mirrored) {}
  LetterCount(Store& store, Symbol letter, const Unknowns& variables, Unknown first)
      : LetterCount(store, letter, variables, first, first) {}

  /// On the left side, less those on the right.
  Term difference(const Equation& equation);

 private:
  Term in_word(WordView word);

  Store& store_;
  Symbol letter_;
  const Unknowns& variables_;
  Unknown first_;
  Unknown mirrored_;
  std::map<Symbol, Term> powers_;
};

/// The occurrences of a pattern of at least two letters, with unknowns numbered from `first`.
class PatternCount {
 public:
  PatternCount(const Store& store, WordView pattern, const Unknowns& nonempty, Unknown first)
      : store_(store), pattern_(pattern), nonempty_(nonempty), first_(first) {}

  /// On the left side, less those on the right.
  Term difference(const Equation& equation);
  std::size_t unknowns() const { return questions_.size(); }
  /// True if the unknown is 0 or 1, false if it can be any natural number.
  bool is_indicator(Unknown unknown) const {
    return questions_[unknown.index() - first_.index()].taken > 0;
  }

 private:
  /// What an unknown counts. With `taken` = 0, the occurrences inside `symbol`. Otherwise, whether
  /// `symbol` ends with `taken` letters of the pattern and `window` goes on from letter `matched`.
  /// For a letter, `symbol` is the pattern's first.
  struct Question {
    Symbol symbol;
    std::size_t taken = 0;
    std::size_t matched = 0;
    WordView window;
  };

  void add_side(WordView side, std::int64_t sign);
  WordView spell_out(WordView side, std::int64_t sign);
  void add_crossing(Symbol symbol, std::size_t taken, WordView following, std::int64_t sign);
  void add_unknown(const Question& question, std::int64_t sign);
  std::int64_t cyclic_occurrences(WordView base) const;

  const Store& store_;
  WordView pattern_;
  const Unknowns& nonempty_;
  Unknown first_;
  std::vector<Question> questions_;
  std::vector<Word> spelled_;  ///< what windows point into
  Term::Entries entries_;
  Integer constant_;
};

}  // namespace wordeq
