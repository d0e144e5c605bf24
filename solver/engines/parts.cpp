#include "engines/parts.hpp"

#include <boost/pending/disjoint_sets.hpp>

namespace wordeq {

namespace {

/// For each atom, a number that it shares with those that it is connected to. The atoms are counted
/// through equations, constraints, disequations and memberships.
Indices groups_of_atoms(const Goal& goal, const Store& store) {
  std::vector<Unknowns> atoms;
  const auto add_pairs = [&](const std::vector<Equation>& pairs) {
    for (const auto& [left, right] : pairs) {
      store.collect(left, atoms.emplace_back());
      store.collect(right, atoms.back());
    }
  };
  add_pairs(goal.equations);
  for (const Constraint& constraint : goal.constraints) {
    store.collect(constraint.term, atoms.emplace_back());
  }
  add_pairs(goal.disequations);
  for (const Membership& membership : goal.memberships) {
    store.collect(membership.word, atoms.emplace_back());
  }
  boost::disjoint_sets_with_storage<> sets(atoms.size());
  std::map<Unknown, std::size_t> first_atom;
  for (std::size_t atom = 0; atom < atoms.size(); ++atom) {
    for (const Unknown unknown : atoms[atom]) {
      sets.union_set(atom, first_atom.try_emplace(unknown, atom).first->second);
    }
  }
  Indices groups;
  for (std::size_t atom = 0; atom < atoms.size(); ++atom) {
    groups.push_back(sets.find_set(atom));
  }
  return groups;
}

}  // namespace

std::deque<Part> independent_parts(const Goal& goal, const Store& store) {
  const Indices groups = groups_of_atoms(goal, store);
  std::deque<Part> parts;
  std::map<std::size_t, std::size_t> part_of_group;
  auto next_group = groups.begin();
  const auto deal = [&](auto atoms, Indices Selection::*places) {
    for (std::size_t i = 0; i < (goal.*atoms).size(); ++i) {
      const auto [entry, is_new] = part_of_group.try_emplace(*next_group++, parts.size());
      Part& part =
          is_new ? parts.emplace_back(Part{{}, {}, store.sibling()}) : parts[entry->second];
      (part.atoms.*places).push_back(i);
      (part.goal.*atoms).push_back((goal.*atoms)[i]);
    }
  };
  deal(&Goal::equations, &Selection::equations);
  deal(&Goal::constraints, &Selection::constraints);
  deal(&Goal::disequations, &Selection::disequations);
  deal(&Goal::memberships, &Selection::memberships);
  if (parts.empty()) {
    parts.emplace_back();
  }
  for (Part& part : parts) {
    std::map<Symbol, Symbol> adopted;
    part.goal.change_each_word([&](Word& word) { word = part.store.adopt(word, store, adopted); });
  }
  return parts;
}

void extend_to_whole(Refutation& refutation, const Part& part, const Goal& whole,
                     Workspace& workspace) {
  if (part.goal.cost() == whole.cost()) {
    return;
  }
  Trace trace(Trace::Purpose::refutation);
  Derivation(workspace, whole, &trace).drop(all_but(part.atoms, whole));
  std::vector<Step>& steps = refutation.nodes.front().steps;
  steps.insert(steps.begin(), std::move(trace.steps.front()));
}

}  // namespace wordeq
