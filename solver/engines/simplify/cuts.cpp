// Two prefixes are equally long in every solution of the length equations if they are at a generic
// one. So the lengths of all prefixes are computed at one pseudo-random solution, modulo a prime,
// and each coincidence is then confirmed exactly.
#include <algorithm>
#include <bit>
#include <tuple>
#include <utility>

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
    if (left.size() + right.size() > longest_unfiltered && !may_meet(equation)) {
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

  static constexpr std::size_t longest_unfiltered = 256;

  /// The places in a row of letters. Their lengths differ only in the constant part.
  struct Run {
    Residue varying;
    Integer from;
    Integer to;
    std::size_t side = 0;
  };

  /// The very ends of the word are left out.
  void add_runs(WordView word, std::size_t side, std::vector<Run>& runs) {
    Run run{{}, 1, 0, side};
    for (auto next = word.begin();; ++next) {
      const auto start = std::exchange(
          next, std::find_if(next, word.end(), [](Symbol each) { return !each.is_letter(); }));
      run.to += (next - start) - (next == word.end() ? 1 : 0);
      if (run.from <= run.to) {
        runs.push_back(run);
      }
      if (next == word.end()) {
        return;
      }
      const auto [entry, is_new] = parts_of_lengths_.try_emplace(*next);
      if (is_new) {
        const Term length = reduced_length(*next);
        entry->second = {generic_value(length - length.constant), length.constant};
      }
      run.varying = run.varying + entry->second.first;
      run.from = run.to += entry->second.second;
    }
  }

  /// False if the sides have no inner place in common. This takes one step for a row of letters.
  bool may_meet(const Equation& equation) {
    std::vector<Run> runs;
    add_runs(equation[0], 0, runs);
    add_runs(equation[1], 1, runs);
    derivation_.workspace().budget.spend(12 * runs.size() +
                                         (equation[0].size() + equation[1].size()) / 8);
    std::ranges::sort(runs, [](const Run& a, const Run& b) {
      return std::tie(a.varying, a.from) < std::tie(b.varying, b.from);
    });
    std::array<const Run*, 2> furthest{};
    for (const Run& run : runs) {
      const Run* other = furthest.at(1 - run.side);
      if (other != nullptr && other->varying == run.varying && other->to >= run.from) {
        return true;
      }
      const Run*& own = furthest.at(run.side);
      own = own != nullptr && own->varying == run.varying && own->to > run.to ? own : &run;
    }
    return false;
  }

  Term reduced_length(Symbol symbol) const {
    return lattice_.reduced(symbol.is_variable() ? Term(symbol.variable())
                                                 : derivation_.store()[symbol].length);
  }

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
    const Residue value = generic_value(reduced_length(symbol));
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
  std::map<Symbol, std::pair<Residue, Integer>> parts_of_lengths_;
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
