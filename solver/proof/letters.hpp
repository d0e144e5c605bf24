// Looks at, and changes, the letters that words write, those in the bases of powers included.
#pragma once

#include "problem/problem.hpp"
#include "proof/joints.hpp"

namespace wordeq {

/// The powers of the goal's words at any depth, each after those in its base.
Word powers_of(const Goal& goal, const Store& store);
/// Ascending.
Word letters_of(const Goal& goal, const Store& store);

/// True for the letter, and for a power of it.
bool is_block_of(Symbol letter, Symbol symbol, const Store& store);

/// Applies an edit to words, and before that to the base of each of their powers.
class WordEditor {
 public:
  using Edit = std::function<Word(Word)>;

  /// Powers in the runs of `closed` are not entered.
  WordEditor(Store& store, Edit edit, const Joints* closed = nullptr)
      : store_(store), edit_(std::move(edit)), closed_(closed) {}

  void apply(Word& word);

 private:
  Word edited(Word word) const;

  Store& store_;
  Edit edit_;
  const Joints* closed_;
  std::map<Symbol, Word> powers_;
};

}  // namespace wordeq
