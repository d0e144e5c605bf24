// Assertions that share no unknown are independent. Solving each group on its own keeps the time
// linear in their number, where one search would go through all of them at every step.
#pragma once

#include "boolean/conflicts.hpp"

namespace wordeq {

struct Component {
  /// Its unknowns have the numbers that they have in the whole problem, but its nodes do not.
  Problem problem;
  Store store;
  Unknowns unknowns{};
  /// What it asserts besides definitions, as literals of the whole formula.
  Cube roots{};
};

/// None if they are so few that one search does as well. The problem has a formula.
std::deque<Component> independent_components(const Problem& problem, const Store& store);

}  // namespace wordeq
