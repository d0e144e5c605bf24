#include <algorithm>

#include "proof/derivation.hpp"
#include "proof/removal.hpp"

namespace wordeq {

void Derivation::cancel(Atom atom) {
  record("cancel", atom.key(), atom.index);
  Equation& sides = (atom.is_equation() ? goal_.equations : goal_.disequations)[atom.index];
  for (const End end : both_ends) {
    std::size_t shared = 0;
    while (shared < std::min(sides[0].size(), sides[1].size()) &&
           from_end(sides[0], end, shared) == from_end(sides[1], end, shared)) {
      ++shared;
    }
    for (Word& side : sides) {
      const auto first = end == End::front ? side.begin() : side.end() - std::ptrdiff_t(shared);
      side.erase(first, first + std::ptrdiff_t(shared));
    }
  }
  workspace_.budget.spend(4 + sides[0].size() / 32);
  if (atom.is_equation() && sides[0].empty() && sides[1].empty()) {
    goal_.equations.erase(goal_.equations.begin() + std::ptrdiff_t(atom.index));
  }
}

void Derivation::clash(std::size_t equation, End end) {
  record("clash", "equation", equation, "end", end);
}

void Derivation::define(std::size_t equation, std::size_t side, bool is_strict) {
  if (is_strict) {
    record("define", "equation", equation, "side", side, "nonempty", true);
    require(store().length(goal_.equations[equation].at(side)) - 1);
    is_strict_ = true;
  } else {
    record("define", "equation", equation, "side", side);
  }
  const Equation sides = std::move(goal_.equations[equation]);
  goal_.equations.erase(goal_.equations.begin() + std::ptrdiff_t(equation));
  const Symbol name = sides.at(side).front();
  const Word& value = sides.at(1 - side);
  if (name.is_mirrored()) {
    substitute(name.variable(), store().mirror(value));
  } else {
    substitute(name.variable(), value);
  }
}

void Derivation::substitute(std::span<const Site> definitions) {
  Indices places;
  Indices sides;
  Substitution substitution(store());
  for (const auto& [atom, side, end] : definitions) {
    places.push_back(atom.index);
    sides.push_back(side);
    Word value = equation(atom).at(1 - side);
    substitution.apply(value);
    workspace_.budget.spend(100 + value.size());
    substitution.set(equation(atom).at(side).front().variable(), std::move(value));
  }
  record("substitute", "equations", places, "sides", sides);
  for (auto site = definitions.rbegin(); is_solving() && site != definitions.rend(); ++site) {
    const Equation& own = equation(site->atom);
    trace_->changes.push_back({own.at(site->side).front().variable(), own.at(1 - site->side)});
  }
  std::ranges::sort(places);
  remove_at(goal_.equations, places);
  goal_.apply(substitution);
  arithmetic_.reset();
}

void Derivation::erase(Unknown variable) {
  record("erase", "variable", variable);
  require(-Term(variable));
  substitute(variable, {});
}

void Derivation::cut(std::size_t equation, std::size_t left, std::size_t right) {
  record("cut", "equation", equation, "left", left, "right", right);
  Equation& sides = goal_.equations[equation];
  if (is_proving()) {
    require(
        {store().length_difference(WordView(sides[0]).first(left), WordView(sides[1]).first(right)),
         true});
  }
  Equation rest{to_word(WordView(sides[0]).subspan(left)),
                to_word(WordView(sides[1]).subspan(right))};
  sides[0].resize(left);
  sides[1].resize(right);
  // The lengths of the two parts were known to be equal, so the arithmetic stays valid.
  goal_.equations.push_back(std::move(rest));
}

}  // namespace wordeq
