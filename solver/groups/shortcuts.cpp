#include "groups/shortcuts.hpp"

#include "groups/ball.hpp"
#include "groups/refutations.hpp"
#include "proof/certificate.hpp"

namespace wordeq {

std::optional<Result> group_shortcut(const Group& group, const Goal& goal,
                                     std::span<const Word> relators, const Store& store,
                                     Budget& budget, std::uint64_t most_work) {
  Workspace workspace(store, budget.stop());
  std::optional<Solution> solution;
  std::optional<Step> rule = refute_by_sums(relators, workspace);
  if (!rule) {
    rule = refute_by_form(relators, workspace);
  }
  if (!rule) {
    solution = search_ball(group, goal, relators, workspace, most_work / 2);
  }
  if (!rule && !solution) {
    rule = refute_by_quotient(relators, group.generators, workspace, most_work);
  }
  budget.spend(workspace.budget.spent());
  if (!rule && !solution) {
    return std::nullopt;
  }
  Result result;
  result.work = workspace.budget.spent();
  result.answer = rule ? Answer::unsat : Answer::sat;
  result.engine = "group/" + std::string(rule ? rule->rule : "ball");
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
