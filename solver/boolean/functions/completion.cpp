#include "boolean/functions/completion.hpp"

#include <algorithm>

#include "boolean/values.hpp"

namespace wordeq::functions {

std::optional<Solution> completion(const Problem& problem, Solution model, Workspace& workspace) {
  Evaluator evaluator(*problem.formula, workspace.store, model, workspace.store, workspace.budget);
  for (const Helper& helper : problem.definitions->helpers) {
    evaluator.define(helper);
  }
  const bool holds = std::ranges::all_of(
      problem.formula->assertions, [&](Literal assertion) { return evaluator.holds(assertion); });
  return holds ? std::optional(std::move(model)) : std::nullopt;
}

Solution with_assignments(const Problem& problem, Solution model, Workspace& workspace) {
  Store& store = workspace.store;
  Evaluator evaluator(*problem.formula, store, model, store, workspace.budget);
  const std::vector<Helper>& helpers = problem.definitions->helpers;
  std::map<Unknown, std::size_t> places;
  for (const Helper& helper : helpers) {
    places.emplace(helper.unknown, places.size());
  }
  std::size_t defined = 0;
  const auto assign = [&](const Word& name, const Word& term) {
    if (name.size() != 1 || !name[0].is_variable() || name[0].is_mirrored() ||
        places.contains(name[0].variable())) {
      return false;
    }
    for (const Unknown unknown : Goal{{{term, {}}}, {}}.unknowns(store)) {
      while (places.contains(unknown) && defined <= places.at(unknown)) {
        evaluator.define(helpers[defined++]);
      }
    }
    model.set(name[0].variable(), model.evaluate(term, store), store);
    return true;
  };
  for (const auto& [left, right] : problem.goal.equations) {
    workspace.budget.spend(20 + left.size() + right.size());
    if (!assign(left, right)) {
      assign(right, left);
    }
  }
  return model;
}

}  // namespace wordeq::functions
