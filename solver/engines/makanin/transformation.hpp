// The way from word equations to boundary equations, and Makanin's four rules. All are played as
// rules of the calculus. The guess of an order of the boundaries is a series of splits on lengths,
// so only orders that the linear constraints allow are ever built.
#pragma once

#include "engines/makanin/boundaries.hpp"

namespace wordeq::makanin {

struct State {
  enum class Phase : std::uint8_t {
    singular,   ///< deciding which variables are empty
    naming,     ///< giving each occurrence of a variable a name of its own
    reduced,    ///< rules 1 to 3 do not apply
    transport,  ///< within rule 4
  };

  Phase phase = Phase::singular;
  /// The first constraints are the problem's, and so are the first equations while naming.
  std::size_t own_constraints = 0;
  std::size_t own_equations = 0;
  Boundaries system{};
  Copy carrier{};
  std::size_t critical = 0;
};

/// Applies rules up to the next one with cases, or the next reduced system, and returns the cases
/// of the last. A goal that is refuted has none. The result depends on the goal and the state
/// alone.
Cases advance(Derivation& derivation, State& state);

}  // namespace wordeq::makanin
