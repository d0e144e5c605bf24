// The claim that a problem about terms has no solution. shape.hpp says why its graph shows that.
#include "shape.hpp"
#include "terms/inference.hpp"

namespace checker::terms {

void check_refuted(Json claim, Problem& problem) {
  Shape shape(claim);
  std::vector<System> goals(shape.size());
  goals[0] = problem.equations;
  for (std::size_t i = 0; i < shape.size(); ++i) {
    Shape::Node& node = shape[i];
    node.json.require(i == 0 || node.parent, "the node is not a case of an earlier node");
    for (const Json step : node.json.list("steps")) {
      Cases next = cases_of({step, std::move(goals[i]), problem});
      step.require(next.size() == 1, "a step must have exactly one case");
      goals[i] = std::move(next[0].goal);
      node.is_strict = node.is_strict || next[0].is_strict;
    }
    Cases cases = node.target ? Cases{} : cases_of({node.json, goals[i], problem});
    const std::vector<std::size_t> children = shape.adopt_cases(i, cases.size());
    for (std::size_t k = 0; k < cases.size(); ++k) {
      goals[children[k]] = std::move(cases[k].goal);
      shape[children[k]].is_strict = cases[k].is_strict;
    }
  }
  for (std::size_t i = 0; i < shape.size(); ++i) {
    if (const std::optional<std::size_t> target = shape[i].target) {
      check_link({shape[i].json, goals[i], problem}, goals[*target]);
    }
  }
  shape.check_cycles();
}

}  // namespace checker::terms
