// Cuts inside a constant power, where an unknown of the other side is known to start or to end. As
// in cuts.cpp, the part of a length that varies is compared at a pseudo-random solution first.
#include "engines/simplify/long_constants.hpp"
#include "engines/simplify/simplify.hpp"

namespace wordeq {
namespace {

bool has_long_powers(WordView word, const Store& store) {
  Integer length;
  for (const Symbol symbol : word) {
    if (symbol.is_power() && store[symbol].has_value) {
      length += store[symbol].length.constant;
    }
  }
  return length >= shortest_long_constant;
}

class InnerCutter {
 public:
  explicit InnerCutter(Derivation& derivation)
      : derivation_(derivation), store_(derivation.store()) {}

  /// Cuts once, inside a power of this side.
  bool run(std::size_t equation, std::size_t side) {
    const WordView own = derivation_.side(equation, side);
    const WordView other = derivation_.side(equation, 1 - side);
    derivation_.workspace().budget.spend(20 + 6 * (own.size() + other.size()));
    const std::map<Offset, std::size_t> powers = index_powers(own);
    Offset offset;
    for (std::size_t j = 1; j < other.size(); ++j) {
      pass(offset, other[j - 1]);
      auto entry = powers.lower_bound(offset);
      if ((store_.has_value(other[j - 1]) && store_.has_value(other[j])) ||
          entry == powers.begin()) {
        continue;
      }
      const auto& [start, i] = *--entry;
      const Integer depth = offset.second - start.second;
      if (start.first == offset.first && depth < store_[own[i]].length.constant &&
          reduced(store_.length_difference(other.first(j), own.first(i))) == Term(depth)) {
        cut({equation, side, {i}}, depth, j);
        return true;
      }
    }
    return false;
  }

 private:
  /// The part of a length that varies, and the constant part.
  using Offset = std::pair<Residue, Integer>;

  Term reduced(const Term& length) { return derivation_.arithmetic().lattice().reduced(length); }

  void pass(Offset& offset, Symbol symbol) {
    const auto [entry, is_new] = lengths_.try_emplace(symbol);
    auto& [varying, constant] = entry->second;
    if (is_new) {
      const Term length = reduced(store_.length({&symbol, 1}));
      varying = generic_value(length - length.constant);
      constant = length.constant;
    }
    offset = {offset.first + varying, offset.second + constant};
  }

  std::map<Offset, std::size_t> index_powers(WordView word) {
    std::map<Offset, std::size_t> powers;
    Offset offset;
    for (std::size_t i = 0; i < word.size(); ++i) {
      if (word[i].is_power() && store_.has_value(word[i])) {
        powers[offset] = i;
      }
      pass(offset, word[i]);
    }
    return powers;
  }

  void cut(const Stretch& power, const Integer& depth, std::size_t opposite_size) {
    const std::size_t place = power.path.front();
    const Slice parts = slice(Word{derivation_.word_at(power)[place]}, End::front, depth, store_);
    derivation_.rewrite(power, extended(parts.outer, End::front, parts.inner));
    std::array sizes{opposite_size, opposite_size};
    sizes.at(power.side) = place + parts.outer.size();
    derivation_.cut(power.atom.index, sizes[0], sizes[1]);
  }

  Derivation& derivation_;
  Store& store_;
  std::map<Symbol, Offset> lengths_;
};

}  // namespace

bool cut_inside_power(Derivation& derivation) {
  for (std::size_t i = 0; i < derivation.goal().equations.size(); ++i) {
    for (std::size_t side = 0; side < 2; ++side) {
      if (has_long_powers(derivation.side(i, side), derivation.store()) &&
          InnerCutter(derivation).run(i, side)) {
        return true;
      }
    }
  }
  return false;
}

}  // namespace wordeq
