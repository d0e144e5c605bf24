// Families of solutions, for people to read. No answer rests on them.
#pragma once

#include <string>

#include "proof/derivation.hpp"

namespace wordeq {

/// For a goal whose only equation says that two words commute, goals without equations that have
/// its solutions between them. Levi's rules would go through Euclid's algorithm without end. For
/// any other goal there are none.
std::vector<Goal> commuting_families(const Goal& goal, Workspace& workspace);

/// The values of a goal without equations, and its atoms: `X = (ab)^n a, Y = U where |U| <= n`.
std::string closed_form(const Goal& family, const Problem& problem, Workspace& workspace);

}  // namespace wordeq
