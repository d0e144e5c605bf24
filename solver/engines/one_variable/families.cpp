// Decides an equation between constants and powers R^(an + b), for all n at once. The sides are
// compared at a value of n so large that every place in them can be read back as a term in n. By
// the lemma on linear words (docs/rules.md), what is equal there is equal everywhere.
//
// If the first difference lies between two constants, no n is a solution. Otherwise it lies in a
// run of R. Everything before that run is cancelled, and the run becomes one power on each side.
// With R primitive, the two exponents have to be equal, which at most one n achieves.
#include <algorithm>
#include <set>

#include "engines/one_variable/bulk.hpp"
#include "engines/simplify/long_constants.hpp"
#include "words/comparison.hpp"

namespace wordeq {
namespace {

/// The exponent n and the base R.
struct Family {
  Unknown exponent;
  WordView base;
};

/// Nothing if the symbols without a value are not all of the form R^(an + b). If there are none,
/// the base is empty.
std::optional<Family> family_of(const Equation& sides, const Store& store) {
  std::set<Symbol> open;
  for (const Word& side : sides) {
    for (const Symbol symbol : side) {
      if (!store.has_value(symbol)) {
        open.insert(symbol);
      }
    }
  }
  std::optional<Family> family;
  for (const Symbol symbol : open) {
    const Power& power = store[symbol];
    const auto entries = power.exponent.entries();
    if (entries.size() != 1 || !entries[0].unknown.is(Unknown::Kind::exponent) ||
        !power.exponent.is_evident() || power.base_length.is_zero() ||
        store.constant_end(power.base, End::front).size() != power.base.size()) {
      return std::nullopt;
    }
    family = family.value_or(Family{entries[0].unknown, power.base});
    if (family->exponent != entries[0].unknown || !std::ranges::equal(family->base, power.base)) {
      return std::nullopt;
    }
  }
  return family.value_or(Family{});
}

class FamilyComparer {
 public:
  FamilyComparer(Derivation& derivation, std::size_t equation, const Family& family)
      : derivation_(derivation),
        store_(derivation.store()),
        equation_(equation),
        family_(family),
        period_(store_.constant_length(family.base)),
        members_(derivation.equation(equation)) {
    const Term length = store_.length(members_[0]);
    point_ = point_factor * (length.constant + length.coefficient(family.exponent) + 1);
    length_ = length.constant + point_ * length.coefficient(family.exponent);
    Substitution substitution(store_);
    substitution.set_number(family.exponent, point_);
    substitution.apply(members_[0]);
    substitution.apply(members_[1]);
    derivation.workspace().budget.spend(2 * (members_[0].size() + members_[1].size()));
  }

  BulkReport run() {
    const Integer common = common_with(members_[0], members_[1]);
    if (common == length_) {
      const Word& shorter = side(side(0).size() <= side(1).size() ? 0 : 1);
      cancel_slices(derivation_, equation_, End::front,
                    {Slice{side(0).size(), shorter, {}}, Slice{side(1).size(), shorter, {}}});
      return {BulkState::changed};
    }
    const std::optional<Integer> start =
        period_.is_zero() ? std::nullopt
                          : start_of_run({open_spans(0, common), open_spans(1, common)}, common);
    if (!start) {
      return cancel({slice_before_letter(members_[0], End::front, common, store_),
                     slice_before_letter(members_[1], End::front, common, store_)});
    }
    if (start->is_zero()) {
      return compare_runs();
    }
    return cancel({slice(members_[0], End::front, *start, store_),
                   slice(members_[1], End::front, *start, store_)});
  }

 private:
  /// The rule `rewrite` counts the lengths of two words, twice.
  static constexpr std::int64_t point_factor = 8;

  /// Where a power with n starts and ends, in letters.
  struct Span {
    Integer from;
    Integer to;
  };
  using Spans = std::vector<Span>;

  const Word& side(std::size_t index) const { return derivation_.side(equation_, index); }

  Integer common_with(WordView left, WordView right) {
    return common_length(left, right, End::front, store_, derivation_.workspace().budget);
  }

  /// Those that start no later than `last`.
  Spans open_spans(std::size_t index, const Integer& last) const {
    const Word& symbols = side(index);
    const Word& member = members_.at(index);
    Spans spans;
    Integer place;
    for (std::size_t i = 0; i < member.size() && place <= last; ++i) {
      Integer next = place + (member[i].is_letter() ? 1 : store_[member[i]].length.constant);
      if (member[i] != symbols[i]) {
        spans.push_back({place, next});
      }
      place = std::move(next);
    }
    return spans;
  }

  /// Goes back from the difference, through powers that overlap in a whole copy of R.
  std::optional<Integer> start_of_run(const std::array<Spans, 2>& spans,
                                      const Integer& difference) const {
    const auto earliest = [&](const Integer& place, const Integer& overlap) {
      std::optional<Integer> start;
      for (const Spans& own : spans) {
        const auto next = std::ranges::upper_bound(own, place, {}, &Span::from);
        if (next != own.begin() && place + overlap <= (next - 1)->to) {
          start = std::min(start.value_or(place), (next - 1)->from);
        }
      }
      return start;
    };
    std::optional<Integer> start = earliest(difference, 1);
    for (Integer later = difference; start && *start < later;) {
      later = *start;
      start = earliest(later, period_);
    }
    return start;
  }

  Term in_terms_of_n(const Integer& value) const {
    const Integer factor = floor_div(2 * value + point_, 2 * point_);
    return factor * Term(family_.exponent) + (value - factor * point_);
  }

  /// Gives the powers their n back. Notes by how much an exponent falls short of being evident.
  void generalise(Word& member) {
    std::map<Symbol, Symbol> general;
    for (Symbol& symbol : member) {
      if (symbol.is_letter() || 2 * store_[symbol].length.constant < point_) {
        continue;
      }
      const auto [entry, is_new] = general.try_emplace(symbol);
      if (is_new) {
        const Term exponent = in_terms_of_n(store_[symbol].exponent.constant);
        shortfall_ = std::max(shortfall_, -exponent.constant);
        entry->second = store_.power(family_.base, exponent).front();
      }
      symbol = entry->second;
    }
  }

  /// If R is primitive, a slice never needs more than one copy out of a power.
  std::optional<BulkReport> generalise(std::array<Slice, 2>& slices) {
    for (Slice& each : slices) {
      generalise(each.outer);
      generalise(each.inner);
    }
    if (shortfall_.is_zero()) {
      return std::nullopt;
    }
    return BulkReport{shortfall_ == 1 ? BulkState::blocked : BulkState::unfit, family_.exponent};
  }

  BulkReport cancel(std::array<Slice, 2> slices) {
    if (std::optional<BulkReport> obstacle = generalise(slices)) {
      return *obstacle;
    }
    cancel_slices(derivation_, equation_, End::front, slices);
    return {BulkState::changed};
  }

  /// The run at the front as one power, followed by a constant that is seen not to start with R.
  Slice merged_run(WordView member, Term& copies) {
    const Integer length = common_with(member, store_.power(family_.base, length_));
    Slice run = length == length_ ? Slice{member.size(), {}, {}}
                                  : slice_before_letter(member, End::front, length, store_);
    const Integer whole = floor_div(length, period_);
    copies = in_terms_of_n(whole);
    run.outer = whole.is_zero() ? Word() : store_.power(family_.base, whole);
    append(run.outer, slice(family_.base, End::front, length - whole * period_, store_).outer);
    return run;
  }

  BulkReport compare_runs() {
    std::array<Term, 2> copies;
    std::array runs{merged_run(members_[0], copies[0]), merged_run(members_[1], copies[1])};
    if (std::optional<BulkReport> obstacle = generalise(runs)) {
      return *obstacle;
    }
    for (std::size_t i = 0; i < 2; ++i) {
      rewrite_end(derivation_, {equation_, i}, runs.at(i).size,
                  extended(runs.at(i).outer, End::front, runs.at(i).inner));
    }
    const Term excess = copies[0] - copies[1];
    for (std::size_t longer = 0; longer < 2; ++longer) {
      if (derivation_.knows((longer == 0 ? excess : -excess) - 1)) {
        return refute(longer, copies.at(longer), copies.at(1 - longer));
      }
    }
    if (!derivation_.knows(-excess)) {
      return {BulkState::blocked, excess};
    }
    if (!derivation_.knows(excess)) {
      return {BulkState::blocked, -excess};
    }
    if (excess.is_constant()) {
      return {BulkState::unfit};  // R is not primitive.
    }
    derivation_.derive({excess, true});
    return {BulkState::changed};
  }

  /// One more R on the longer side meets the constant that ends the other's run.
  BulkReport refute(std::size_t longer, const Term& more, const Term& fewer) {
    Pieces pieces{std::nullopt, more - fewer - 1};
    if (!fewer.is_zero()) {
      pieces.insert(pieces.begin(), fewer);
    }
    derivation_.regroup({equation_, longer, {0}, 1}, {1, family_.base.size()}, pieces);
    derivation_.cancel(equation_);
    const bool is_refuted =
        refute_by_plain_end(derivation_, equation_) ||
        resolve_constants(derivation_, equation_, End::front) == EndState::refuted;
    return {is_refuted ? BulkState::refuted : BulkState::unfit};
  }

  Derivation& derivation_;
  Store& store_;
  std::size_t equation_;
  Family family_;
  Integer period_;
  Equation members_;  ///< the sides at n = `point_`, symbol for symbol
  Integer point_;
  Integer length_;  ///< of each of the members
  Integer shortfall_;
};

}  // namespace

BulkReport compare_families(Derivation& derivation, std::size_t equation) {
  const Equation& sides = derivation.equation(equation);
  const Store& store = derivation.store();
  const std::optional<Family> family = family_of(sides, store);
  if (!family || !store.length_difference(sides[0], sides[1]).is_zero()) {
    return {BulkState::unfit};
  }
  return FamilyComparer(derivation, equation, *family).run();
}

}  // namespace wordeq
