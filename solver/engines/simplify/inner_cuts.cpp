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

  /// Cuts once, inside a power of this side, at the last place that is fixed.
  bool run(std::size_t equation, std::size_t side) {
    const WordView own = derivation_.side(equation, side);
    const WordView other = derivation_.side(equation, 1 - side);
    derivation_.workspace().budget.spend(20 + 6 * (own.size() + other.size()));
    const std::vector<Offset> starts = offsets_in(own);
    std::map<Offset, std::size_t> powers;
    for (std::size_t i = 0; i < own.size(); ++i) {
      if (own[i].is_power() && store_.has_value(own[i])) {
        powers[starts[i]] = i;
      }
    }
    const std::vector<Offset> offsets = offsets_in(other);
    for (std::size_t j = other.size(); j-- > 1;) {
      if (store_.has_value(other[j - 1]) && store_.has_value(other[j])) {
        continue;
      }
      const Offset& offset = offsets[j];
      auto entry = powers.lower_bound(offset);
      if (entry == powers.begin()) {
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

  const Offset& length_of(Symbol symbol) {
    const auto [entry, is_new] = lengths_.try_emplace(symbol);
    if (is_new) {
      const Term length = reduced(store_.length({&symbol, 1}));
      entry->second = {generic_value(length - length.constant), length.constant};
    }
    return entry->second;
  }

  /// Where each symbol starts.
  std::vector<Offset> offsets_in(WordView word) {
    const Offset letter{{}, 1};
    std::vector<Offset> offsets(word.size());
    for (std::size_t i = 1; i < word.size(); ++i) {
      const auto& [varying, constant] = word[i - 1].is_letter() ? letter : length_of(word[i - 1]);
      offsets[i] = {offsets[i - 1].first + varying, offsets[i - 1].second + constant};
    }
    return offsets;
  }

  void cut(const Stretch& power, const Integer& depth, std::size_t opposite_size) {
    const std::size_t place = power.path.front();
    const Slice parts = slice(Word{derivation_.word_at(power)[place]}, End::front, depth, store_);
    const Word outer = compact(parts.outer, store_);
    derivation_.rewrite(power, extended(outer, End::front, compact(parts.inner, store_)));
    std::array sizes{opposite_size, opposite_size};
    sizes.at(power.side) = place + outer.size();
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
