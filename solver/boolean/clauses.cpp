#include "boolean/clauses.hpp"

#include <algorithm>
#include <unordered_map>

namespace wordeq {
namespace {

using AtomValue = decltype(Formula::Node::atom);

/// One spelling for an atom and its negation, and whether it is the negation.
std::pair<AtomValue, bool> normal_form(const AtomValue& atom, Languages& languages) {
  if (const auto* sides = std::get_if<Equation>(&atom)) {
    return {Equation{std::ranges::min(*sides), std::ranges::max(*sides)}, false};
  }
  if (const auto* membership = std::get_if<Membership>(&atom)) {
    const Language other = languages.complement(membership->language);
    return {Membership{membership->word, std::min(membership->language, other)},
            other < membership->language};
  }
  const Term& term = std::get<Constraint>(atom).term;
  const bool is_negated = !term.is_constant() && term.entries().front().coefficient.sign() < 0;
  return {Constraint{is_negated ? -term - 1 : term}, is_negated};
}

Hash hash_of_atom(const AtomValue& atom) {
  if (const auto* sides = std::get_if<Equation>(&atom)) {
    return mix(hash_of((*sides)[0]), hash_of((*sides)[1]));
  }
  const auto* membership = std::get_if<Membership>(&atom);
  return membership != nullptr ? mix(hash_of(membership->word), Hash(membership->language))
                               : std::get<Constraint>(atom).term.hash();
}

}  // namespace

std::vector<Clause> clauses_of(const Formula& formula) {
  std::vector<Clause> clauses;
  for (Literal node = 1; node <= std::ssize(formula.nodes); ++node) {
    Clause converse{node};
    for (const Literal part : formula[node].parts) {
      clauses.push_back({-node, part});
      converse.push_back(-part);
    }
    if (converse.size() > 1) {
      clauses.push_back(std::move(converse));
    }
  }
  for (const Literal assertion : formula.assertions) {
    clauses.push_back({assertion});
  }
  return clauses;
}

std::vector<Literal> representatives(const Formula& formula, Languages& languages) {
  std::vector<Literal> result{0};
  std::unordered_multimap<Hash, std::pair<AtomValue, Literal>> seen;
  for (Literal node = 1; node <= std::ssize(formula.nodes); ++node) {
    if (!formula[node].parts.empty()) {
      result.push_back(node);
      continue;
    }
    auto form = normal_form(formula[node].atom, languages);
    const int sign = form.second ? -1 : 1;
    const Hash hash = hash_of_atom(form.first);
    const auto [from, to] = seen.equal_range(hash);
    auto entry =
        std::find_if(from, to, [&](const auto& each) { return each.second.first == form.first; });
    if (entry == to) {
      entry = seen.emplace(hash, std::pair(std::move(form.first), sign * node));
    }
    result.push_back(sign * entry->second.second);
  }
  return result;
}

std::vector<std::vector<Literal>> plain_conflicts(const Formula& formula,
                                                  const std::vector<Literal>& representatives) {
  std::vector<std::vector<Literal>> conflicts;
  for (Literal node = 1; node <= std::ssize(formula.nodes); ++node) {
    const auto* constraint = std::get_if<Constraint>(&formula[node].atom);
    const bool is_inequality = constraint != nullptr && !constraint->is_equality;
    if (is_inequality &&
        (constraint->term.is_evident() || constraint->term.is_evidently_negative())) {
      conflicts.push_back({constraint->term.is_evident() ? -node : node});
    } else if (representatives[node] != node) {
      conflicts.push_back({node, -representatives[node]});
      conflicts.push_back({-node, representatives[node]});
    }
  }
  return conflicts;
}

}  // namespace wordeq
