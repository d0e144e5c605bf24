// The letters that recompression brings in, and the standard names by which a goal is recognised
// when it comes again with other letters.
#pragma once

#include "engines/nielsen/strategy.hpp"

namespace wordeq {

/// A letter that the goal does not write, and that its languages read like the spare if there is
/// one.
Symbol fresh_letter(Derivation& derivation);

/// Calls the letters a, b, c, ... in the order in which they come.
void give_standard_names(Derivation& derivation, const Strategy& strategy);

/// Of the letters that the goal does not write, keeps one for each way to act in the automata.
void collapse_letters(Derivation& derivation);

}  // namespace wordeq
