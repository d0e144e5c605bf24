// Rules that forget atoms, and the link from one goal to another.
#include "input/notation.hpp"
#include "rules/rules.hpp"

namespace checker::rules {
namespace {

template <typename Atom>
void remove_listed(std::vector<Atom>& atoms, const std::vector<Json>& indices) {
  std::vector<bool> is_listed(atoms.size());
  for (const Json index : indices) {
    is_listed[index.index(atoms.size())] = true;
  }
  std::vector<Atom> kept;
  for (std::size_t i = 0; i < atoms.size(); ++i) {
    if (!is_listed[i]) {
      kept.push_back(std::move(atoms[i]));
    }
  }
  atoms = std::move(kept);
}

/// Words and exponents go to distinct variables of their own kind, so that no weight is counted
/// twice. Integers have no weight and go to any term. A variable that is not listed stays.
Substitution read_renaming(Step& step, const Goal& target) {
  std::map<Variable, Json> listed;
  if (const std::optional<Json> renaming = step.arguments.find("renaming")) {
    for (const auto& [name, image] : renaming->members()) {
      name.require(listed.emplace(read_variable(name), image).second, "the key occurs twice");
    }
  }
  Substitution substitution(step.table);
  Variables images;
  for (const Variable variable : target.variables(step.table)) {
    const auto entry = listed.find(variable);
    if (variable.kind == Kind::integer) {
      substitution.set_number(variable,
                              entry == listed.end() ? variable : read_term(entry->second));
      continue;
    }
    const Variable image =
        entry == listed.end() ? variable : read_variable(entry->second, variable.kind);
    step.require(images.insert(image).second, "the renaming is not injective");
    if (variable.kind == Kind::word) {
      substitution.set_word(variable, {Item::of(image)});
    } else {
      substitution.set_number(variable, image);
    }
  }
  return substitution;
}

}  // namespace

/// A solution of all the atoms is a solution of some of them.
Children drop(Step& step) {
  step.table.meter.charge(step.goal.equations.size() + step.goal.constraints.size());
  remove_listed(step.goal.equations, step.arguments.list("equations"));
  remove_listed(step.goal.constraints, step.arguments.list("constraints"));
  return step.only_child();
}

/// Give each variable of the target the value of its image, and all others none. The target's
/// equations are then equations of this goal, and its constraints are proved.
void link(Step& step, const Goal& target) {
  Substitution renaming = read_renaming(step, target);
  const Goal renamed = target.substituted(renaming);
  step.table.meter.charge(step.goal.size());
  const std::set<Equation> known(step.goal.equations.begin(), step.goal.equations.end());
  for (const auto& [left, right] : renamed.equations) {
    step.require(known.contains({left, right}) || known.contains({right, left}),
                 "an equation of the target is not in this goal");
  }
  for (const Constraint& constraint : renamed.constraints) {
    step.prove(constraint, "a constraint of the target holds");
  }
}

}  // namespace checker::rules
