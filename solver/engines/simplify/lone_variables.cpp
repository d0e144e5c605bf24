#include "engines/simplify/lone_variables.hpp"

#include "engines/simplify/flow.hpp"

namespace wordeq {
namespace {

/// Up to here, a word of the least allowed length may be searched for letter by letter.
constexpr std::int64_t longest_searched_word = 100'000;

/// The constraints that mention a variable's length and nothing else.
struct Bounds {
  Indices constraints;
  Integer least;
  std::optional<Integer> most;

  void add(std::size_t index, const Constraint& constraint) {
    constraints.push_back(index);
    const Integer& coefficient = constraint.term.entries().front().coefficient;
    const Integer bound = -coefficient.sign() * constraint.term.constant;
    if (constraint.is_equality || coefficient.sign() > 0) {
      least = std::max(least, ceil_div(bound, abs(coefficient)));
    }
    if (constraint.is_equality || coefficient.sign() < 0) {
      const Integer limit = floor_div(bound, abs(coefficient));
      most = std::min(most.value_or(limit), limit);
    }
  }
  bool allows(const Integer& length) const { return least <= length && (!most || length <= *most); }
};

Bounds bounds_of(Unknown variable, const std::vector<Constraint>& constraints) {
  Bounds bounds;
  for (std::size_t i = 0; i < constraints.size(); ++i) {
    if (constraints[i].term.find(variable) != nullptr) {
      bounds.add(i, constraints[i]);
    }
  }
  return bounds;
}

std::optional<Word> word_within(Language language, const Bounds& bounds, Derivation& derivation) {
  Languages& languages = derivation.store().languages();
  Budget& budget = derivation.workspace().budget;
  if (!languages.has_automaton(language, most_states_for_lengths, budget) &&
      bounds.least <= longest_searched_word) {
    const std::array both{language,
                          languages.repetition(Language::any_letter, bounds.least, bounds.most)};
    const std::optional<std::u32string> found =
        languages.some_word(languages.intersection(both), budget);
    return found ? std::optional(to_word(*found)) : std::nullopt;
  }
  const Lengths& lengths = *languages.lengths(language, SIZE_MAX, budget);
  const std::optional<Integer> length = lengths.first_from(bounds.least);
  if (!length || !bounds.allows(*length)) {
    return std::nullopt;
  }
  // Only a solution needs the letters.
  return derivation.is_solving() ? to_word(lengths.word(*length, 0, budget), derivation.store())
                                 : Word();
}

}  // namespace

LoneVariables::LoneVariables(Derivation& derivation) : derivation_(derivation) {
  const Goal& goal = derivation.goal();
  const Store& store = derivation.store();
  for (const auto* pairs : {&goal.equations, &goal.disequations}) {
    for (const auto& [left, right] : *pairs) {
      store.collect(left, entangled_);
      store.collect(right, entangled_);
    }
  }
  for (const Membership& membership : goal.memberships) {
    if (membership.word.size() != 1 || !membership.word[0].is_variable() ||
        membership.word[0].is_mirrored()) {
      store.collect(membership.word, entangled_);
    }
  }
  for (std::size_t i = 0; goal.values && i < goal.values->size(); ++i) {
    store.collect((*goal.values)[i], entangled_);
  }
  for (const Constraint& constraint : goal.constraints) {
    if (constraint.term.entries().size() > 1 || !constraint.term.has_only(Unknown::Kind::length)) {
      store.collect(constraint.term, entangled_);
    }
  }
  sort_unique(entangled_);
}

Outcome LoneVariables::settle(const Indices& group, Selection& spent) {
  const Goal& goal = derivation_.goal();
  const Unknown variable = goal.memberships[group.front()].word[0].variable();
  const Language language = joint_language(goal, group, derivation_.store());
  const std::optional<std::u32string> first =
      derivation_.store().languages().some_word(language, derivation_.workspace().budget);
  if (!first) {
    derivation_.lengths(group.front(), {});
    return Outcome::refuted;
  }
  const Bounds bounds = bounds_of(variable, goal.constraints);
  std::optional<Word> value = bounds.allows(Integer::of_size(first->size()))
                                  ? to_word(*first)
                                  : word_within(language, bounds, derivation_);
  if (value) {
    derivation_.choose(variable, std::move(*value));
    spent.constraints.insert(spent.constraints.end(), bounds.constraints.begin(),
                             bounds.constraints.end());
    spent.memberships.insert(spent.memberships.end(), group.begin(), group.end());
  }
  return Outcome::open;
}

}  // namespace wordeq
