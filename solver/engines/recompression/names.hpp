// The letters that recompression brings in, and the standard names by which a goal is recognised
// when it comes again with other letters.
#pragma once

#include "engines/nielsen/strategy.hpp"

namespace wordeq {

/// In a goal with mirror images, sets aside letters with partners for what is compressed later, if
/// the rule `pair` applies. It is the first rule that an engine's store is used for.
void set_aside_new_letters(Derivation& derivation);

/// A letter that the goal does not write, and that its languages read like the spare if there is
/// one. It is fixed if the goal has mirror images.
Symbol fresh_letter(Derivation& derivation);
/// Likewise, with a partner that is as fresh.
Symbol fresh_moved_letter(Derivation& derivation);

/// Calls the letters a, b, c, ... in the order in which they come.
void give_standard_names(Derivation& derivation, const Strategy& strategy);

/// Of the letters that the goal does not write, keeps one for each way to act in the automata.
void collapse_letters(Derivation& derivation);

}  // namespace wordeq
