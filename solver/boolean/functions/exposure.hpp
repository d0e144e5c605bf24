// Proves a clash along its own windows. Exposing their letters leaves a goal without the long
// equations, which the engines refute at once; Levi's rules could take exponential time instead.
#pragma once

#include "boolean/functions/reason.hpp"

namespace wordeq::functions {

/// The goal's atoms are those of the clash's literals, in that order, and then its conditions.
/// `atoms` has the place of each. Nothing if the engines do not finish it off quickly.
std::optional<std::string> claim_by_exposure(const Goal& goal, const std::vector<Atom>& atoms,
                                             const Clash& clash, Workspace& workspace);

}  // namespace wordeq::functions
