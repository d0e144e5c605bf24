#include "solutions/oracle.hpp"

#include "engines/nielsen/replay.hpp"

namespace wordeq {

Oracle::Oracle(Workspace& workspace, const Style& style,
               const std::vector<NamedStrategy>& strategies)
    : workspace_(workspace), style_(style) {
  for (const NamedStrategy& each : strategies) {
    const Strategy& strategy = each.strategy;
    if (!strategy.ignores_lengths && !strategy.ignores_languages &&
        !strategy.weakens_to_commutators) {
      strategies_.push_back(strategy);
      strategies_.back().guesses_states = false;
    }
  }
}

Oracle::Verdict Oracle::ask(Derivation& derivation, std::uint64_t work) {
  derivation.drop_values();
  if (simplify(derivation, style_) == Outcome::refuted) {
    return {Life::dead};
  }
  const Canonical form = canonical_form(derivation.goal(), workspace_);
  Entry& entry = entry_for(derivation.goal(), form);
  work_on(entry, work);
  if (entry.life == Life::dead) {
    try_link(derivation, form.order, entry.goal);
  }
  return {entry.life, entry.lemma};
}

Oracle::Entry& Oracle::entry_for(const Goal& goal, const Canonical& form) {
  Derivation trial(workspace_, goal);
  for (auto [each, end] = entries_.equal_range(form.everything); each != end; ++each) {
    if (try_link(trial, form.order, each->second.goal)) {
      return each->second;
    }
  }
  return entries_.emplace(form.everything, Entry{goal})->second;
}

void Oracle::work_on(Entry& entry, std::uint64_t work) {
  for (std::size_t i = 0; i < strategies_.size() && entry.life == Life::doubtful; ++i) {
    if (i == entry.searches.size()) {
      entry.searches.push_back(
          std::make_unique<Search>(workspace_, strategies_[i], nullptr, entry.goal));
    }
    std::unique_ptr<Search>& search = entry.searches[i];
    Search::State state = Search::State::open;
    try {
      state = search ? search->run(workspace_.budget.spent() + work) : state;
    } catch (const GaveUp&) {
      search.reset();
    }
    if (state == Search::State::refuted) {
      entry.life = Life::dead;
      entry.lemma = search.get();
    } else if (state == Search::State::solved) {
      // Recompression drops lengths and disequations, so it may have solved less than the goal.
      const bool is_sure =
          strategies_[i].rules != Rules::recompression ||
          is_solution(entry.goal, replay_solution(*search, workspace_), workspace_);
      entry.life = is_sure ? Life::alive : Life::doubtful;
      search.reset();
    }
  }
  if (entry.life == Life::alive) {
    entry.searches.clear();
  }
}

}  // namespace wordeq
