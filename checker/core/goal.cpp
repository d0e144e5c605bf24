#include "core/goal.hpp"

#include <limits>

namespace checker {

bool are_among(const std::vector<Equation>& wanted, const std::vector<Equation>& given) {
  const std::set<Equation> known(given.begin(), given.end());
  return std::all_of(wanted.begin(), wanted.end(), [&](const Equation& sides) {
    return known.contains(sides) || known.contains({sides[1], sides[0]});
  });
}

Goal Goal::substituted(Substitution& substitution) const {
  Goal result{equations, disequations, memberships, {}, values};
  for_words(result, [&](Word& word) { word = substitution.apply(word); });
  for (const Constraint& constraint : constraints) {
    result.constraints.push_back({substitution.apply(constraint.term), constraint.is_equality});
  }
  return result;
}

Variables Goal::variables(WordTable& table) const {
  Variables found;
  for_words(*this, [&](const Word& word) { table.collect(word, found); });
  for (const Constraint& constraint : constraints) {
    table.meter.charge(constraint.term.size());
    constraint.term.collect(found);
  }
  return found;
}

Word Goal::items(WordTable& table) const {
  table.meter.charge(size());
  Word all;
  for_words(*this, [&](const Word& word) { append(all, word); });
  return all;
}

bool Goal::writes(Item letter, WordTable& table) const {
  const auto has_it = [&](const Word& word) {
    return std::find(word.begin(), word.end(), letter) != word.end();
  };
  const Word all = items(table);
  const std::set<Item> powers = table.powers_in(all, [](Item) { return true; });
  return has_it(all) || std::any_of(powers.begin(), powers.end(),
                                    [&](Item power) { return has_it(table[power].base); });
}

Variable Goal::fresh(Kind kind, WordTable& table) const {
  Variable next{kind, 0};
  for (const Variable variable : variables(table)) {
    if (variable.kind == kind) {
      next = after(variable, 1);
    }
  }
  return next;
}

std::size_t Goal::size() const {
  std::size_t size = sizeof(Goal) / 8;
  for_words(*this, [&](const Word& word) { size += cost_of_word + word.size(); });
  for (const Constraint& constraint : constraints) {
    size += constraint.term.size();
  }
  return size;
}

Variable after(Variable variable, std::size_t steps) {
  constexpr Limit index_limit{std::numeric_limits<std::uint32_t>::max(), "variables of one kind"};
  index_limit.enforce(variable.index + steps);
  return {variable.kind, static_cast<std::uint32_t>(variable.index + steps)};
}

}  // namespace checker
