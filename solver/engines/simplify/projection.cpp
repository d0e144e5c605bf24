// An unknown that has left the equations would make every later goal look new. It is eliminated
// where Fourier and Motzkin's method is exact over the integers and adds no constraints.
#include <algorithm>

#include "engines/simplify/simplify.hpp"

namespace wordeq {
namespace {

using Constraints = std::vector<Constraint>;

/// What `bounds` say about the other unknowns, if that can be said exactly and briefly.
std::optional<Constraints> without(Unknown unknown, Constraints bounds) {
  if (unknown.is_natural()) {
    bounds.push_back({unknown});
  }
  Constraints result;
  const auto definition = std::ranges::find_if(bounds, [&](const Constraint& bound) {
    return bound.is_equality && bound.term.coefficient(unknown).is_unit();
  });
  if (definition != bounds.end()) {
    const Term zero = definition->term.coefficient(unknown) * definition->term;
    for (const auto& [term, is_equality] : bounds) {
      result.push_back({term - term.coefficient(unknown) * zero, is_equality});
    }
    return result;
  }
  if (std::ranges::any_of(bounds, &Constraint::is_equality)) {
    return std::nullopt;
  }
  for (const Constraint& lower : bounds) {
    for (const Constraint& upper : bounds) {
      const Integer a = lower.term.coefficient(unknown);
      const Integer b = -upper.term.coefficient(unknown);
      if (a.sign() <= 0 || b.sign() <= 0) {
        continue;
      }
      if ((a != 1 && b != 1) || result.size() == bounds.size()) {
        return std::nullopt;
      }
      result.push_back({b * lower.term + a * upper.term});
    }
  }
  return result;
}

bool project(Derivation& derivation, Unknown unknown) {
  const Constraints& constraints = derivation.goal().constraints;
  derivation.workspace().budget.spend(20 + 2 * constraints.size());
  Indices indices;
  Constraints bounds;
  for (std::size_t i = 0; i < constraints.size(); ++i) {
    if (constraints[i].term.find(unknown) != nullptr) {
      indices.push_back(i);
      bounds.push_back(constraints[i]);
    }
  }
  std::optional<Constraints> shadow = without(unknown, std::move(bounds));
  if (!shadow) {
    return false;
  }
  for (Constraint& constraint : *shadow) {
    if (constraint.is_equality ? !constraint.term.is_zero() : !constraint.term.is_evident()) {
      derivation.derive(std::move(constraint));
    }
  }
  derivation.drop_unknown(unknown, indices);
  return true;
}

}  // namespace

bool project_unused(Derivation& derivation) {
  return !derivation.goal().equations.empty() && project_unwritten(derivation);
}

bool project_unwritten(Derivation& derivation) {
  const Goal& goal = derivation.goal();
  if (goal.constraints.empty()) {
    return false;
  }
  derivation.workspace().budget.spend(goal.cost());
  Unknowns kept = goal.unknowns_in_words(derivation.store());
  Unknowns candidates;
  for (const Constraint& constraint : goal.constraints) {
    for (const Term::Entry& entry : constraint.term.entries()) {
      if (entry.unknown.is(Unknown::Kind::product)) {
        derivation.store().collect(Term(entry.unknown), kept);
      } else {
        candidates.push_back(entry.unknown);
      }
    }
  }
  sort_unique(kept);
  sort_unique(candidates);
  bool has_projected = false;
  for (const Unknown unknown : candidates) {
    has_projected = (!contains(kept, unknown) && project(derivation, unknown)) || has_projected;
  }
  return has_projected;
}

}  // namespace wordeq
