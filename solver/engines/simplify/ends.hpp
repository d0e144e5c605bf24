// Compares the two sides of an equation at one end, where letters and powers meet.
#pragma once

#include "proof/derivation.hpp"

namespace wordeq {

enum class EndState {
  variable,  ///< a side ends in a variable, or is empty: nothing to compare
  blocked,   ///< the comparison depends on whether `question` is at least 1
  changed,
  refuted,
};

struct EndReport {
  EndState state;
  Term question{};
};

bool can_cancel(const Equation& equation);

/// Refutes the equation if, at an end, different letters follow a common part. Otherwise it is left
/// as it was.
bool refute_by_plain_end(Derivation& derivation, std::size_t equation);

/// Cancels something at this end, or refutes the goal, if that needs no case distinction. For a
/// disequation, `refuted` means that its sides differ, and no rule has been applied.
EndReport resolve_end(Derivation& derivation, Atom equation, End end);

/// What `resolve_end` would report. Applies no rule.
EndReport inspect_end(Derivation& derivation, std::size_t equation, End end);

/// Spells out one copy of the base of the power at the site. Its exponent is known to be at
/// least 1.
void peel(Derivation& derivation, const Site& site);

}  // namespace wordeq
