// A goal is a conjunction of word equations, disequations, memberships and integer constraints.
//
// A solution gives every variable a value, all but finitely many of them empty or 0, such that no
// exponent written in the goal is negative and every atom holds. Its weight is the total length of
// the word variables plus the sum of the exponent variables.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

#include "core/words.hpp"

namespace checker {

/// The left side and the right side.
using Equation = std::array<Word, 2>;

/// True if each of `wanted` is among `given`, with its sides in either order.
bool are_among(const std::vector<Equation>& wanted, const std::vector<Equation>& given);

/// Removes an element, which is one of the list's own.
inline void remove(std::vector<Equation>& list, const Equation& element) {
  list.erase(list.begin() + (&element - list.data()));
}

struct Membership {
  Word word;
  Language language;
};

struct Goal {
  std::vector<Equation> equations;
  std::vector<Equation> disequations;
  std::vector<Membership> memberships;
  std::vector<Constraint> constraints;
  /// No atoms: they spell the words of the problem's solution that is being followed.
  std::optional<std::vector<Word>> values{};

  Goal substituted(Substitution& substitution) const;
  Variables variables(WordTable& table) const;

  /// The items of all its words, in a row.
  Word items(WordTable& table) const;
  /// True if the letter is in one of its words or their bases.
  bool writes(Item letter, WordTable& table) const;

  /// The variable of this kind that follows the last one in the goal.
  Variable fresh(Kind kind, WordTable& table) const;

  /// The cost of copying the goal, in units of work.
  std::size_t size() const;
};

/// Calls `visit` with each side of each atom of the goal, and with each value.
template <typename SomeGoal, typename Visit>
void for_words(SomeGoal& goal, const Visit& visit) {
  for (auto* list : {&goal.equations, &goal.disequations}) {
    for (auto& [left, right] : *list) {
      visit(left);
      visit(right);
    }
  }
  for (auto& membership : goal.memberships) {
    visit(membership.word);
  }
  if (goal.values) {
    std::for_each(goal.values->begin(), goal.values->end(), visit);
  }
}

/// The variable `steps` places after `variable`.
Variable after(Variable variable, std::size_t steps);

}  // namespace checker
