// Recognises a goal that has come before, up to the names of unknowns and the order of atoms.
#pragma once

#include "proof/derivation.hpp"

namespace wordeq {

struct Canonical {
  Hash equations = 0;
  Hash everything = 0;  ///< all other atoms too
  /// The unknowns of the equations in order of appearance, followed by the others.
  std::vector<Unknown> order;
};

Canonical canonical_form(const Goal& goal, Workspace& workspace);
/// That of a goal with just this equation.
Canonical canonical_form(const Equation& equation, Workspace& workspace);

/// The renaming that a link from the goal to `target` would have. `order` lists the goal's unknowns
/// in the way in which the canonical form lists the target's.
std::optional<Renaming> renaming_for(const Goal& goal, const std::vector<Unknown>& order,
                                     const Goal& target, Workspace& workspace);

/// Links the derivation to `target` by that renaming, if it can.
bool try_link(Derivation& derivation, const std::vector<Unknown>& order, const Goal& target);

}  // namespace wordeq
