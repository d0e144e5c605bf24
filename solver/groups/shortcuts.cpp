#include "groups/shortcuts.hpp"

#include "groups/ball.hpp"
#include "groups/cosets.hpp"
#include "groups/helpers.hpp"
#include "groups/refutations.hpp"
#include "proof/certificate.hpp"

namespace wordeq {

namespace {

/// If the equations have solutions, so many are tried against the other atoms.
constexpr std::size_t members_to_try = 16;
/// Where that method applies, it is sure to end soon.
constexpr std::uint64_t share_of_cosets = 64;

void try_cosets(const Group& group, const Goal& goal, std::span<const Word> relators,
                Workspace& workspace, std::uint64_t most_work, std::optional<Step>& rule,
                std::optional<Solution>& solution) {
  const std::uint64_t limit = workspace.budget.spent() + most_work;
  for (const auto& [variable, rank] : group.ranks) {
    const auto solutions = solve_for(variable, relators, group.generators, workspace, limit);
    if (solutions && solutions->cosets.empty()) {
      rule = solutions->rule(workspace);
      return;
    }
    if (!solutions || group.ranks.size() > 1) {
      continue;
    }
    for (const Word& value : shortest_members(solutions->cosets, members_to_try, workspace)) {
      Solution candidate = with_helpers(group, by_number(group, {&value, 1}), workspace);
      if (is_solution(goal, candidate, workspace)) {
        solution = std::move(candidate);
        return;
      }
    }
  }
}

}  // namespace

std::optional<Result> group_shortcut(const Group& group, const Goal& goal,
                                     std::span<const Word> relators, const Store& store,
                                     Budget& budget, std::uint64_t most_work, EngineChoice choice) {
  Workspace workspace(store, budget.stop());
  std::optional<Solution> solution;
  std::optional<Step> rule;
  const auto is_open = [&] { return !rule && !solution && choice == EngineChoice::automatic; };
  if (is_open()) {
    rule = refute_by_sums(relators, workspace);
  }
  if (is_open()) {
    rule = refute_by_form(relators, workspace);
  }
  if (is_open()) {
    solution = search_ball(group, goal, relators, workspace, most_work / 2);
  }
  if (is_open()) {
    rule = refute_by_quotient(relators, group.generators, workspace, most_work);
  }
  const bool is_from_ball = solution.has_value();
  if (!rule && !solution) {
    try_cosets(group, goal, relators, workspace, share_of_cosets * most_work, rule, solution);
  }
  budget.spend(workspace.budget.spent());
  if (!rule && !solution) {
    return std::nullopt;
  }
  Result result;
  result.work = workspace.budget.spent();
  result.answer = rule ? Answer::unsat : Answer::sat;
  result.engine = "group/" + std::string(rule ? rule->rule : is_from_ball ? "ball" : "cosets");
  if (rule) {
    result.claim = unsat_claim(*rule, workspace.store);
    result.refuted = all_but({}, goal);
    result.proof_nodes = 1;
  } else {
    result.solution = std::move(*solution);
  }
  result.store = std::move(workspace.store);
  return result;
}

}  // namespace wordeq
