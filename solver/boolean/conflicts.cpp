#include "boolean/conflicts.hpp"

#include <algorithm>

#include "groups/shortcuts.hpp"

namespace wordeq {
namespace {

/// Starting a thread costs more than it gains below this much work.
constexpr std::uint64_t least_work_for_threads = 2'000'000;
constexpr std::uint64_t least_work_to_shrink = 20'000;
constexpr std::uint64_t first_work_in_group = 400'000;
constexpr std::size_t cases_of_arithmetic = 64;

}  // namespace

Result Theory::decide(const Cube& cube, std::uint64_t most_work) {
  if (!formula_.group || (options_.engine != EngineChoice::automatic &&
                          options_.engine != EngineChoice::one_variable)) {
    return run_portfolio(cube, most_work);
  }
  if (most_work < UINT64_MAX) {
    return decide_in_group(cube, most_work);
  }
  for (std::uint64_t work = first_work_in_group;; work *= 4) {
    if (Result result = decide_in_group(cube, work);
        result.answer != Answer::unknown || !result.needs_more_work) {
      return result;
    }
  }
}

Result Theory::decide_in_group(const Cube& cube, std::uint64_t most_work) {
  std::vector<Word> relators;
  for (const Literal literal : cube) {
    if (literal > 0 && formula_[literal].relator) {
      relators.push_back(*formula_[literal].relator);
    }
  }
  if (cube != unfinished_) {
    portfolio_.reset();
    problem_ = {{}, formula_.goal_of(cube, store_.languages())};
  }
  unfinished_.reset();
  std::optional<Result> result = group_shortcut(*formula_.group, problem_->goal, relators, store_,
                                                budget_, most_work / 4, options_.engine);
  if (result) {
    latest_work_ = result->work;
    return std::move(*result);
  }
  if (!portfolio_) {
    portfolio_.emplace(*problem_, store_, options_, budget_.stop());
  }
  const std::uint64_t before = portfolio_->work_done();
  result = portfolio_->solve(most_work);
  latest_work_ = portfolio_->work_done();
  budget_.spend(latest_work_ - before);
  if (result->needs_more_work) {
    unfinished_ = cube;
  }
  return std::move(*result);
}

Result Theory::run_portfolio(const Cube& cube, std::uint64_t most_work) {
  Options options = options_;
  options.threads = most_work < least_work_for_threads ? 1 : options.threads;
  portfolio_.reset();
  problem_ = {{}, formula_.goal_of(cube, store_.languages())};
  Result result = portfolio_.emplace(*problem_, store_, options, budget_.stop()).solve(most_work);
  latest_work_ = portfolio_->work_done();
  budget_.spend(latest_work_);
  return result;
}

Cube Theory::selected(const Cube& cube, const Selection& atoms) const {
  const std::array lists{&atoms.equations, &atoms.disequations, &atoms.memberships,
                         &atoms.constraints};
  std::array<std::size_t, 4> counts{};
  Cube part;
  for (const Literal literal : cube) {
    const auto& atom = formula_[literal].atom;
    const std::size_t list = std::holds_alternative<Equation>(atom)     ? (literal > 0 ? 0 : 1)
                             : std::holds_alternative<Membership>(atom) ? 2
                                                                        : 3;
    if (std::ranges::binary_search(*lists.at(list), counts.at(list)++)) {
      part.push_back(literal);
    }
  }
  return part;
}

std::string Theory::refute(const Cube& cube) {
  Result result = decide(cube, UINT64_MAX);
  if (result.answer != Answer::unsat) {
    throw GaveUp("a lemma was not proved: " +
                 (result.answer == Answer::sat ? "it is false" : result.reason));
  }
  return std::move(result.claim);
}

std::optional<Cube> Theory::arithmetic_conflict(const Cube& cube) {
  auto outcome = solve_bounds(cube);
  Cube* conflict = std::get_if<Cube>(&outcome);
  return conflict != nullptr ? std::optional(std::move(*conflict)) : std::nullopt;
}

std::variant<std::monostate, Cube, Point> Theory::solve_bounds(const Cube& cube) {
  const Goal goal = formula_.goal_of(cube, store_.languages());
  IntegerSystem system(budget_, cases_of_arithmetic, true);
  add_arithmetic(goal, store_, system);
  if (system.feasibility() == Feasibility::feasible) {
    return system.solution();
  }
  if (system.feasibility() == Feasibility::undecided) {
    return {};
  }
  const Witness witness = system.witness(false);
  Selection used{witness.used(Premise::Source::length), witness.used(Premise::Source::constraint)};
  std::ranges::sort(used.equations);
  std::ranges::sort(used.constraints);
  return selected(cube, used);
}

Cube Theory::small_conflict(const Cube& cube, const Result& refutation,
                            const std::function<bool(Literal)>& is_settled,
                            std::uint64_t last_work) {
  const std::uint64_t most_work = least_work_to_shrink + 2 * latest_work_;
  Cube conflict = selected(cube, refutation.refuted);
  // Where conflicts do not shrink, trying costs many times what the search does.
  if (++since_last_try_ < tries_in_vain_) {
    return conflict;
  }
  since_last_try_ = 0;
  const std::size_t size_before = conflict.size();
  // Stretches of literals whose removal is yet to be tried. One that cannot go is halved.
  std::vector<Cube> doubtful(1);
  std::ranges::remove_copy_if(conflict, std::back_inserter(doubtful[0]), is_settled);
  while (!doubtful.empty() && work() < last_work) {
    Cube removed = std::move(doubtful.back());
    doubtful.pop_back();
    std::erase_if(removed, [&](Literal each) { return std::ranges::count(conflict, each) == 0; });
    Cube rest = conflict;
    std::erase_if(rest, [&](Literal each) { return std::ranges::count(removed, each) > 0; });
    const Result result = removed.empty() || rest.empty() ? Result() : decide(rest, most_work);
    if (result.answer == Answer::unsat) {
      conflict = selected(rest, result.refuted);
    } else if (removed.size() > 1) {
      const auto middle = removed.begin() + std::ssize(removed) / 2;
      doubtful.emplace_back(removed.begin(), middle);
      doubtful.emplace_back(middle, removed.end());
    }
  }
  tries_in_vain_ = conflict.size() < size_before ? 0 : tries_in_vain_ + 1;
  return conflict;
}

}  // namespace wordeq
