#include "proof/derivation.hpp"
#include "words/reading.hpp"

namespace wordeq {

/// The checker would build the automata of all memberships, even where the solver has not.
void Derivation::record_ignoring(const std::function<bool(std::size_t)>& is_ignored) {
  Indices ignored;
  for (std::size_t i = 0; is_proving() && i < goal_.memberships.size(); ++i) {
    if (is_ignored(i)) {
      ignored.push_back(i);
    }
  }
  if (!ignored.empty()) {
    record_arguments("ignoring", ignored);
  }
}

Cases Derivation::regular(const Stretch& stretch, const std::vector<Language>& languages) {
  Cases cases = cover(stretch, languages);
  record_ignoring([&](std::size_t i) {
    return !store().languages().is_minimal(goal_.memberships[i].language);
  });
  return cases;
}

void Derivation::merge(std::size_t membership, Language language) {
  const std::size_t size = goal_.memberships[membership].word.size();
  enter(cover({Atom::membership(membership), 0, {0}, size}, {language}).front());
}

Cases Derivation::cover(const Stretch& stretch, const std::vector<Language>& languages) {
  const std::size_t from = stretch.path.front();
  record("regular", stretch.atom.key(), stretch.atom.index, "side", stretch.side, "from", from,
         "size", stretch.size, "languages", languages);
  const Word word = to_word(WordView(side(stretch.atom, stretch.side)).subspan(from, stretch.size));
  workspace_.budget.spend(10 + (10 + word.size()) * languages.size());
  Cases cases;
  for (const Language language : languages) {
    cases.emplace_back().more =
        std::make_shared<Case::More>(Case::More{.memberships = {{word, language}}});
  }
  return cases;
}

Cases Derivation::lengths(std::size_t membership, const Progressions& progressions, bool alone) {
  record("lengths", "membership", membership, "progressions", progressions);
  record_ignoring([&](std::size_t i) { return alone && i != membership; });
  const Term length = store().length(goal_.memberships[membership].word);
  Cases cases;
  for (const auto& [first, step, steps] : progressions) {
    std::vector<Constraint>& constraints = cases.emplace_back().constraints;
    Term taken = length - first;
    if (step != 1) {
      taken = fresh(Unknown::Kind::integer);
      constraints.push_back(relate(length, Relation::equal, first + Integer(step) * taken));
    }
    constraints.push_back({taken});
    if (steps) {
      constraints.push_back(relate(taken, Relation::at_most, *steps));
    }
  }
  return cases;
}

void Derivation::unfold(Unknown variable, const Shape& shape) {
  Word value = to_word(shape.prefix);
  const Word suffix = to_word(shape.suffix);
  record("unfold", "variable", variable, "prefix", value, "suffix", suffix);
  if (!shape.root) {
    is_strict_ = is_strict_ || !value.empty() || !suffix.empty();
    value.push_back(Symbol::of(variable));
  } else {
    const Word root = to_word(*shape.root);
    if (is_proving()) {
      record_arguments("root", root);
    }
    append(value, store().power(root, fresh(Unknown::Kind::exponent)));
  }
  append(value, suffix);
  substitute(variable, value);
}

}  // namespace wordeq
