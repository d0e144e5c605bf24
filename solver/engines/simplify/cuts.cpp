// Two prefixes are equally long in every solution of the length equations if they are at a generic
// one. So the lengths of all prefixes are computed at one pseudo-random solution, modulo a prime,
// and each coincidence is then confirmed exactly.
#include <algorithm>
#include <bit>

#include "engines/simplify/simplify.hpp"

namespace wordeq {
namespace {

class CutFinder {
 public:
  explicit CutFinder(Derivation& derivation)
      : derivation_(derivation), lattice_(derivation.arithmetic().lattice()) {}

  /// The places to cut at, from the back to the front.
  std::vector<std::pair<std::size_t, std::size_t>> find(const Equation& equation) {
    const auto& [left, right] = equation;
    std::vector<std::pair<std::size_t, std::size_t>> cuts;
    if (left.empty() || right.empty()) {
      return cuts;
    }
    derivation_.workspace().budget.spend(20 + 2 * (left.size() + right.size()));
    index_prefixes(left);
    Residue length;
    std::pair<std::size_t, std::size_t> last{0, 0};
    for (std::size_t j = 0; j <= right.size(); ++j) {
      const std::size_t i = place_of(length);
      const bool is_trivial = (i == left.size() && j == right.size()) || (i == 0 && j == 0);
      const bool is_step_on =
          i == last.first + 1 && j == last.second + 1 && left[i - 1] == right[j - 1];
      if (i != absent && i >= last.first && !is_trivial) {
        if (!is_step_on && is_exact(equation, i, j)) {
          cuts.emplace_back(i, j);
        }
        last = {i, j};
      }
      length = j < right.size() ? length + length_of(right[j]) : length;
    }
    std::reverse(cuts.begin(), cuts.end());
    return cuts;
  }

 private:
  static constexpr std::size_t absent = ~std::size_t{0} - 1;

  /// An open-addressed table from the lengths of the left side's prefixes to their sizes.
  void index_prefixes(const Word& left) {
    table_.assign(std::bit_ceil(2 * left.size() + 2), {Residue(), absent});
    Residue length;
    for (std::size_t i = 0; i <= left.size(); ++i) {
      auto& slot = slot_of(length);
      slot = {length, std::min(slot.second, i)};
      length = i < left.size() ? length + length_of(left[i]) : length;
    }
  }

  std::pair<Residue, std::size_t>& slot_of(Residue length) {
    for (std::size_t slot = (length.value() * 0x9E3779B97F4A7C15) >> 36U;; ++slot) {
      auto& entry = table_[slot & (table_.size() - 1)];
      if (entry.second == absent || entry.first == length) {
        return entry;
      }
    }
  }

  std::size_t place_of(Residue length) { return slot_of(length).second; }

  Residue length_of(Symbol symbol) {
    if (symbol.is_letter()) {
      return Residue::of_hash(1);
    }
    const auto known =
        std::ranges::lower_bound(lengths_, symbol, {}, &std::pair<Symbol, Residue>::first);
    if (known != lengths_.end() && known->first == symbol) {
      return known->second;
    }
    const Term length = lattice_.reduced(symbol.is_variable() ? Term(symbol.variable())
                                                              : derivation_.store()[symbol].length);
    const Residue value = generic_value(length);
    lengths_.insert(known, {symbol, value});
    return value;
  }

  bool is_exact(const Equation& equation, std::size_t i, std::size_t j) const {
    derivation_.workspace().budget.spend(i + j);
    const WordView left = WordView(equation[0]).first(i);
    const WordView right = WordView(equation[1]).first(j);
    return lattice_.reduced(derivation_.store().length_difference(left, right)).is_zero();
  }

  Derivation& derivation_;
  const Lattice& lattice_;
  std::vector<std::pair<Symbol, Residue>> lengths_;
  std::vector<std::pair<Residue, std::size_t>> table_;
};

}  // namespace

Residue generic_value(const Term& term) {
  Residue value = Residue::of(term.constant);
  for (const auto& [parameter, coefficient] : term.entries()) {
    value = value + Residue::of(coefficient) * Residue::of_hash(mix(0, parameter.code()));
  }
  return value;
}

bool cut_at_equal_lengths(Derivation& derivation) {
  CutFinder finder(derivation);
  const std::size_t equations = derivation.goal().equations.size();
  for (std::size_t i = 0; i < equations; ++i) {
    for (const auto& [left, right] : finder.find(derivation.equation(i))) {
      derivation.cut(i, left, right);
    }
  }
  return derivation.goal().equations.size() != equations;
}

}  // namespace wordeq
