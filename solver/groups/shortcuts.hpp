// Decides equations in a free group without their reduction to the monoid, where that is easy.
#pragma once

#include "engines/portfolio.hpp"

namespace wordeq {

/// `goal` is a conjunction of a group problem's atoms, and `relators` are those of its equations.
/// A refutation is about the relators alone. Gives up after about `most_work`, which `budget` is
/// charged. Any choice but the automatic one only gets the method for one variable. Throws Stopped.
std::optional<Result> group_shortcut(const Group& group, const Goal& goal,
                                     std::span<const Word> relators, const Store& store,
                                     Budget& budget, std::uint64_t most_work, EngineChoice choice);

}  // namespace wordeq
