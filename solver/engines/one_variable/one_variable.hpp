// Equations with one variable, in near-linear time (Jeż, "Word equations: lecture notes", 8.3).
//
// In A X … = X B …, the value of X is a prefix of AAA…, and the lengths that B allows form O(log n)
// progressions. Each is a family X = P R^n, which a few passes over the equation decide. So the
// search closes: every leaf is refuted, or has no equations. Whatever does not have this form, such
// as a first constant that is too long to be spelled out, is left to the ordinary rules.
#pragma once

#include "engines/engine.hpp"
#include "engines/nielsen/moves.hpp"

namespace wordeq {

Strategy one_variable_strategy();

/// True if the equations mention at most one word variable.
bool has_one_variable(const Goal& goal, const Store& store);

/// A search with that strategy. With two variables, Levi's rules go on until one is left. With
/// more, it gives up on its first turn.
std::unique_ptr<Engine> one_variable_engine(const Goal& goal, const Store& store, const Stop& stop);

/// The move for a goal that was simplified in the strategy's style, unless an ordinary one is due.
std::optional<Move> one_variable_move(const Derivation& derivation);

}  // namespace wordeq
