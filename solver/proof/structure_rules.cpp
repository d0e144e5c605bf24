#include <algorithm>

#include "proof/derivation.hpp"

namespace wordeq {
namespace {

template <typename Atom>
void remove_at(std::vector<Atom>& atoms, const Indices& ascending) {
  if (ascending.empty()) {
    return;
  }
  auto next = ascending.begin();
  std::size_t kept = *next;
  for (std::size_t i = kept; i < atoms.size(); ++i) {
    if (next != ascending.end() && *next == i) {
      ++next;
    } else {
      atoms[kept++] = std::move(atoms[i]);
    }
  }
  atoms.resize(kept);
}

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

void Derivation::drop(const Indices& equations, const Indices& constraints) {
  record("drop", "equations", equations, "constraints", constraints);
  remove_at(goal_.equations, equations);
  remove_at(goal_.constraints, constraints);
  arithmetic_.reset();
}

void Derivation::drop_unknown(Unknown unknown, const Indices& constraints) {
  if (trace_ != nullptr && !is_proving()) {
    Change::Bounds bounds;
    for (const std::size_t index : constraints) {
      bounds.push_back(goal_.constraints[index]);
    }
    trace_->changes.push_back({unknown, std::move(bounds)});
  }
  drop({}, constraints);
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
  const auto is_present = [&](const Equation& wanted) {
    return std::ranges::any_of(goal_.equations,
                               [&](const Equation& own) { return is_same_equation(own, wanted); });
  };
  if (!std::ranges::all_of(renamed.constraints, is_implied) ||
      !std::ranges::all_of(renamed.equations, is_present)) {
    return false;
  }
  record("link", "renaming", renaming);
  for (const Constraint& constraint : renamed.constraints) {
    require(constraint);
  }
  return true;
}

}  // namespace wordeq
