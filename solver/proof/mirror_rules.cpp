#include "proof/derivation.hpp"

namespace wordeq {

void Derivation::turn(Symbol variable, Cases& cases) const {
  for (Case& each : cases) {
    if (variable.is_mirrored() && each.variable == variable.variable()) {
      each.value = store().mirror(each.value);
    }
  }
}

void Derivation::mirror(std::size_t membership) {
  const auto [word, language] = goal_.memberships[membership];
  const Language image = store().mirror(language, workspace_.budget);
  record("mirror", "membership", membership, "language", image);
  record_ignoring([&](std::size_t i) { return i != membership; });
  goal_.memberships.push_back({store().mirror(word), image});
}

void Derivation::fold(std::size_t equation) {
  record("fold", "equation", equation);
  const Symbol half = Symbol::of(goal_.equations[equation][0].front().variable());
  const Unknown middle = fresh(Unknown::Kind::length);
  substitute(half.variable(), {half, Symbol::of(middle), half.mirrored()});
  add_constraint({1 - Term(middle)});
}

Case Derivation::own_mirror_image(Unknown variable) {
  Languages& languages = store().languages();
  const Automaton fixed = store().involution().short_palindromes();
  workspace_.budget.spend(store().involution().partners().size());
  const Language rest = *languages.minimal(fixed, SIZE_MAX, workspace_.budget);
  return {.more = std::make_shared<Case::More>(
              Case::More{.memberships = {{{Symbol::of(variable)}, rest}}, .palindrome = variable})};
}

Cases Derivation::single(Unknown variable) {
  Cases cases;
  for (const auto& [letter, partner] : store().involution().partners()) {
    cases.push_back({variable, {Symbol::letter(letter)}, {}});
  }
  cases.push_back(own_mirror_image(variable));
  record("single", "variable", variable);
  require(1 - Term(variable));
  return cases;
}

void Derivation::single_by(std::size_t equation) {
  const Unknown variable = goal_.equations[equation][0].front().variable();
  const Case only = own_mirror_image(variable);
  record("single", "variable", variable, "equation", equation);
  require(1 - Term(variable));
  enter(only);
}

}  // namespace wordeq
