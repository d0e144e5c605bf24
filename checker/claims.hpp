// The claims that a certificate can make. Each function returns only if the claim is true.
#pragma once

#include "input/json.hpp"
#include "input/problem.hpp"

namespace checker {

/// sat: the claim's values make every assertion true.
void check_solution(Json claim, const Question& question, WordTable& table);

/// unsat: the claim's graph leaves no room for a lightest solution of the goal.
void check_refutation(Json claim, const Goal& goal, WordTable& table);

/// unsat: the claim's lemmas leave the formula no truth values.
void check_resolution(Json claim, const Question& question, WordTable& table);

}  // namespace checker
