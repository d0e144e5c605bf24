// Refutations of integer constraints. The checker multiplies, adds and rounds; it never solves.
#pragma once

#include "core/goal.hpp"
#include "input/json.hpp"

namespace checker {

/// Returns only if `proof` shows that no solution of `goal` satisfies all of `facts`.
void check_contradiction(Json proof, const Goal& goal, std::vector<Constraint> facts,
                         WordTable& table);

}  // namespace checker
