// Computes the rest of a solution from the values of the declared variables.
#pragma once

#include "proof/solution.hpp"

namespace wordeq::functions {

/// The model with the true values of all helpers, if that solves the problem.
std::optional<Solution> completion(const Problem& problem, Solution model, Workspace& workspace);

/// Runs the equations `x = t` that are asserted outright as a program, in their order. A search
/// would take a round for each match or digit in t to find the same values.
Solution with_assignments(const Problem& problem, Solution model, Workspace& workspace);

}  // namespace wordeq::functions
