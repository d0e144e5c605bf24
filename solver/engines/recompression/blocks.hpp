// Singles out the blocks of one length, which takes guesses on their Diophantine system.
#pragma once

#include "engines/recompression/crossings.hpp"

namespace wordeq {

struct BlockChoice {
  Blocks blocks;
  bool has_more = false;  ///< whether other runs than these are longer than 1
  /// What has to be known first. Only without it is the rest complete.
  std::optional<Move> guess{};
};

/// One of the runs has a length other than 1.
BlockChoice choose_blocks(Derivation& derivation, const Joints& joints,
                          const std::vector<Run>& runs);

/// Plays a move of the type `residues`.
Cases split_on_residues(Derivation& derivation, const Move& move);

}  // namespace wordeq
