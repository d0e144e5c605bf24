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
inline bool are_among(const std::vector<Equation>& wanted, const std::vector<Equation>& given) {
  const std::set<Equation> known(given.begin(), given.end());
  return std::all_of(wanted.begin(), wanted.end(), [&](const Equation& sides) {
    return known.contains(sides) || known.contains({sides[1], sides[0]});
  });
}

/// Removes an element, which is one of the list's own.
inline void remove(std::vector<Equation>& list, const Equation& element) {
  list.erase(list.begin() + (&element - list.data()));
}

struct Membership {
  Word word;
  Language language;
};

/// Calls `visit` with each side of each atom of a goal, and with each value.
void for_words(auto& goal, const auto& visit) {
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
inline Variable after(Variable variable, std::size_t steps) {
  constexpr Limit index_limit{UINT32_MAX, "variables of one kind"};
  index_limit.enforce(variable.index + steps);
  return {variable.kind, static_cast<std::uint32_t>(variable.index + steps)};
}

struct Goal {
  std::vector<Equation> equations;
  std::vector<Equation> disequations;
  std::vector<Membership> memberships;
  std::vector<Constraint> constraints;
  /// No atoms: they spell the words of the problem's solution that is being followed.
  std::optional<std::vector<Word>> values{};
  /// The goal's involution is the problem's together with these.
  NewLetters new_letters{};

  Goal substituted(Substitution& substitution) const {
    Goal result{equations, disequations, memberships, {}, values, new_letters};
    for_words(result, [&](Word& word) { word = substitution.apply(word); });
    for (const Constraint& constraint : constraints) {
      result.constraints.push_back({substitution.apply(constraint.term), constraint.is_equality});
    }
    return result;
  }

  Variables variables(WordTable& table) const {
    Variables found;
    for_words(*this, [&](const Word& word) { table.collect(word, found); });
    for (const Constraint& constraint : constraints) {
      table.meter.charge(constraint.term.size());
      constraint.term.collect(found);
    }
    return found;
  }

  /// The items of all its words, in a row.
  Word items(WordTable& table) const {
    table.meter.charge(size());
    Word all;
    for_words(*this, [&](const Word& word) { append(all, word); });
    return all;
  }

  /// True if such a letter is in one of its words or their bases.
  bool writes(const auto& is_such, WordTable& table) const {
    const auto has_it = [&](const Word& word) {
      return std::any_of(word.begin(), word.end(),
                         [&](Item item) { return item.is_letter() && is_such(item); });
    };
    const Word all = items(table);
    const std::set<Item> powers = table.powers_in(all);
    return has_it(all) || std::any_of(powers.begin(), powers.end(),
                                      [&](Item power) { return has_it(table[power].base); });
  }

  /// The variable of this kind that follows the last one in the goal.
  Variable fresh(Kind kind, WordTable& table) const {
    Variable next{kind, 0};
    for (const Variable variable : variables(table)) {
      if (variable.kind == kind) {
        next = after(variable, 1);
      }
    }
    return next;
  }

  /// The cost of copying the goal, in units of work.
  std::size_t size() const {
    std::size_t size = sizeof(Goal) / 8;
    for_words(*this, [&](const Word& word) { size += cost_of_word + word.size(); });
    for (const Constraint& constraint : constraints) {
      size += constraint.term.size();
    }
    return size;
  }
};

}  // namespace checker
