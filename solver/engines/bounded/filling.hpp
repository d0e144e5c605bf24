// Once the lengths are fixed, the equations join positions into classes. Each class then gets a
// range of letters, by a depth-first walk through the derivatives of the memberships, and a letter
// of that range which suits the disequations. No automaton is built.
#pragma once

#include "proof/derivation.hpp"

namespace wordeq {

/// `lengths` has the variables of the goal's words, which hold no powers, in ascending order. The
/// result has a value for each. The search is limited, so there may be values that it misses.
std::optional<std::vector<Word>> fill_in_letters(
    const Goal& goal, const std::vector<std::pair<Symbol, std::size_t>>& lengths,
    Workspace& workspace);

}  // namespace wordeq
