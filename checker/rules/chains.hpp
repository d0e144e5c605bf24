// What `compress` replaces. A joint is a pair of letters, and a chain is a word of their letters in
// which all neighbours form a joint. The joint aa gives the blocks of a, and ab gives the pair ab.
// With its mirror image as a second joint, it gives the ab-blocks of Diekert, Jeż and Plandowski.
#pragma once

#include "rules/step.hpp"

namespace checker::rules {

class Chains {
 public:
  /// Reads the joints from the arguments of `compress`.
  explicit Chains(Step& step);

  /// True if a joint has the letter.
  bool has(Item letter) const;
  /// After so many letters a chain repeats, or 0 if the joints are not cyclic.
  std::size_t turn() const { return turn_; }

  /// The letter after `place` others in a chain that starts with `first`. There must be one.
  Item letter_at(Item first, const mpz_class& place) const;
  /// The chain with this first letter and this length, which must exist.
  Word chain(Item first, const mpz_class& length) const;

  /// True for the letters of the joints, and for the powers whose base is a chain of one turn.
  bool is_in_run(Item item) const;
  /// The runs of the word and its other items, in order. A run's value is a chain or empty.
  std::vector<WordView> pieces(const Word& word) const;
  /// The first and the last letter that an item of a run writes. They are also the ends of the
  /// value of a run that starts or ends with it, unless that is empty: a turn leads back to its
  /// start.
  Item first_of(Item item) const { return item.is_power() ? table_[item].base.front() : item; }
  Item last_of(Item item) const { return item.is_power() ? table_[item].base.back() : item; }

  /// Returns only if, in every solution, each joint in the value of a word of the goal lies within
  /// a run or a variable. `powers` are those that are in no run, and the `not_empty` variables are
  /// known to have a letter.
  void require_uncrossed(const std::set<Item>& powers, const Variables& not_empty) const;

 private:
  bool is_joint(Item left, Item right) const;
  bool are_joined(Item left, Item right) const;

  Step& step_;
  WordTable& table_;
  std::map<Item, Item> joints_;  ///< from the first letter to the second
  std::size_t turn_ = 0;
};

}  // namespace checker::rules
