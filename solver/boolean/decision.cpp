#include "boolean/decision.hpp"

#include "boolean/functions/search.hpp"

namespace wordeq {

Decision::Decision(const Problem& problem, const Store& store, const Options& options,
                   const Stop& stop)
    : problem_(problem), store_(store), options_(options), stop_(stop) {
  if (problem.definitions) {
    return;  // Setting that search up is work, and may be stopped.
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

}  // namespace wordeq
