// Rules that simplify an equation without a case distinction.
#include <algorithm>

#include "input/notation.hpp"
#include "rules/rules.hpp"

namespace checker::rules {

/// puq = pvq exactly if u = v. An equation with nothing left says nothing, and goes.
Children cancel(Step& step) {
  auto& [left, right] = step.sides();
  step.table.meter.charge(left.size() + right.size());
  const auto front = std::mismatch(left.begin(), left.end(), right.begin(), right.end());
  left.erase(left.begin(), front.first);
  right.erase(right.begin(), front.second);
  while (!left.empty() && !right.empty() && left.back() == right.back()) {
    left.pop_back();
    right.pop_back();
  }
  if (left.empty() && right.empty() && step.atom() == Step::Atom::equation) {
    remove(step.goal.equations, step.equation());
  }
  return step.only_child();
}

/// Equal words cannot have different letters at the same end.
Children clash(Step& step) {
  const auto& [left, right] = step.equation();
  step.require(!left.empty() && !right.empty(), "a side is empty");
  const Item first = step.is_at_back() ? left.back() : left.front();
  const Item second = step.is_at_back() ? right.back() : right.front();
  step.require(first.is_letter() && second.is_letter() && first != second,
               "the sides do not end in different letters");
  return {};
}

/// If X = w, then writing w for X changes the value of nothing. X then no longer occurs and can be
/// made empty, which loses weight unless it was empty before.
Children define(Step& step) {
  const Word name = step.equation().at(step.side());
  const Word value = step.equation().at(1 - step.side());
  step.require(name.size() == 1 && name[0].is_variable(), "the side is not a single variable");
  step.require(!step.table.variables(value).contains(name[0].variable()),
               "the variable occurs on the other side");
  const bool is_strict = step.is_set("nonempty");
  if (is_strict) {
    step.prove_nonnegative(step.table.length(name) - 1, "the variable is not empty");
  }
  remove(step.goal.equations, step.equation());
  step.goal = step.with_word(name[0], value);
  return step.only_child(is_strict);
}

/// The same for many equations, in one pass over the goal. No X occurs in its own or an earlier w,
/// so the values can be built one after another, and they mention no defined variable.
Children substitute(Step& step) {
  const std::vector<Json> places = step.arguments["equations"].elements();
  const std::vector<Json> sides = step.arguments["sides"].elements();
  step.require(places.size() == sides.size(), "there must be one side for each equation");
  Substitution substitution(step.table);
  Variables met;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const Equation& equation = places[i].pick(step.goal.equations);
    const std::size_t side = sides[i].index(2);
    const Word& name = equation.at(side);
    places[i].require(name.size() == 1 && name[0].is_variable() && !name[0].is_mirror(),
                      "the side is not a single variable");
    step.table.collect(equation.at(1 - side), met);
    places[i].require(met.insert(name[0].variable()).second,
                      "the variable occurs on the other side, or in an earlier equation");
    substitution.set_word(name[0].variable(), substitution.apply(equation.at(1 - side)));
  }
  step.remove_listed(step.goal.equations, "equations");
  step.goal = step.goal.substituted(substitution);
  return step.only_child();
}

/// A word of length 0 is empty.
Children erase(Step& step) {
  const Variable variable = read_variable(step.arguments["variable"], Kind::word);
  step.prove_nonnegative(-Term(variable), "the variable is empty");
  step.goal = step.with_word(Item::of(variable), {});
  return step.only_child();
}

/// uu' = vv' and |u| = |v| imply u = v and u' = v'.
Children cut(Step& step) {
  const auto [left, right] = step.equation();
  const std::size_t i = step.arguments["left"].index(left.size() + 1);
  const std::size_t j = step.arguments["right"].index(right.size() + 1);
  step.table.meter.charge(left.size() + right.size());
  const Equation prefixes{slice(left, 0, i), slice(right, 0, j)};
  step.prove(step.equally_long(prefixes), "the prefixes are equally long");
  step.equation() = prefixes;
  step.goal.equations.push_back({slice(left, i, left.size()), slice(right, j, right.size())});
  return step.only_child();
}

}  // namespace checker::rules
