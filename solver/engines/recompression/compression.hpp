// Leads from the wish to compress a pair, through the guesses that it takes, to the rule.
#pragma once

#include "engines/recompression/crossings.hpp"

namespace wordeq {

struct Approach {
  /// The next guess, or the compression. Its plan starts with the pair.
  Move move;
  std::size_t guesses = 0;  ///< the crossings that are open now
};

/// Nothing if the pair cannot be compressed, or if the letter has no block.
std::optional<Approach> approach(Derivation& derivation, VariableEnds& ends, LetterPair pair);

/// Plays a move of the type `compress`. Atoms that do not survive it are dropped first.
void compress(Derivation& derivation, const Move& move, const Strategy& strategy);

/// True for a compression after which nothing more of its pair is left to do.
bool ends_pair(const Move& move);
bool ends_plan(const Move& move);

}  // namespace wordeq
