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
  const Language image = store().languages().mirror(language, workspace_.budget);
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

Cases Derivation::single(Unknown variable) {
  Languages& languages = store().languages();
  Cases cases;
  std::vector<Language> moved;
  for (const auto& [letter, partner] : languages.involution().partners()) {
    cases.push_back({variable, {Symbol::letter(letter)}, {}});
    moved.push_back(languages.range(letter, letter));
  }
  const Language fixed = languages.intersection(
      std::array{Language::any_letter, languages.complement(languages.either(moved))});
  const Language rest =
      *languages.minimal(languages.repetition(fixed, 0, 1), SIZE_MAX, workspace_.budget);
  record("single", "variable", variable);
  require(1 - Term(variable));
  cases.emplace_back().more = std::make_shared<Case::More>(
      Case::More{.memberships = {{{Symbol::of(variable)}, rest}}, .palindrome = variable});
  return cases;
}

}  // namespace wordeq
