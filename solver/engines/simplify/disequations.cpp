#include <algorithm>

#include "engines/simplify/ends.hpp"
#include "engines/simplify/flow.hpp"
#include "engines/simplify/simplify.hpp"

namespace wordeq {
namespace {

/// Comparing two powers can take as long as their exponents are large.
constexpr std::size_t most_comparisons = 4000;

enum class Comparison { open, holds, fails };

Comparison compare_ends(Derivation& derivation, Atom atom, const Style& style) {
  for (std::size_t round = 0; round < most_comparisons; ++round) {
    if (derivation.equation(atom)[0] == derivation.equation(atom)[1]) {
      return Comparison::fails;
    }
    const std::size_t before = derivation.steps();
    if (can_cancel(derivation.equation(atom))) {
      derivation.cancel(atom);
      continue;
    }
    normalise(derivation, atom, style);
    for (const End end : both_ends) {
      if (derivation.steps() == before &&
          resolve_end(derivation, atom, end).state == EndState::refuted) {
        return Comparison::holds;
      }
    }
    if (derivation.steps() == before) {
      break;
    }
  }
  return Comparison::open;
}

bool have_different_lengths(Derivation& derivation, const Equation& sides) {
  const Term excess = derivation.store().length_difference(sides[0], sides[1]);
  return derivation.knows(excess - 1) || derivation.knows(-excess - 1);
}

/// Adds that one side is not the other's short constant, as a membership.
bool exclude_constant(Derivation& derivation, Atom atom) {
  const Store& store = derivation.store();
  for (std::size_t side = 0; side < 2; ++side) {
    const Word& other = derivation.side(atom, 1 - side);
    if (is_short_constant(other, store)) {
      Languages& languages = store.languages();
      const Language all_others = languages.complement(language_of(other, store));
      derivation.narrow({atom, side, {0}, derivation.side(atom, side).size()},
                        *languages.minimal(all_others, SIZE_MAX, derivation.workspace().budget));
      return true;
    }
  }
  return false;
}

}  // namespace

Outcome settle_disequations(Derivation& derivation, const Style& style) {
  const Goal& goal = derivation.goal();
  Indices needless;
  for (std::size_t i = 0; i < goal.disequations.size(); ++i) {
    const Atom atom = Atom::disequation(i);
    const auto has_these_sides = [&](const Equation& each) {
      return is_same_equation(each, goal.disequations[i]);
    };
    derivation.workspace().budget.spend(30 + goal.equations.size() + i);
    const bool is_denied = std::ranges::any_of(goal.equations, has_these_sides);
    const Comparison finding =
        is_denied ? Comparison::fails : compare_ends(derivation, atom, style);
    if (finding == Comparison::fails) {
      derivation.same(i);
      return Outcome::refuted;
    }
    if (finding == Comparison::holds ||
        std::ranges::any_of(std::span(goal.disequations).first(i), has_these_sides) ||
        have_different_lengths(derivation, goal.disequations[i]) ||
        exclude_constant(derivation, atom)) {
      needless.push_back(i);
    }
  }
  if (!needless.empty()) {
    derivation.drop({.disequations = std::move(needless)});
  }
  return Outcome::open;
}

}  // namespace wordeq
