#include <algorithm>

#include "proof/derivation.hpp"

namespace wordeq {

void Derivation::same(std::size_t disequation) {
  record("same", "disequation", disequation);
}

Cases Derivation::differ(std::size_t disequation) {
  record("differ", "disequation", disequation);
  const auto& [left, right] = goal_.disequations[disequation];
  const Term excess = store().length_difference(left, right);
  Cases cases(3);
  for (Case& each : cases) {
    each.more = std::make_shared<Case::More>(Case::More{.disequation = disequation});
  }
  cases[0].constraints.push_back(relate(excess, Relation::less, 0));
  cases[1].constraints.push_back(relate(excess, Relation::greater, 0));
  const Unknown first = fresh(Unknown::Kind::length);
  const auto [p, a, s, b, t] =
      std::array{first, first.after(1), first.after(2), first.after(3), first.after(4)};
  cases[2].constraints = {relate(a, Relation::equal, 1), relate(b, Relation::equal, 1),
                          relate(s, Relation::equal, t)};
  Case::More& more = *cases[2].more;
  more.equations.push_back({left, {Symbol::of(p), Symbol::of(a), Symbol::of(s)}});
  more.equations.push_back({right, {Symbol::of(p), Symbol::of(b), Symbol::of(t)}});
  more.disequations.push_back({Word{Symbol::of(a)}, Word{Symbol::of(b)}});
  more.is_reset = true;
  return cases;
}

Cases Derivation::commute(std::size_t disequation) {
  record("commute", "disequation", disequation);
  const Equation& sides = goal_.disequations[disequation];
  require({store().length_difference(sides[0], sides[1]), true});
  Word distinct;
  for (const Word& word : sides) {
    std::ranges::copy_if(word, std::back_inserter(distinct),
                         [&](Symbol symbol) { return std::ranges::count(distinct, symbol) == 0; });
  }
  Cases cases;
  for (auto x = distinct.begin(); x != distinct.end(); ++x) {
    for (auto y = x + 1; y != distinct.end(); ++y) {
      cases.emplace_back().more = std::make_shared<Case::More>(
          Case::More{.disequations = {Equation{Word{*x, *y}, Word{*y, *x}}},
                     .disequation = disequation,
                     .is_replaced = true});
    }
  }
  return cases;
}

}  // namespace wordeq
