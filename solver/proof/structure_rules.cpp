#include <algorithm>

#include "proof/derivation.hpp"
#include "proof/removal.hpp"

namespace wordeq {
namespace {

Substitution substitution_for(const Renaming& renaming, Store& store) {
  Substitution substitution(store);
  for (const auto& [unknown, image] : renaming) {
    if (unknown.is(Unknown::Kind::length)) {
      substitution.set(unknown, {Symbol::of(image.entries().front().unknown)});
    } else {
      substitution.set_number(unknown, image);
    }
  }
  return substitution;
}

}  // namespace

Indices all_but(const Indices& kept, std::size_t count) {
  Indices others;
  for (std::size_t i = 0; i < count; ++i) {
    if (!std::binary_search(kept.begin(), kept.end(), i)) {
      others.push_back(i);
    }
  }
  return others;
}

Selection all_but(const Selection& kept, const Goal& goal) {
  return {all_but(kept.equations, goal.equations.size()),
          all_but(kept.constraints, goal.constraints.size()),
          all_but(kept.disequations, goal.disequations.size()),
          all_but(kept.memberships, goal.memberships.size())};
}

void Derivation::drop(const Selection& atoms) {
  record("drop", "equations", atoms.equations, "constraints", atoms.constraints, "disequations",
         atoms.disequations, "memberships", atoms.memberships);
  remove_at(goal_.equations, atoms.equations);
  remove_at(goal_.constraints, atoms.constraints);
  remove_at(goal_.disequations, atoms.disequations);
  remove_at(goal_.memberships, atoms.memberships);
  if (!atoms.equations.empty() || !atoms.constraints.empty()) {
    arithmetic_.reset();
  }
}

void Derivation::choose(Unknown variable, Word value) {
  if (is_solving()) {
    trace_->changes.push_back({variable, std::move(value), true});
  }
}

void Derivation::drop_system(const Indices& constraints) {
  if (is_solving()) {
    Change::System system{{}, arithmetic().solution()};
    for (const std::size_t index : constraints) {
      system.constraints.push_back(goal_.constraints[index]);
    }
    trace_->changes.push_back({{}, std::move(system)});
  }
  drop({}, constraints);
}

void Derivation::drop_values() {
  record("drop", "values", true);
  goal_.values.reset();
}

void Derivation::solved() {
  record("solved");
}

void Derivation::drop_unknown(Unknown unknown, const Indices& constraints) {
  if (is_solving()) {
    Change::Bounds bounds;
    for (const std::size_t index : constraints) {
      bounds.push_back(goal_.constraints[index]);
    }
    trace_->changes.push_back({unknown, std::move(bounds)});
  }
  drop({}, constraints);
}

/// An inclusion counts only if all the word's languages are minimal, since the checker looks at
/// all.
bool Derivation::implies(const Membership& wanted) {
  Languages& languages = store().languages();
  std::optional<Language> narrowest;
  bool are_minimal = true;
  for (const auto& [word, language] : goal_.memberships) {
    if (word == wanted.word && language == wanted.language) {
      return true;
    }
    if (word == wanted.word) {
      are_minimal = are_minimal && languages.is_minimal(language);
      narrowest = language;
    }
  }
  return narrowest && are_minimal && languages.is_minimal(wanted.language) &&
         languages.includes(wanted.language, *narrowest, workspace_.budget);
}

bool Derivation::link(const Goal& target, const Renaming& renaming) {
  workspace_.budget.spend(3 * target.cost());
  Substitution substitution = substitution_for(renaming, store());
  Goal renamed = target;
  renamed.apply(substitution);
  const auto is_implied = [&](const Constraint& wanted) {
    return std::ranges::count(goal_.constraints, wanted) > 0 ||
           (knows(wanted.term) && (!wanted.is_equality || knows(-wanted.term)));
  };
  const auto are_among = [](const std::vector<Equation>& wanted, const std::vector<Equation>& own) {
    return std::ranges::all_of(wanted, [&](const Equation& sides) {
      return std::ranges::any_of(
          own, [&](const Equation& each) { return is_same_equation(each, sides); });
    });
  };
  if (!are_among(renamed.disequations, goal_.disequations) ||
      !std::ranges::all_of(renamed.memberships,
                           [&](const Membership& each) { return implies(each); }) ||
      !std::ranges::all_of(renamed.constraints, is_implied) ||
      !are_among(renamed.equations, goal_.equations)) {
    return false;
  }
  record("link", "renaming", renaming);
  for (const Constraint& constraint : renamed.constraints) {
    require(constraint);
  }
  return true;
}

}  // namespace wordeq
