#include "boolean/decision.hpp"

#include <utility>

#include "boolean/functions/search.hpp"
#include "boolean/parameters/cases.hpp"

namespace wordeq {

Decision::Decision(const Problem& problem, const Store& store, const Options& options,
                   const Stop& stop)
    : problem_(problem), store_(store), options_(options), stop_(stop) {
  if (problem.formula && !problem.parametric) {
    components_ = independent_components(problem, store);
  }
  if (problem.definitions || problem.parametric || !components_.empty()) {
    return;  // Setting those searches up is work, and may be stopped.
  }
  if (problem.formula) {
    search_.emplace(problem, store, options, stop);
  } else {
    portfolio_.emplace(problem, store, options, stop);
  }
}

Result Decision::solve(std::uint64_t most_work) {
  if (portfolio_) {
    return portfolio_->solve(most_work);
  }
  Result unknown;
  unknown.claim = unknown_claim();
  try {
    if (problem_.parametric) {
      return parameters::solve(problem_, store_, options_, stop_, most_work);
    }
    if (!components_.empty()) {
      return solve_components(most_work);
    }
    if (!search_ && !with_functions_) {
      with_functions_ = std::make_shared<functions::Search>(problem_, store_, options_, stop_);
    }
    return search_ ? search_->solve(most_work) : with_functions_->solve(most_work);
  } catch (const GaveUp& error) {
    unknown.reason = error.what();
  } catch (const Stopped&) {
    unknown.reason = describe(stop_.reason());
  }
  return unknown;
}

/// In rounds of growing work, so that a hard component does not hide a false one.
Result Decision::solve_components(std::uint64_t most_work) {
  constexpr std::uint64_t first_work_for_component = 400'000;
  Workspace whole(store_, stop_);
  Result all;
  std::deque<std::pair<const Component*, std::unique_ptr<Decision>>> open;
  for (const Component& component : components_) {
    open.emplace_back(&component, nullptr);
  }
  for (std::uint64_t work = first_work_for_component; !open.empty(); work *= 2) {
    for (auto& [component, decision] : std::exchange(open, {})) {
      if (all.work >= most_work) {
        throw GaveUp(out_of_work);
      }
      whole.budget.spend(1);
      if (!decision) {
        decision =
            std::make_unique<Decision>(component->problem, component->store, options_, stop_);
      }
      Result result = decision->solve(work);
      all.work += result.answer == Answer::unknown ? work / 2 : result.work;
      if (result.answer == Answer::unsat) {
        return refute_whole(*component);
      }
      if (result.answer == Answer::sat) {
        all.solution.adopt(result.solution, component->unknowns, result.store, whole.store);
        decision.reset();
      } else if (result.reason == out_of_work) {
        open.emplace_back(component, std::move(decision));
      } else {
        all.reason = result.reason;
      }
    }
  }
  if (!all.reason.empty()) {
    throw GaveUp(all.reason);
  }
  all.answer = Answer::sat;
  all.claim = sat_claim(problem_, all.solution, whole);
  all.store = std::move(whole.store);
  all.engine = "components";
  return all;
}

/// A certificate numbers nodes, clauses and witnesses by the whole formula.
Result Decision::refute_whole(const Component& component) {
  Problem focused = problem_;
  focused.formula->focus = component.roots;
  return Decision(focused, store_, options_, stop_).solve();
}

}  // namespace wordeq
