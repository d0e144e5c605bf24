// Singles out the blocks of one length, which takes guesses on their Diophantine system.
#pragma once

#include "engines/nielsen/moves.hpp"

namespace wordeq {

struct BlockChoice {
  Blocks blocks;
  bool has_more = false;  ///< whether other runs than these are longer than 1
  /// What has to be known first. Only without it is the rest complete.
  std::optional<Move> guess{};
};

/// `runs` are the different lengths of the letter's runs, and one of them is not 1.
BlockChoice choose_blocks(Derivation& derivation, Symbol letter, const std::vector<Term>& runs);

/// Plays a move of the type `residues`.
Cases split_on_residues(Derivation& derivation, const Move& move);

}  // namespace wordeq
