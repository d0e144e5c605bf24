// The three compressions of trees (Jeż, "Word equations: lecture notes", section 19.2). Each new
// symbol stands for a pattern of earlier ones, so any solution with new symbols gives one without.
#pragma once

#include "arithmetic/lattice.hpp"
#include "terms/rules.hpp"

namespace wordeq::terms {

/// A symbol with another one at a place. If both are unary, that is a pair or, for equal ones, the
/// chains of that symbol. Otherwise the second is a leaf.
struct Pattern {
  std::uint32_t father = 0;
  std::size_t place = 0;
  std::uint32_t child = 0;

  bool is_chain() const { return father == child; }
  auto operator<=>(const Pattern&) const = default;
};

/// The context variables that stand for chains of one symbol. Their lengths are the exponents of
/// the same numbers.
using ChainVariables = std::vector<std::uint32_t>;

inline Unknown length_of_chain(std::uint32_t variable) {
  return {Unknown::Kind::exponent, variable};
}

class Compressor {
 public:
  explicit Compressor(Ground ground) : ground_(ground), arities_(ground.signature.arities) {}

  std::size_t arity(std::uint32_t symbol) const { return arities_[symbol]; }
  /// The one that the sides write most often.
  std::optional<Pattern> commonest_pattern(const Sides& sides) const;

  /// Replaces each occurrence of a pair or of a leaf with its father.
  void compress(Sides& sides, const Pattern& pattern);
  /// The different lengths of the maximal chains.
  std::vector<Term> chain_lengths(const Sides& sides, std::uint32_t symbol,
                                  const ChainVariables& variables) const;
  /// Replaces each maximal chain by one symbol, which depends on its length at the point.
  void compress_chains(Sides& sides, std::uint32_t symbol, const ChainVariables& variables,
                       const Point& point);

  /// Spells the values with the problem's own symbols.
  void expand(Trees& values) const;

 private:
  struct Meaning {
    Pattern pattern;
    Integer copies;  ///< of a chain

    auto operator<=>(const Meaning&) const = default;
  };

  std::uint32_t symbol_for(const Meaning& meaning);
  /// For each of the trees, the length of the chain that it starts with.
  std::vector<Term> lengths_at(const Trees& trees, std::uint32_t symbol,
                               const ChainVariables& variables) const;

  Ground ground_;
  std::vector<std::size_t> arities_;
  std::vector<Meaning> meanings_;  ///< of the symbols after the problem's
  std::map<Meaning, std::uint32_t> symbols_;
};

}  // namespace wordeq::terms
