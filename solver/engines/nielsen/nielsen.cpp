#include "engines/nielsen/nielsen.hpp"

#include <numeric>

#include "engines/nielsen/replay.hpp"

namespace wordeq {

NielsenEngine::NielsenEngine(std::string name, const Goal& problem, const Store& store,
                             const Stop& stop, const Strategy& strategy)
    : Engine(std::move(name), problem, store, stop),
      strategy_(strategy),
      lemmas_(workspace(), strategy_) {}

Outcome NielsenEngine::open(Derivation& derivation) const {
  if (strategy_.ignores_lengths) {
    Indices all(problem().constraints.size());
    std::iota(all.begin(), all.end(), 0);
    derivation.drop({}, all);
  }
  Style thorough = strategy_.style;
  thorough.counts_jointly = true;
  return simplify(derivation, thorough);
}

Finding NielsenEngine::run(std::uint64_t limit) {
  if (!search_) {
    Derivation root(workspace(), problem(), &opening_);
    if (open(root) == Outcome::open) {
      search_.emplace(workspace(), strategy_, strategy_.lemma_work > 0 ? &lemmas_ : nullptr,
                      root.take_goal());
    }
  }
  const Search::State state = search_ ? search_->run(limit) : Search::State::refuted;
  if (state == Search::State::open) {
    return {};
  }
  if (state == Search::State::solved) {
    Solution solution = replay_solution(*search_, workspace());
    solution.undo(opening_.changes, workspace());
    if (strategy_.ignores_lengths &&
        !solution.satisfies(problem().constraints, workspace().store)) {
      throw GaveUp("the equations alone have a solution");
    }
    return solution;
  }
  Trace trace(Trace::Purpose::refutation);
  Derivation root(workspace(), problem(), &trace);
  open(root);
  if (search_) {
    return replay_refutation(*search_, std::move(trace.steps), workspace());
  }
  Refutation refutation;
  refutation.nodes.emplace_back().steps = std::move(trace.steps);
  return refutation;
}

}  // namespace wordeq
