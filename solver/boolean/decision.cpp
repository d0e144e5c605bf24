#include "boolean/decision.hpp"

namespace wordeq {

Decision::Decision(const Problem& problem, const Store& store, const Options& options,
                   const Stop& stop)
    : stop_(stop) {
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
    return search_->solve(most_work);
  } catch (const GaveUp& error) {
    unknown.reason = error.what();
  } catch (const Stopped&) {
    unknown.reason = describe(stop_.reason());
  }
  return unknown;
}

}  // namespace wordeq
