#include "engines/engine.hpp"

namespace wordeq {

Finding Engine::run(std::uint64_t limit) {
  constexpr std::uint64_t overtime = 200'000;
  workspace_.budget.pause_at(std::max(limit, limit + overtime));
  try {
    return work(limit);
  } catch (const Paused&) {
    return {};
  }
}

std::vector<Step> replay_opening(Workspace& workspace, const Goal& goal, Outcome expected,
                                 const std::function<Outcome(Derivation&)>& opening) {
  Trace trace(Trace::Purpose::refutation);
  Derivation derivation(workspace, goal, &trace);
  if (opening(derivation) != expected) {
    throw GaveUp("a simplification did not repeat itself");
  }
  return std::move(trace.steps);
}

Refutation refutation_by_simplifying(Workspace& workspace, const Goal& goal,
                                     const std::function<Outcome(Derivation&)>& opening) {
  Refutation refutation;
  refutation.nodes.emplace_back().steps =
      replay_opening(workspace, goal, Outcome::refuted, opening);
  return refutation;
}

}  // namespace wordeq
