// The case distinctions on memberships.
#pragma once

#include "engines/nielsen/moves.hpp"

namespace wordeq {

/// A move on a membership whose word has several symbols, if there is such a word.
std::optional<Move> move_on_long_membership(Derivation& derivation, const Strategy& strategy);

/// A move on a membership whose word is one power, if there is such a word. A power of powers with
/// unknown exponents is opened copy by copy, which need not end, so a caller may leave those.
std::optional<Move> move_on_power_membership(Derivation& derivation, bool leaves_nested = false);

/// True for a power without word variables whose base is not a short constant.
bool is_nested_power(Symbol symbol, const Store& store);

/// Plays a move of the type `states`, `minimise`, `guess`, `lengths` or `letter`.
Cases play_on_membership(Derivation& derivation, const Move& move);

}  // namespace wordeq
