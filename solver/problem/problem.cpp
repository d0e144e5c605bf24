#include "problem/problem.hpp"

namespace wordeq {

void Goal::apply(Substitution& substitution) {
  change_each_word([&](Word& word) { substitution.apply(word); });
  for (Constraint& constraint : constraints) {
    substitution.apply(constraint.term);
  }
}

Unknowns Goal::unknowns_in_equations(const Store& store) const {
  Unknowns found;
  found.reserve(32);
  for (const Equation& equation : equations) {
    store.collect(equation[0], found);
    store.collect(equation[1], found);
  }
  sort_unique(found);
  return found;
}

Unknowns Goal::unknowns_in_words(const Store& store) const {
  Unknowns found;
  found.reserve(32);
  for_each_word([&](const Word& word) { store.collect(word, found); });
  sort_unique(found);
  return found;
}

Unknowns Goal::unknowns(const Store& store) const {
  Unknowns found = unknowns_in_words(store);
  for (const Constraint& constraint : constraints) {
    store.collect(constraint.term, found);
  }
  sort_unique(found);
  return found;
}

bool Goal::has_mirrors(const Store& store) const {
  bool has_some = false;
  for_each_word([&](const Word& word) { has_some = has_some || store.has_mirrors(word); });
  return has_some;
}

std::size_t Goal::size() const {
  std::size_t symbols = 0;
  for_each_word([&](const Word& word) { symbols += word.size(); });
  return symbols;
}

std::size_t Goal::cost() const {
  return 16 + size() / 2 +
         8 * (equations.size() + constraints.size() + disequations.size() + memberships.size());
}

bool Formula::is_atom(Literal literal) const {
  const Node& node = (*this)[literal];
  return node.parts.empty() || (literal > 0 && !std::holds_alternative<std::monostate>(node.atom));
}

std::vector<Literal> Formula::conjuncts(std::vector<Literal> literals) const {
  std::vector<Literal> found;
  std::vector<bool> is_seen(2 * nodes.size() + 1);
  for (std::reverse(literals.begin(), literals.end()); !literals.empty();) {
    const Literal literal = literals.back();
    literals.pop_back();
    auto seen = is_seen[std::size_t(std::ssize(nodes) + literal)];
    if (!seen && literal > 0 && !is_atom(literal)) {
      const std::vector<Literal>& parts = (*this)[literal].parts;
      literals.insert(literals.end(), parts.rbegin(), parts.rend());
    } else if (!seen) {
      found.push_back(literal);
    }
    seen = true;
  }
  return found;
}

Goal Formula::goal_of(std::span<const Literal> literals, Languages& languages) const {
  Goal goal;
  for (const Literal literal : literals) {
    const Node& node = (*this)[literal];
    if (const auto* sides = std::get_if<Equation>(&node.atom)) {
      (literal > 0 ? goal.equations : goal.disequations).push_back(*sides);
    } else if (const auto* membership = std::get_if<Membership>(&node.atom)) {
      const Language language = membership->language;
      goal.memberships.push_back(
          {membership->word, literal > 0 ? language : languages.complement(language)});
    } else if (is_atom(literal)) {
      const auto& constraint = std::get<Constraint>(node.atom);
      goal.constraints.push_back(literal > 0 ? constraint : Constraint{-constraint.term - 1});
    }
  }
  return goal;
}

Constraint relate(const Term& left, Relation relation, const Term& right) {
  switch (relation) {
    case Relation::less:
      return {right - left - 1};
    case Relation::at_most:
      return {right - left};
    case Relation::at_least:
      return {left - right};
    case Relation::greater:
      return {left - right - 1};
    default:
      return {left - right, true};
  }
}

}  // namespace wordeq
