#include <algorithm>

#include "proof/derivation.hpp"

namespace wordeq {

void Derivation::rewrite(const Stretch& stretch, const Word& into) {
  record("rewrite", stretch.atom.key(), stretch.atom.index, "side", stretch.side, "from",
         stretch.path.front(), "size", stretch.size, "into", into);
  replace(stretch, into);
}

void Derivation::absent(const Stretch& stretch) {
  record("absent", "equation", stretch.atom.index, "side", stretch.side, "from",
         stretch.path.front(), "size", stretch.size);
}

Cases Derivation::prefixes(const Site& site, const Progressions& progressions) {
  record("prefixes", "equation", site.atom.index, "side", site.side, "progressions", progressions);
  const Symbol x = side(site.atom, site.side).front();
  const Word& other = side(site.atom, 1 - site.side);
  const auto period = std::ranges::find_if_not(other, &Symbol::is_letter) - other.begin();
  const auto letters = [&](std::int64_t from, std::int64_t size) {
    workspace_.budget.spend(20 + static_cast<std::size_t>(size));
    Word word;
    for (std::int64_t i = from; i < from + size; ++i) {
      word.push_back(other[static_cast<std::size_t>(i % period)]);
    }
    return word;
  };
  const Unknown exponent = fresh(Unknown::Kind::exponent);
  Cases cases;
  for (const auto& [first, step, steps] : progressions) {
    Case& next = cases.emplace_back(Case{x.variable(), store().power(letters(0, first), 1), {}});
    append(next.value, store().power(letters(first, step), exponent));
    if (steps) {
      next.constraints.push_back(relate(exponent, Relation::at_most, *steps));
    }
  }
  return cases;
}

}  // namespace wordeq
