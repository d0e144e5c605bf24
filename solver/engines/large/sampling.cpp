#include "engines/large/sampling.hpp"

#include <algorithm>

namespace wordeq {
namespace {

constexpr std::size_t largest_sample = 100;

}  // namespace

bool SamplingEngine::add_broken_atoms(const Solution& solution) {
  const std::size_t before = size_;
  const auto extend = [&](auto atoms, Indices Selection::*places) {
    Indices& chosen = sample_.atoms.*places;
    const std::size_t wanted = 2 * chosen.size() + 1;
    Goal single;
    for (std::size_t i = 0; i < (problem().*atoms).size() && chosen.size() < wanted; ++i) {
      single.*atoms = {(problem().*atoms)[i]};
      workspace().budget.spend(4 * single.cost());
      if (!is_solution(single, solution, workspace())) {
        chosen.push_back(i);
        ++size_;
      }
    }
    std::ranges::sort(chosen);
    chosen.erase(std::unique(chosen.begin(), chosen.end()), chosen.end());
    (sample_.goal.*atoms).clear();
    for (const std::size_t place : chosen) {
      (sample_.goal.*atoms).push_back((problem().*atoms)[place]);
    }
  };
  extend(&Goal::equations, &Selection::equations);
  extend(&Goal::constraints, &Selection::constraints);
  extend(&Goal::disequations, &Selection::disequations);
  extend(&Goal::memberships, &Selection::memberships);
  return size_ > before;
}

Finding SamplingEngine::work(std::uint64_t limit) {
  Budget& budget = workspace().budget;
  do {
    Finding finding = Solution();
    if (inner_) {
      const std::uint64_t before = inner_->workspace().budget.spent();
      finding = inner_->run(before + limit - std::min(limit, budget.spent()));
      budget.spend(1 + inner_->workspace().budget.spent() - before);
      if (std::holds_alternative<std::monostate>(finding)) {
        break;
      }
      workspace().store = std::move(inner_->workspace().store);
      inner_.reset();
    }
    if (Refutation* refutation = std::get_if<Refutation>(&finding)) {
      extend_to_whole(*refutation, sample_, problem(), workspace());
      return finding;
    }
    budget.pause_at(UINT64_MAX);  // The solution would be lost.
    if (!add_broken_atoms(std::get<Solution>(finding))) {
      return finding;
    }
    if (size_ > largest_sample) {
      throw GaveUp("no few atoms decide the problem");
    }
    inner_.emplace(name(), sample_.goal, workspace().store, budget.stop(),
                   Strategy{.is_greedy = true, .starts_narrowed = true});
  } while (budget.spent() < limit);
  return {};
}

}  // namespace wordeq
