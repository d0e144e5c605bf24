// Rules that forget atoms, and the link from one goal to another.
#include "input/notation.hpp"
#include "rules/rules.hpp"

namespace checker::rules {
namespace {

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
  const std::vector<Equation> removed = step.remove_listed(step.goal.equations, "equations");
  step.remove_listed(step.goal.disequations, "disequations");
  step.remove_listed(step.goal.memberships, "memberships");
  step.remove_listed(step.goal.constraints, "constraints");
  if (step.is_set("values")) {
    step.goal.values.reset();
  }
  step.table.meter.charge(removed.empty() ? 0 : step.goal.size());
  return step.only_child(false, !removed.empty() && !are_among(removed, step.goal.equations));
}

/// Give each variable of the target the value of its image, and all others none. The target's
/// atoms then follow from this goal's. Its words are words of this goal, so no exponent is
/// negative.
bool link(Step& step, const Goal& target) {
  step.require(!target.values, "the target has values");
  step.require(target.new_letters == step.goal.new_letters, "the target has another involution");
  Substitution renaming = read_renaming(step, target);
  const Goal renamed = target.substituted(renaming);
  step.table.meter.charge(step.goal.size());
  step.require(are_among(renamed.equations, step.goal.equations),
               "an equation of the target is not in this goal");
  step.require(are_among(renamed.disequations, step.goal.disequations),
               "a disequation of the target is not in this goal");
  std::set<Word> members;
  for (const Membership& membership : step.goal.memberships) {
    members.insert(membership.word);
  }
  for (const auto& [word, language] : renamed.memberships) {
    step.require(members.contains(word) && is_known_within(step, word, language),
                 "a membership of the target does not follow from one in this goal");
  }
  for (const Constraint& constraint : renamed.constraints) {
    step.prove(constraint, "a constraint of the target holds");
  }
  return !are_among(step.goal.equations, renamed.equations);
}

}  // namespace checker::rules
