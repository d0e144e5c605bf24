#include "solutions/shortest.hpp"

namespace wordeq {
namespace {

/// The problem with one more assertion at its end.
Problem with_constraint(Problem problem, const Constraint& constraint) {
  problem.goal.constraints.push_back(constraint);
  if (problem.formula) {
    problem.formula->nodes.push_back({constraint});
    problem.formula->assertions.push_back(static_cast<Literal>(problem.formula->nodes.size()));
  }
  return problem;
}

}  // namespace

Unknowns words_of(const Problem& problem) {
  Unknowns words;
  for (const auto& [name, unknown, role] : problem.declarations) {
    if (unknown.is(Unknown::Kind::length) && role != Declaration::Role::helper) {
      words.push_back(unknown);
    }
  }
  sort_unique(words);
  return words;
}

Term length_of_solution(const Problem& problem) {
  Term length;
  for (const Unknown variable : words_of(problem)) {
    length.add(1, variable);
  }
  return length;
}

Result solve_shortest(const Problem& problem, const Store& store, const Options& options,
                      const Stop& stop) {
  const Term length = length_of_solution(problem);
  Result best = Decision(problem, store, options, stop).solve();
  Integer least;  // No solution is shorter.
  // Most solutions are shortest ones already, so bisection takes turns with asking just that.
  for (bool bisects = false; best.answer == Answer::sat; bisects = !bisects) {
    const Integer known = best.solution.evaluate(length, best.store);
    const Integer most = bisects && least < known ? floor_div(least + known - 1, 2) : known - 1;
    const Problem shorter = with_constraint(problem, {most - length});
    Result result = Decision(shorter, store, options, stop).solve();
    if (result.answer == Answer::unsat && most == known - 1) {
      best.claim = shortest_claim(best.claim, result.claim);
      best.proof_nodes = result.proof_nodes;
      break;
    }
    if (result.answer == Answer::unsat) {
      least = most + 1;
      continue;
    }
    if (result.answer == Answer::unknown) {
      result.reason = "a solution of length " + known.to_string() +
                      " was not proved to be a shortest one: " + result.reason;
    }
    best = std::move(result);
  }
  return best;
}

}  // namespace wordeq
