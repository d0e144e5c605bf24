// Values for unknowns. A long word is a straight-line program: it refers to powers in a Store.
#pragma once

#include "proof/derivation.hpp"

namespace wordeq {

class Solution {
 public:
  Solution() = default;
  /// The numbers of `point`, and for each length that many copies of `letter`.
  Solution(const Point& point, Store& store, Symbol letter = Symbol::letter('a'));

  /// An unknown that was never set is empty, or 0.
  void set(Unknown variable, Word value, Store& store);
  void set_number(Unknown unknown, Integer value) { numbers_[unknown] = std::move(value); }

  /// Takes over the values of some unknowns from a solution whose words are in another store.
  void adopt(const Solution& other, const Unknowns& unknowns, Store& other_store, Store& store);

  Word evaluate(WordView word, Store& store) const;
  Integer evaluate(const Term& term, const Store& store) const;
  bool satisfies(const std::vector<Constraint>& constraints, const Store& store) const;

  /// Turns a solution of the goal after the changes into one of the goal before them.
  void undo(std::span<const Change> changes, Workspace& workspace);

 private:
  Integer number(Unknown unknown, const Store& store) const;
  void choose_within(Unknown unknown, const Change::Bounds& bounds, Store& store);
  void expand(Change::Meanings meanings, Workspace& workspace);
  void set_size(Unknown unknown, const Integer& size, Store& store, Symbol letter);

  std::map<Unknown, Word> words_;
  std::map<Unknown, Integer> numbers_;  ///< the lengths too
};

/// Tests all the atoms, exactly.
bool is_solution(const Goal& goal, const Solution& solution, Workspace& workspace);

}  // namespace wordeq
