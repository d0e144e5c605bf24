#include "engines/nielsen/membership_moves.hpp"

#include <algorithm>

#include "engines/simplify/flow.hpp"

namespace wordeq {
namespace {

Indices memberships_like(const Goal& goal, std::size_t index) {
  Indices group;
  for (std::size_t i = 0; i < goal.memberships.size(); ++i) {
    if (goal.memberships[i].word == goal.memberships[index].word) {
      group.push_back(i);
    }
  }
  return group;
}

Cases spending(Cases cases, std::size_t membership) {
  for (Case& each : cases) {
    each.more = each.more ? each.more : std::make_shared<Case::More>();
    each.more->spent_membership = membership;
  }
  return cases;
}

Cases guesses(Derivation& derivation, const Membership& membership) {
  Languages& languages = derivation.store().languages();
  const auto& [word, language] = membership;
  languages.has_automaton(language, SIZE_MAX, derivation.workspace().budget);
  const Automaton& automaton = languages.automaton(language);
  const Word rest(word.begin() + 1, word.end());
  Flow flow(derivation);
  Cases cases;
  for (const State state :
       common_states(flow.forward(automaton, automaton.initial, {word.data(), 1}).back(),
                     flow.backward(languages.reversed_automaton(language), rest).front())) {
    cases.emplace_back().more = std::make_shared<Case::More>(
        Case::More{.memberships = {{{word.front()}, languages.of_state(language, 0, state)},
                                   {rest, languages.of_state(language, state)}}});
  }
  return cases;
}

}  // namespace

/// The fewest cases first. An automaton that is yet to be made may be huge, and comes last.
std::optional<Move> move_on_long_membership(Derivation& derivation, const Strategy& strategy) {
  const std::vector<Membership>& memberships = derivation.goal().memberships;
  std::optional<std::pair<std::size_t, std::size_t>> best;
  std::optional<Flow> flow;
  for (std::size_t i = 0; i < memberships.size(); ++i) {
    if (memberships[i].word.size() > 1) {
      Flow& known = flow ? *flow : flow.emplace(derivation);
      const bool is_minimal = derivation.store().languages().is_minimal(memberships[i].language);
      const std::pair rated(is_minimal ? known.viable_states(memberships[i]).size() : SIZE_MAX, i);
      best = std::min(best.value_or(rated), rated);
    }
  }
  if (!best) {
    return std::nullopt;
  }
  const Move::Type otherwise = strategy.guesses_states ? Move::Type::guess : Move::Type::minimise;
  return Move{best->first == SIZE_MAX ? otherwise : Move::Type::states,
              {Atom::membership(best->second)}};
}

bool is_nested_power(Symbol symbol, const Store& store) {
  return symbol.is_power() && !store[symbol].has_variables() &&
         !is_short_constant(store[symbol].base, store);
}

std::optional<Move> move_on_power_membership(Derivation& derivation, bool leaves_nested) {
  const std::vector<Membership>& memberships = derivation.goal().memberships;
  for (std::size_t i = 0; i < memberships.size(); ++i) {
    const Word& word = memberships[i].word;
    if (word.size() == 1 && word[0].is_power() &&
        !(leaves_nested && is_nested_power(word[0], derivation.store()))) {
      const Site site{Atom::membership(i)};
      return is_short_constant(derivation.store()[word[0]].base, derivation.store())
                 ? Move{Move::Type::lengths, site}
                 : move_to_open(derivation, site);
    }
  }
  return std::nullopt;
}

Cases play_on_membership(Derivation& derivation, const Move& move) {
  const std::size_t index = move.site.atom.index;
  const Membership& membership = derivation.goal().memberships[index];
  Languages& languages = derivation.store().languages();
  Budget& budget = derivation.workspace().budget;
  const auto minimal = [&](Language language) {
    return *languages.minimal(language, SIZE_MAX, budget);
  };
  if (move.type == Move::Type::lengths) {
    const Language joint = joint_language(
        derivation.goal(), memberships_like(derivation.goal(), index), derivation.store());
    Cases cases =
        derivation.lengths(index, languages.lengths(joint, SIZE_MAX, budget)->progressions());
    // The length of a power decides its value.
    return membership.word[0].is_power() ? spending(std::move(cases), index) : cases;
  }
  if (move.type == Move::Type::guess) {
    return spending(guesses(derivation, membership), index);
  }
  if (move.type == Move::Type::minimise) {
    return spending(derivation.regular({move.site.atom, 0, {0}, membership.word.size()},
                                       {minimal(membership.language)}),
                    index);
  }
  std::vector<Language> choices;
  if (move.type == Move::Type::letter) {
    const auto code = static_cast<char32_t>(move.size);
    const Language letter = languages.range(code, code);
    choices = {minimal(letter), minimal(languages.complement(letter))};
  } else {
    Flow flow(derivation);
    for (const State state : flow.viable_states(membership)) {
      choices.push_back(flow.leading_to(membership, state));
    }
  }
  return derivation.regular({move.site.atom, 0, {0}, 1}, choices);
}

}  // namespace wordeq
