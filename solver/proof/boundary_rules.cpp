#include <algorithm>

#include "proof/derivation.hpp"

namespace wordeq {

void Derivation::name(const Stretch& stretch) {
  const std::size_t from = stretch.path.front();
  record("name", "equation", stretch.atom.index, "side", stretch.side, "from", from, "size",
         stretch.size);
  const Word variable{Symbol::of(fresh(Unknown::Kind::length))};
  Word named = to_word(WordView(word_at(stretch)).subspan(from, stretch.size));
  replace(stretch, variable);
  goal_.equations.push_back({variable, std::move(named)});
  arithmetic_.reset();
}

void Derivation::exchange(const Stretch& stretch, std::size_t by) {
  const std::size_t from = stretch.path.front();
  record("replace", stretch.atom.key(), stretch.atom.index, "side", stretch.side, "from", from,
         "size", stretch.size, "by", by);
  const Equation& sides = goal_.equations[by];
  const WordView old = WordView(word_at(stretch)).subspan(from, stretch.size);
  replace(stretch, sides.at(std::ranges::equal(old, sides[0]) ? 1 : 0));  // The lengths stay.
}

/// The variable and the unknowns of the length are in the goal.
Unknown Derivation::divide(Unknown variable, const Term& length) {
  record("divide", "variable", variable, "term", length);
  require(length);
  require(variable - length);
  const Unknown rest = fresh(Unknown::Kind::length);
  Term first = length;
  first.add(length.coefficient(variable), rest);
  substitute(variable, {Symbol::of(variable), Symbol::of(rest)});
  add_constraint(relate(variable, Relation::equal, first));
  return rest;
}

}  // namespace wordeq
