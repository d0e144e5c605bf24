#include "engines/lineup.hpp"

#include <algorithm>

#include "engines/bounded/by_clauses.hpp"
#include "engines/bounded/by_lengths.hpp"
#include "engines/large/sampling.hpp"
#include "engines/large/thinning.hpp"
#include "engines/makanin/makanin.hpp"
#include "engines/nielsen/nielsen.hpp"
#include "engines/one_variable/one_variable.hpp"
#include "engines/recompression/planning.hpp"

namespace wordeq {
namespace {

constexpr std::uint64_t lemma_work = 50'000;

/// From this many symbols on, equations with one variable go to their own engine first. It gets
/// the time to finish, since the others may take quadratic time for their first step.
constexpr std::size_t long_goal = 256;
constexpr std::uint64_t head_start_per_symbol = 4000;
/// Likewise for a sample of many atoms: enough for some dozens of passes over the goal.
constexpr std::uint64_t head_start_per_cost = 200;

bool has_mirrored_side(const Goal& goal) {
  return std::ranges::any_of(goal.equations, [](const Equation& sides) {
    return std::ranges::any_of(sides[0], &Symbol::is_mirrored) ||
           std::ranges::any_of(sides[1], &Symbol::is_mirrored);
  });
}

/// No one strategy ends on all equations, and one that ends at all mostly ends soon. So several
/// that differ widely decide more than the best of them does with all the time.
std::vector<NamedStrategy> nielsen_strategies(const Goal& goal) {
  constexpr Style plain{.gathers_powers = false, .keeps_languages = true};
  std::vector<NamedStrategy> all{
      {"nielsen/greedy", 3, {.is_greedy = true, .starts_narrowed = true}},
      {"nielsen/front",
       3,
       {.style = {.longest_pattern = 3},
        .end = End::front,
        .lemma_work = lemma_work,
        .splits_at_once = false}},
      {"nielsen/careful", 3, {.size_exponent = 4, .stride = 16, .lemma_work = lemma_work}},
      {"nielsen/back", 2, {.end = End::back, .guesses_states = true}},
      // This one decides every quadratic system with regular constraints and without lengths.
      {"nielsen/plain", 2, {.style = plain, .stride = 16, .lemma_work = lemma_work}},
  };
  if (goal.equations.empty() && !goal.is_plain()) {
    // These strategies differ little but in their moves on equations.
    all.erase(all.begin() + 1, all.end() - 2);
    return all;
  }
  if (goal.size() >= 2 * long_goal) {
    // Looking ahead costs much here, and the trouble is mostly at one end.
    all.push_back({"nielsen/front-strides",
                   3,
                   {.end = End::front, .lookahead = 1, .stride = 256, .depth_weight = 30}});
    all.push_back({"nielsen/back-strides", 2, {.end = End::back, .lookahead = 1, .stride = 256}});
  }
  if (!goal.disequations.empty()) {
    all.push_back({"nielsen/commutators", 3, {.weakens_to_commutators = true}});
  }
  if (goal.equations.size() + goal.disequations.size() > 1 && goal.size() < long_goal) {
    all.push_back({"nielsen/rewriting", 2, {.style = {.rewrites = true}}});
  }
  if (!goal.is_plain()) {
    all.push_back({"nielsen/equations-alone", 1, {.ignores_languages = true}});
  }
  if (!goal.memberships.empty() && has_mirrored_side(goal)) {
    // An equation in a group has a solution if its cancellations have one, reduced or not.
    all.push_back({"nielsen/careful-unreduced",
                   12,
                   {.size_exponent = 4, .stride = 16, .ignores_languages = true}});
  }
  if (!goal.constraints.empty()) {
    all.insert(all.begin() + 1, {"nielsen/without-lengths", 2, {.ignores_lengths = true}});
  }
  return all;
}

std::vector<NamedStrategy> recompression_strategies(const Goal& goal, bool is_alone) {
  Strategy strategy = recompression_strategy();
  strategy.keeps_memberships = !goal.memberships.empty();
  std::vector<NamedStrategy> all{{"recompression", 1, strategy}};
  if (is_alone && strategy.keeps_memberships) {
    strategy.keeps_memberships = false;
    strategy.ignores_languages = true;
    all.push_back({"recompression/equations-alone", 1, strategy});
  }
  return all;
}

}  // namespace

std::vector<NamedStrategy> strategies(EngineChoice choice, const Goal& goal) {
  std::vector<NamedStrategy> all;
  if (choice == EngineChoice::automatic || choice == EngineChoice::nielsen) {
    all = nielsen_strategies(goal);
  }
  if (choice == EngineChoice::recompression ||
      (choice == EngineChoice::automatic && !goal.equations.empty())) {
    std::ranges::copy(recompression_strategies(goal, choice == EngineChoice::recompression),
                      std::back_inserter(all));
  }
  return all;
}

bool suits_one_variable(EngineChoice choice, const Goal& goal, const Store& store) {
  return choice == EngineChoice::one_variable ||
         (choice == EngineChoice::automatic && goal.size() >= long_goal &&
          !goal.equations.empty() && has_one_variable(goal, store));
}

std::vector<Entrant> lineup(EngineChoice choice, const Goal& goal, const Store& store,
                            const Stop& stop) {
  std::vector<Entrant> entrants;
  if (choice == EngineChoice::automatic && has_many_atoms(goal)) {
    entrants.push_back({[&] { return std::make_unique<SamplingEngine>(goal, store, stop); }, 1,
                        head_start_per_cost * goal.cost()});
  }
  if (choice == EngineChoice::makanin) {
    const auto make = [&] {
      return std::make_unique<makanin::MakaninEngine>(goal, store, stop,
                                                      makanin::bound_on_exponent(goal));
    };
    entrants.push_back({make, 1});
  }
  if (suits_one_variable(choice, goal, store)) {
    entrants.push_back({[&] { return one_variable_engine(goal, store, stop); }, 1,
                        head_start_per_symbol * goal.size()});
  }
  for (const NamedStrategy& each : strategies(choice, goal)) {
    const auto make = [&, each] {
      return std::make_unique<NielsenEngine>(each.name, goal, store, stop, each.strategy);
    };
    // Guessing lengths seldom solves a long goal, and taking the first occurrences often does.
    const std::uint64_t factor = goal.size() >= 2 * long_goal ? 3 : 1;
    const bool goes_ahead = each.strategy.is_greedy && goal.size() >= 16 * long_goal;
    entrants.push_back(
        {make, factor * each.share, goes_ahead ? 4 * head_start_per_cost * goal.cost() : 0});
  }
  if (choice == EngineChoice::automatic || choice == EngineChoice::bounded) {
    entrants.push_back(
        {[&] { return std::make_unique<LengthsEngine>("bounded/lengths", goal, store, stop); }, 1});
    entrants.push_back(
        {[&] { return std::make_unique<ClausesEngine>("bounded/clauses", goal, store, stop); }, 1});
  }
  return entrants;
}

}  // namespace wordeq
