#include "engines/nielsen/nielsen.hpp"

#include "engines/nielsen/replay.hpp"
#include "engines/recompression/names.hpp"

namespace wordeq {

NielsenEngine::NielsenEngine(std::string name, const Goal& problem, const Store& store,
                             const Stop& stop, const Strategy& strategy)
    : Engine(std::move(name), problem, store, stop),
      strategy_(strategy),
      lemmas_(workspace(), strategy_) {}

Outcome NielsenEngine::open(Derivation& derivation) const {
  if (strategy_.ignores_lengths) {
    derivation.drop({}, all_but({}, problem().constraints.size()));
  }
  if (strategy_.ignores_languages) {
    derivation.drop({.disequations = all_but({}, problem().disequations.size()),
                     .memberships = all_but({}, problem().memberships.size())});
  }
  if (strategy_.rules == Rules::recompression) {
    set_aside_new_letters(derivation);
  }
  Style thorough = strategy_.style;
  thorough.counts_jointly = true;
  thorough.narrowing_rounds = 3;
  thorough.keeps_narrowed = strategy_.starts_narrowed;
  return simplify(derivation, thorough);
}

Finding NielsenEngine::work(std::uint64_t limit) {
  const auto opening = [this](Derivation& derivation) { return open(derivation); };
  if (!search_) {
    opening_.changes.clear();
    Derivation root(workspace(), problem(), &opening_);
    if (opening(root) == Outcome::refuted) {
      return refutation_by_simplifying(workspace(), problem(), opening);
    }
    search_.emplace(workspace(), strategy_, strategy_.lemma_work > 0 ? &lemmas_ : nullptr,
                    root.take_goal());
  }
  const Search::State state = search_->run(limit);
  if (state == Search::State::open) {
    return {};
  }
  if (state == Search::State::solved) {
    Solution solution = replay_solution(*search_, workspace());
    solution.undo(opening_.changes, workspace());
    const bool is_weakened = strategy_.ignores_lengths || strategy_.ignores_languages ||
                             strategy_.weakens_to_commutators;
    const bool may_be_false = is_weakened || strategy_.rules == Rules::recompression;
    if (!may_be_false || is_solution(problem(), solution, workspace())) {
      return solution;
    }
    if (is_weakened) {
      throw GaveUp("a part of the problem has a solution");
    }
    search_->reject_solution();
    return {};
  }
  return replay_refutation(*search_, replay_opening(workspace(), problem(), Outcome::open, opening),
                           workspace());
}

}  // namespace wordeq
