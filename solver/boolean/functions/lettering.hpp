// Chooses letters for a board without clashes, greedily. That may fail where some choice would do.
#pragma once

#include "boolean/functions/board.hpp"
#include "problem/facts.hpp"

namespace wordeq::functions {

class Lettering {
 public:
  Lettering(Board& board, LetterSets& sets, Store& store, Budget& budget);

  /// Gives the word, which is one letter long, this code. If it cannot have it, the instances that
  /// say so are noted. The word outlives this object.
  void pin(const Word& word, char32_t code);
  /// The free cells of the word get letters that differ from one another.
  void vary(const Word& word);
  /// True if all atoms of the board then hold.
  bool choose();

  /// Instances about codes, each with the word that it speaks of first.
  const std::vector<Instance>& lessons() const { return lessons_; }
  /// The lengths and integers of the layout, with the letters as they are.
  Solution solution();

 private:
  LetterSet& letters_of(Cell cell) { return letters_[layout_.class_of(cell)]; }
  char32_t letter_at(Cell cell);
  void restrict(Cell cell, LetterSet letters);
  bool keep_apart(Cell fixed, Cell other);
  bool separate(std::size_t line);
  void blame_pin(Cell cell);
  bool matches(const Board::Regular& regular);
  bool repair(const Board::Regular& regular);

  Board& board_;
  Layout& layout_;
  LetterSets& sets_;
  Store& store_;
  Budget& budget_;
  std::vector<LetterSet> letters_;  ///< by class: those that are still allowed
  std::vector<char32_t> chosen_;    ///< by class
  std::size_t varied_ = 0;
  std::map<Cell, const Word*> pins_;  ///< by class
  std::vector<Instance> lessons_;
};

}  // namespace wordeq::functions
