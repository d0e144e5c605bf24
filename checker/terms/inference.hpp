// One application of a rule for terms.
#pragma once

#include "terms/problem.hpp"

namespace checker::terms {

/// Every solution of a goal gives a solution of some case that weighs no more, and less if the case
/// is strict.
struct Case {
  System goal;
  bool is_strict = false;
};

using Cases = std::vector<Case>;

struct Inference {
  Json arguments;
  System goal;
  Problem& problem;
  Forest& forest = problem.forest;
};

/// The cases of the rule that the arguments name, which is not `link`.
Cases cases_of(Inference step);

/// Returns only if every solution of the step's goal gives one of `target` that weighs no more.
void check_link(const Inference& step, const System& target);

}  // namespace checker::terms
