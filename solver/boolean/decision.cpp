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

Result Decision::solve() {
  if (portfolio_) {
    return portfolio_->solve();
  }
  Result unknown;
  unknown.claim = unknown_claim();
  try {
    return search_->solve();
  } catch (const GaveUp& error) {
    unknown.reason = error.what();
  } catch (const Stopped&) {
    unknown.reason = describe(stop_.reason());
  }
  return unknown;
}

}  // namespace wordeq
