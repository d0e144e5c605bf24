#include "engines/parts.hpp"

#include <boost/pending/disjoint_sets.hpp>

namespace wordeq {

std::deque<Part> independent_parts(const Goal& goal, const Store& store) {
  const std::size_t equations = goal.equations.size();
  const std::size_t atoms = equations + goal.constraints.size();
  boost::disjoint_sets_with_storage<> groups(atoms);
  std::map<Unknown, std::size_t> first_atom;
  for (std::size_t atom = 0; atom < atoms; ++atom) {
    Unknowns unknowns;
    if (atom < equations) {
      store.collect(goal.equations[atom][0], unknowns);
      store.collect(goal.equations[atom][1], unknowns);
    } else {
      store.collect(goal.constraints[atom - equations].term, unknowns);
    }
    for (const Unknown unknown : unknowns) {
      groups.union_set(atom, first_atom.try_emplace(unknown, atom).first->second);
    }
  }
  std::deque<Part> parts(atoms == 0 ? 1 : 0);
  std::map<std::size_t, std::size_t> part_of_group;
  std::map<std::size_t, std::map<Symbol, Symbol>> adopted;
  for (std::size_t atom = 0; atom < atoms; ++atom) {
    const auto [entry, is_new] = part_of_group.try_emplace(groups.find_set(atom), parts.size());
    Part& part = is_new ? parts.emplace_back() : parts[entry->second];
    if (atom < equations) {
      const auto& [left, right] = goal.equations[atom];
      part.equations.push_back(atom);
      auto& own = adopted[entry->second];
      part.goal.equations.push_back(
          {part.store.adopt(left, store, own), part.store.adopt(right, store, own)});
    } else {
      part.constraints.push_back(atom - equations);
      part.goal.constraints.push_back(goal.constraints[atom - equations]);
    }
  }
  return parts;
}

void extend_to_whole(Refutation& refutation, const Part& part, const Goal& whole,
                     Workspace& workspace) {
  const Indices equations = all_but(part.equations, whole.equations.size());
  const Indices constraints = all_but(part.constraints, whole.constraints.size());
  if (equations.empty() && constraints.empty()) {
    return;
  }
  Trace trace(Trace::Purpose::refutation);
  Derivation(workspace, whole, &trace).drop(equations, constraints);
  std::vector<Step>& steps = refutation.nodes.front().steps;
  steps.insert(steps.begin(), std::move(trace.steps.front()));
}

}  // namespace wordeq
