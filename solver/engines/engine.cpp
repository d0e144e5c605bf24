#include "engines/engine.hpp"

namespace wordeq {

Refutation refutation_by_simplifying(Workspace& workspace, const Goal& goal, const Style& style) {
  Trace trace(Trace::Purpose::refutation);
  Derivation derivation(workspace, goal, &trace);
  if (simplify(derivation, style) != Outcome::refuted) {
    throw GaveUp("a simplification did not repeat itself");
  }
  Refutation refutation;
  refutation.nodes.emplace_back().steps = std::move(trace.steps);
  return refutation;
}

}  // namespace wordeq
