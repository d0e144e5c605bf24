#include "engines/simplify/ends.hpp"

#include <algorithm>

#include "engines/simplify/long_constants.hpp"

namespace wordeq {
namespace {

/// Replaces the power at the site by `outer`, at the very end, and a power for the other copies.
void split_power(Derivation& derivation, const Site& site, const std::optional<Term>& outer) {
  const Word& side = derivation.side(site.atom, site.side);
  const Power& power = derivation.store()[from_end(side, site.end)];
  Pieces pieces{outer};
  if (Term rest = power.exponent - outer.value_or(1); !rest.is_zero()) {
    if (!rest.is_evident()) {
      // It may be known only from the length of an equation, which can disappear.
      derivation.derive({rest});
    }
    pieces.insert(site.end == End::front ? pieces.end() : pieces.begin(), std::move(rest));
  }
  const std::size_t place = site.end == End::front ? 0 : side.size() - 1;
  derivation.regroup({site.atom, site.side, {place}, 1}, {1, power.base.size()}, pieces);
}

/// Plans before it acts, because the normal form would undo a peeling that cancels nothing.
class EndResolver {
 public:
  EndResolver(Derivation& derivation, Atom equation, End end, bool may_act)
      : derivation_(derivation),
        store_(derivation.store()),
        equation_(equation),
        end_(end),
        may_act_(may_act) {}

  EndReport run() {
    if (side(0).empty() || side(1).empty()) {
      return against_empty(side(0).empty() ? 1 : 0);
    }
    tips_ = {from_end(side(0), end_), from_end(side(1), end_)};
    if ((tips_[0].is_power() || tips_[1].is_power()) && !have_same_base() &&
        face_long_constants(derivation_.equation(equation_), end_, store_)) {
      return {resolve_constants(derivation_, equation_, end_, may_act_)};
    }
    if (end_ == End::back) {
      plan_rotation();
    }
    while (tips_[0] != tips_[1] && !have_same_base()) {
      if (tips_[0].is_variable() || tips_[1].is_variable()) {
        return {EndState::variable};
      }
      if (tips_[0].is_letter() && tips_[1].is_letter()) {
        if (may_act_ && equation_.is_equation()) {
          carry_out();
          derivation_.clash(equation_.index, end_);
        }
        return {EndState::refuted};
      }
      const std::size_t outer = is_inside(tips_[0], tips_[1]) ? 1 : 0;
      const Power& power = store_[tips_.at(outer)];
      if (!derivation_.knows(power.exponent - 1)) {
        return {EndState::blocked, power.exponent};
      }
      tips_.at(outer) = from_end(power.base, end_);
      ++peelings_.at(outer);
    }
    return cancel_tips();
  }

 private:
  const Word& side(std::size_t index) const { return derivation_.equation(equation_).at(index); }

  /// The arithmetic empties the variables; what is left open is which factor of a length is 0.
  EndReport against_empty(std::size_t other) {
    const Symbol tip = from_end(side(other), end_);
    if (!tip.is_power()) {
      return {EndState::variable};
    }
    const Power& power = store_[tip];
    if (derivation_.knows(-power.exponent)) {
      const std::size_t place = end_ == End::front ? 0 : side(other).size() - 1;
      if (may_act_) {
        derivation_.derive({power.exponent, true});  // The equation was the only one to say so.
        derivation_.regroup({equation_, other, {place}, 1}, {1, power.base.size()}, {});
      }
      return {EndState::changed};
    }
    return {derivation_.knows(power.exponent - 1) ? EndState::variable : EndState::blocked,
            power.exponent};
  }

  bool have_same_base() const {
    return tips_[0].is_power() && tips_[1].is_power() &&
           store_[tips_[0]].base == store_[tips_[1]].base;
  }

  /// True if `other` is the one to open, since `symbol` may well turn up inside it.
  bool is_inside(Symbol symbol, Symbol other) const {
    if (!symbol.is_power() || !other.is_power()) {
      return other.is_power();
    }
    const Power& first = store_[symbol];
    const Power& second = store_[other];
    if (first.base_length.is_constant() && second.base_length.is_constant()) {
      return first.base_length.constant < second.base_length.constant;
    }
    return std::pair(first.height, first.base.size()) <
           std::pair(second.height, second.base.size());
  }

  /// The normal form moves powers to the front. At the back, one may have to move out again to meet
  /// a power of the same base.
  void plan_rotation() {
    for (std::size_t own = 0; own < 2 && !rotation_; ++own) {
      if (!tips_.at(1 - own).is_power()) {
        continue;
      }
      const Word& wanted = store_[tips_.at(1 - own)].base;
      const WordView word = side(own);
      for (std::size_t size = 1; size < std::min(wanted.size(), word.size()) && !rotation_;
           ++size) {
        const Symbol symbol = from_end(word, end_, size);
        if (!symbol.is_power() || store_[symbol].base.size() != wanted.size()) {
          continue;
        }
        Word base = store_[symbol].base;
        std::rotate(base.begin(), base.begin() + std::ptrdiff_t(size), base.end());
        if (base == wanted && std::ranges::equal(word.last(size), WordView(wanted).last(size))) {
          rotation_ = {equation_, own, {word.size() - 1 - size}, size + 1};
          tips_.at(own) = store_.power(wanted, store_[symbol].exponent).front();
        }
      }
    }
  }

  void carry_out() {
    if (rotation_) {
      derivation_.rotate(*rotation_, End::back);
    }
    for (std::size_t own = 0; own < 2; ++own) {
      for (std::size_t i = 0; i < peelings_.at(own); ++i) {
        peel(derivation_, {equation_, own, end_});
      }
    }
  }

  EndReport cancel_tips() {
    std::optional<std::size_t> longer;
    if (tips_[0] != tips_[1]) {
      const Term excess = store_[tips_[0]].exponent - store_[tips_[1]].exponent;
      longer = derivation_.knows(excess) ? 0 : 1;
      if (longer == 1 && !derivation_.knows(-excess)) {
        return {EndState::blocked, excess};
      }
      if (!derivation_.knows(store_[tips_.at(1 - *longer)].exponent)) {
        return {EndState::blocked, store_[tips_.at(1 - *longer)].exponent + 1};
      }
    }
    if (may_act_) {
      carry_out();
      if (longer) {
        split_power(derivation_, {equation_, *longer, end_},
                    store_[tips_.at(1 - *longer)].exponent);
      }
      derivation_.cancel(equation_);
    }
    return {EndState::changed};
  }

  Derivation& derivation_;
  Store& store_;
  Atom equation_;
  End end_;
  bool may_act_;
  std::array<Symbol, 2> tips_;  ///< the symbols at the end once the plan is carried out
  std::array<std::size_t, 2> peelings_{};
  std::optional<Stretch> rotation_;
};

}  // namespace

bool can_cancel(const Equation& equation) {
  const auto& [left, right] = equation;
  if (left.empty() || right.empty()) {
    return left.empty() && right.empty();
  }
  return left.front() == right.front() || left.back() == right.back();
}

bool refute_by_plain_end(Derivation& derivation, std::size_t equation) {
  const auto& [left, right] = derivation.equation(equation);
  const std::size_t shorter = std::min(left.size(), right.size());
  std::array<std::size_t, 2> shared{};
  for (const End end : both_ends) {
    std::size_t& size = shared.at(end == End::front ? 0 : 1);
    while (shared[0] + shared[1] < shorter &&
           from_end(left, end, size) == from_end(right, end, size)) {
      ++size;
    }
  }
  for (const End end : both_ends) {
    const std::size_t size = shared.at(end == End::front ? 0 : 1);
    if (shared[0] + shared[1] < shorter && from_end(left, end, size).is_letter() &&
        from_end(right, end, size).is_letter()) {
      if (shared[0] + shared[1] > 0) {
        derivation.cancel(equation);
      }
      derivation.clash(equation, end);
      return true;
    }
  }
  return false;
}

EndReport resolve_end(Derivation& derivation, Atom equation, End end) {
  return EndResolver(derivation, equation, end, true).run();
}

EndReport inspect_end(Derivation& derivation, std::size_t equation, End end) {
  return EndResolver(derivation, equation, end, false).run();
}

void peel(Derivation& derivation, const Site& site) {
  split_power(derivation, site, std::nullopt);
}

}  // namespace wordeq
