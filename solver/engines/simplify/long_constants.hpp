// What simplification does with constants that are too long to be walked through.
#pragma once

#include "engines/simplify/ends.hpp"
#include "words/slicing.hpp"

namespace wordeq {

/// Below this many letters, opening one power at a time is cheaper, and so is checking it.
inline constexpr std::int64_t shortest_long_constant = 256;

/// Writes the `size` symbols at the site as `into`, unless they are written so already.
void rewrite_end(Derivation& derivation, const Site& site, std::size_t size, WordView into);

/// Gives a name to a part of a slice that has many pieces, which would make its goal look large.
Word compact(Word constant, Store& store);

/// Cancels the outer parts of a slice of each side, which are linear and equal in value.
void cancel_slices(Derivation& derivation, Atom atom, End end, const std::array<Slice, 2>& slices);

/// True if both sides have a long constant at this end.
bool face_long_constants(const Equation& sides, End end, const Store& store);

/// Like `resolve_end`, for two constants that are not empty: the shorter one is cancelled at once.
/// Of each side, only the `most_symbols` at that end are looked at.
EndState resolve_constants(Derivation& derivation, Atom atom, End end, bool may_act = true,
                           std::size_t most_symbols = SIZE_MAX);

/// A side that is a long constant, and the constants that the other side has between its unknowns.
struct FactorQuestion {
  WordView text;
  std::vector<Stretch> factors;  ///< from left to right
};

std::optional<FactorQuestion> factor_question(const Derivation& derivation, std::size_t equation);

}  // namespace wordeq
