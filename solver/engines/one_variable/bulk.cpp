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
constexpr std::size_t front_part_divisor = 16;

bool has_variable(const Equation& sides) {
  return std::ranges::any_of(sides, [](const Word& side) {
    return std::ranges::any_of(side, [](Symbol symbol) { return symbol.is_variable(); });
  });
}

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
    if (tidy_constraints(derivation_)) {
      return {BulkState::changed};
    }
    for (std::size_t i = 0; i < goal.equations.size(); ++i) {
      if (refute_by_plain_end(derivation_, i) || refute_near_front(i)) {
        return {BulkState::refuted};
      }
    }
    BulkReport report{settle_lengths()};
    if (report.state == BulkState::unfit) {
      report.state = settle_ends();
    }
    for (std::size_t i = 0; report.state == BulkState::unfit && i < goal.equations.size(); ++i) {
      report = settle(i);
    }
    return report;
  }

 private:
  /// Of the many cases of `prefixes`, all but a few fail early, and should not cost a whole pass.
  bool refute_near_front(std::size_t equation) {
    const std::size_t size = derivation_.side(equation, 0).size() / front_part_divisor;
    const auto refutes = [&](bool may_act) {
      return resolve_constants(derivation_, equation, End::front, may_act, size) ==
             EndState::refuted;
    };
    return refutes(false) && refutes(true);
  }

  BulkState settle_lengths() {
    if (derivation_.arithmetic().feasibility() == Feasibility::infeasible) {
      derivation_.refute_arithmetic();
      return BulkState::refuted;
    }
    return substitute_fixed(derivation_) ? BulkState::changed : BulkState::unfit;
  }

  /// Takes one step on every equation, so that a system does not need a round for each.
  BulkState settle_ends() {
    const std::size_t before = derivation_.steps();
    for (std::size_t i = derivation_.goal().equations.size(); i-- > 0;) {
      if (can_cancel(derivation_.equation(i))) {
        derivation_.cancel(i);
      } else if (const std::optional<End> end = end_with_constants(derivation_.equation(i));
                 end && resolve_constants(derivation_, i, *end) == EndState::refuted) {
        return BulkState::refuted;
      }
    }
    return derivation_.steps() == before ? BulkState::unfit : BulkState::changed;
  }

  /// A family is decided from the front alone, since its merged runs have to stay as they are.
  std::optional<End> end_with_constants(const Equation& sides) const {
    for (const End end : both_ends) {
      if (has_constant(sides[0], end) && has_constant(sides[1], end) &&
          (end == End::front || has_variable(sides))) {
        return end;
      }
    }
    return std::nullopt;
  }

  BulkReport settle(std::size_t equation) {
    const Equation& sides = derivation_.equation(equation);
    if (!has_variable(sides)) {
      return compare_families(derivation_, equation);
    }
    for (std::size_t side = 0; side < 2; ++side) {
      if (!sides.at(side).empty() && sides.at(side).front().is_variable()) {
        return prepare({equation, side});
      }
    }
    return {BulkState::unfit};
  }

  /// True if the word has a constant at this end that is not empty.
  bool has_constant(WordView word, End end) const {
    for (std::size_t i = 0; i < word.size() && store_.has_value(from_end(word, end, i)); ++i) {
      const Symbol symbol = from_end(word, end, i);
      if (symbol.is_letter() || !store_[symbol].length.is_zero()) {
        return true;
      }
    }
    return false;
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
    if (cut_off_variable(site, a_length)) {
      return {BulkState::changed};
    }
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

  /// If the lengths say that the variable ends within the other side's first constant, it is known.
  bool cut_off_variable(const Site& site, const Integer& constant_length) {
    const Unknown variable = derivation_.side(site.atom, site.side).front().variable();
    const Term length = derivation_.arithmetic().lattice().reduced(variable);
    if (!length.is_constant() || length.constant.sign() <= 0 || length.constant > constant_length ||
        derivation_.side(site.atom, site.side).size() == 1) {
      return false;
    }
    const Site other{site.atom, 1 - site.side};
    const Slice parts =
        slice(derivation_.side(other.atom, other.side), End::front, length.constant, store_);
    rewrite_end(derivation_, other, parts.size, extended(parts.outer, End::front, parts.inner));
    std::array<std::size_t, 2> sizes{1, 1};
    sizes.at(other.side) = parts.outer.size();
    derivation_.cut(site.atom.index, sizes[0], sizes[1]);
    return true;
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
  BulkReport report{derivation.goal().has_mirrors(derivation.store()) ? BulkState::unfit
                                                                      : BulkState::changed};
  while (report.state == BulkState::changed) {
    report = simplifier.round();
  }
  return report;
}

}  // namespace wordeq
