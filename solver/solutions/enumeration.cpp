#include "solutions/enumeration.hpp"

#include <algorithm>

#include "engines/recompression/crossings.hpp"

namespace wordeq {
namespace {

/// A variable that must be longer than this loses a block of letters at a time.
constexpr std::int64_t longest_spelled_variable = 16;

/// The greatest value first, so that a long free variable starts as one block.
Cases fix_exponent(Derivation& derivation, Unknown exponent, const Integer& length) {
  const Integer value = -lower_bound(derivation, -Term(exponent), -length);
  if (!derivation.knows(exponent - value)) {
    return derivation.split(exponent - value + 1);
  }
  if (!derivation.knows(value - exponent)) {
    return derivation.split(exponent - value);
  }
  derivation.assign(exponent, value);
  return Cases(1);
}

/// The spare cannot be popped, but a language that starts with it can be unfolded.
Cases take_spare(Derivation& derivation, Symbol variable) {
  Languages& languages = derivation.store().languages();
  const std::vector<Membership>& memberships = derivation.goal().memberships;
  const auto own = std::ranges::find(memberships, Word{variable}, &Membership::word);
  if (!languages.has_empty_word(own->language)) {
    derivation.unfold(variable.variable(), {{spare_letter}, std::nullopt, {}});
    return Cases(1);
  }
  const auto minimal = [&](Language language) {
    return *languages.minimal(language, SIZE_MAX, derivation.workspace().budget);
  };
  return derivation.regular(
      {Atom::membership(std::size_t(own - memberships.begin())), 0, {0}, 1},
      {minimal(Language::empty_word), minimal(languages.complement(Language::empty_word))});
}

/// Letters come in the order of their code points, but starting from `a`.
Cases pop_first_letter(Derivation& derivation, Symbol variable) {
  Languages& languages = derivation.store().languages();
  const std::vector<Membership>& memberships = derivation.goal().memberships;
  for (std::size_t i = 0; i < memberships.size(); ++i) {
    if (memberships[i].word == Word{variable} && !languages.is_minimal(memberships[i].language)) {
      derivation.merge(
          i, *languages.minimal(memberships[i].language, SIZE_MAX, derivation.workspace().budget));
      derivation.drop({.memberships = {i}});
      return Cases(1);
    }
  }
  std::optional<char32_t> letter;
  for (const Transition& range : VariableEnds(derivation).letters(variable, End::front)) {
    const char32_t own = readable_letter(range.first, range.last);
    if (own != spare_letter && (!letter || own - 'a' < *letter - 'a')) {
      letter = own;
    }
  }
  if (!letter) {
    return take_spare(derivation, variable);
  }
  const bool is_long = derivation.knows(Term(variable.variable()) - longest_spelled_variable - 1);
  return derivation.pop(variable.variable(), End::front, {Symbol::letter(*letter)}, is_long);
}

}  // namespace

Term length_of_values(const Goal& goal, const Store& store) {
  Term length;
  for (const Word& value : *goal.values) {
    length.add(1, store.length(value));
  }
  return length;
}

Integer lower_bound(Derivation& derivation, const Term& term, Integer lowest) {
  if (term.has_sign(1)) {
    lowest = std::max(lowest, term.constant);
  }
  if (term.is_constant() || derivation.arithmetic().feasibility() != Feasibility::feasible) {
    return lowest;
  }
  for (Integer highest = evaluate(term, derivation.arithmetic().solution()); lowest < highest;) {
    const Integer middle = ceil_div(lowest + highest, 2);
    if (derivation.knows(term - middle)) {
      lowest = middle;
    } else {
      highest = middle - 1;
    }
  }
  return lowest;
}

Cases single_out(Derivation& derivation, const Integer& least) {
  const Store& store = derivation.store();
  if (const Term excess = length_of_values(derivation.goal(), store) - least;
      !derivation.knows(-excess)) {
    return derivation.split(excess);
  }
  Unknowns unknowns;
  for (const Word& value : *derivation.goal().values) {
    store.collect(value, unknowns);
  }
  const auto exponent = std::ranges::find(unknowns, Unknown::Kind::exponent, &Unknown::kind);
  if (exponent != unknowns.end()) {
    return fix_exponent(derivation, *exponent, least);
  }
  const Unknown variable = unknowns.front();
  if (derivation.knows(-Term(variable))) {
    derivation.erase(variable);
    return Cases(1);
  }
  return derivation.knows(Term(variable) - 1) ? pop_first_letter(derivation, Symbol::of(variable))
                                              : derivation.split(variable);
}

}  // namespace wordeq
