#include "engines/one_variable/bulk.hpp"

#include <algorithm>

#include "engines/simplify/long_constants.hpp"
#include "engines/simplify/simplify.hpp"

namespace wordeq {
namespace {

/// `prefixes` needs its two constants spelled out. They may grow to this many letters, and a few
/// for each symbol of the goal.
constexpr std::size_t longest_spelled_start = 1U << 16U;
constexpr std::size_t start_letters_per_symbol = 4;

class BulkSimplifier {
 public:
  explicit BulkSimplifier(Derivation& derivation)
      : derivation_(derivation), store_(derivation.store()) {}

  /// Works on the first equation that has a fitting form.
  BulkReport round() {
    const Goal& goal = derivation_.goal();
    if (goal.equations.empty()) {
      return {BulkState::unfit};
    }
    derivation_.workspace().budget.spend(goal.cost());
    for (std::size_t i = 0; i < goal.equations.size(); ++i) {
      if (refute_by_plain_end(derivation_, i)) {
        return {BulkState::refuted};
      }
    }
    BulkReport report{settle_lengths()};
    for (std::size_t i = 0; report.state == BulkState::unfit && i < goal.equations.size(); ++i) {
      report = settle(i);
    }
    return report;
  }

 private:
  BulkState settle_lengths() {
    if (tidy_constraints(derivation_)) {
      return BulkState::changed;
    }
    if (derivation_.arithmetic().feasibility() == Feasibility::infeasible) {
      derivation_.refute_arithmetic();
      return BulkState::refuted;
    }
    return substitute_fixed(derivation_) ? BulkState::changed : BulkState::unfit;
  }

  BulkReport settle(std::size_t equation) {
    const Equation& sides = derivation_.equation(equation);
    if (can_cancel(sides)) {
      derivation_.cancel(equation);
      return {BulkState::changed};
    }
    const auto has_variable = [](const Word& side) {
      return std::ranges::any_of(side, &Symbol::is_variable);
    };
    if (std::ranges::none_of(sides, has_variable)) {
      return compare_families(derivation_, equation);
    }
    for (const End end : both_ends) {
      if (!constant_length(sides[0], end).is_zero() && !constant_length(sides[1], end).is_zero()) {
        const bool is_refuted = resolve_constants(derivation_, equation, end) == EndState::refuted;
        return {is_refuted ? BulkState::refuted : BulkState::changed};
      }
    }
    for (std::size_t side = 0; side < 2; ++side) {
      if (!sides.at(side).empty() && sides.at(side).front().is_variable()) {
        return prepare({equation, side});
      }
    }
    return {BulkState::unfit};
  }

  Integer constant_length(WordView word, End end) const {
    return store_.constant_length(store_.constant_end(word, end));
  }

  /// The site has the variable.
  BulkReport prepare(const Site& site) {
    const WordView own = derivation_.side(site.atom, site.side);
    const WordView other = derivation_.side(site.atom, 1 - site.side);
    const WordView a = store_.constant_end(other, End::front);
    const WordView b = store_.constant_end(own.subspan(1), End::front);
    if (own.size() == 1 && a.size() == other.size()) {
      define(site);
      return {BulkState::changed};
    }
    const auto has_x = [&](WordView side, std::size_t place) {
      return place < side.size() && side[place] == own.front();
    };
    const Integer a_length = store_.constant_length(a);
    const Integer b_length = store_.constant_length(b);
    const std::size_t most =
        longest_spelled_start + start_letters_per_symbol * derivation_.goal().size();
    if (a_length.is_zero() || std::max(a_length, b_length) > Integer::of_size(most) ||
        (a.size() < other.size() && !has_x(other, a.size())) ||
        (b_length < a_length && !has_x(own, 1 + b.size()))) {
      return {BulkState::unfit};
    }
    if (!is_plain(a)) {
      derivation_.rewrite({site.atom, 1 - site.side, {0}, a.size()}, spelled_out(a, store_));
    } else if (!is_plain(b)) {
      derivation_.rewrite({site.atom, site.side, {1}, b.size()}, spelled_out(b, store_));
    } else {
      return {BulkState::ready, {}, site};
    }
    return {BulkState::changed};
  }

  /// The value gets a name, so that other equations do not grow.
  void define(const Site& site) {
    if (const std::size_t size = derivation_.side(site.atom, 1 - site.side).size(); size > 1) {
      derivation_.regroup({site.atom, 1 - site.side, {0}, size}, {0, size}, {Term(1)});
    }
    derivation_.define(site.atom.index, site.side);
  }

  Derivation& derivation_;
  Store& store_;
};

}  // namespace

BulkReport simplify_in_bulk(Derivation& derivation) {
  BulkSimplifier simplifier(derivation);
  BulkReport report{BulkState::changed};
  while (report.state == BulkState::changed) {
    report = simplifier.round();
  }
  return report;
}

}  // namespace wordeq
