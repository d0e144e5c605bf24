// Rules that name, carry over and divide the stretches between the boundaries of an equation.
#include "input/notation.hpp"
#include "rules/rules.hpp"

namespace checker::rules {

/// A fresh Z can take the value of the stretch. That adds weight, so the case is a reset.
Children name(Step& step) {
  Word& side = step.equation().at(step.side());
  const auto [before, stretch, behind] = step.parts();
  const Word fresh{Item::of(step.goal.fresh(Kind::word, step.table))};
  side = before + fresh + behind;
  step.goal.equations.push_back({fresh, stretch});
  Children children = step.only_child();
  children[0].is_reset = true;
  return children;
}

/// Equals may be put for equals. The equation that says so is another one, so it stays.
Children replace(Step& step) {
  const Equation& by = step.arguments["by"].pick(step.goal.equations);
  step.require(step.atom() != Step::Atom::equation || &by != &step.equation(),
               "an equation cannot be used on itself");
  const auto [before, stretch, behind] = step.parts();
  step.require(stretch == by[0] || stretch == by[1], "the stretch is no side of that equation");
  const Word& other = by.at(stretch == by[0] ? 1 : 0);
  step.table.meter.charge(other.size());
  step.word() = before + other + behind;
  return step.only_child();
}

/// If 0 <= t <= |X|, then X is its first t letters and a rest Z, which together weigh the same.
/// After the substitution, t has the value that it had.
Children divide(Step& step) {
  const Variable variable = read_variable(step.arguments["variable"], Kind::word);
  const Term term = read_term(step.arguments["term"]);
  step.prove_nonnegative(term, "the term is at least 0");
  step.prove_nonnegative(variable - term, "the variable is at least as long as the term");
  Variable rest = std::max(step.goal.fresh(Kind::word, step.table), after(variable, 1));
  for (const Variable mentioned : term.variables()) {
    if (mentioned.kind == Kind::word) {
      rest = std::max(rest, after(mentioned, 1));
    }
  }
  step.goal = step.with_word(Item::of(variable), {Item::of(variable), Item::of(rest)});
  const Term place = term.substituted({{variable, Term(variable) + rest}}, step.table.meter);
  step.goal.constraints.push_back({variable - place, true});
  return step.only_child();
}

}  // namespace checker::rules
