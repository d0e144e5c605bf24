#include "engines/simplify/flow.hpp"

#include <algorithm>

namespace wordeq {
namespace {

constexpr std::int64_t longest_short_constant = 2000;

/// What the form of a symbol says about its value.
Language language_by_form(Symbol symbol, const Store& store) {
  const Word word{symbol};
  if (is_short_constant(word, store)) {
    return language_of(word, store);
  }
  return symbol.is_power() && is_short_constant(store[symbol].base, store)
             ? store.languages().repetition(language_of(store[symbol].base, store), 0, std::nullopt)
             : Language::all;
}

}  // namespace

bool is_short_constant(WordView word, const Store& store) {
  return store.is_constant(word) && store.length(word).constant <= longest_short_constant;
}

bool is_long_power(Symbol symbol, const Store& store) {
  return symbol.is_power() && store.is_constant(store[symbol].base) &&
         !is_short_constant(store[symbol].is_constant() ? WordView(&symbol, 1) : store[symbol].base,
                            store);
}

std::vector<Indices> memberships_by_word(const Goal& goal) {
  const auto is_before = [](const Word* a, const Word* b) { return *a < *b; };
  std::map<const Word*, std::size_t, decltype(is_before)> places(is_before);
  std::vector<Indices> groups;
  for (std::size_t i = 0; i < goal.memberships.size(); ++i) {
    const auto [entry, is_new] = places.try_emplace(&goal.memberships[i].word, groups.size());
    (is_new ? groups.emplace_back() : groups[entry->second]).push_back(i);
  }
  return groups;
}

Language joint_language(const Goal& goal, const Indices& memberships, const Store& store) {
  const std::vector<Membership>& all = goal.memberships;
  const Word& word = all[memberships.front()].word;
  if (memberships.size() == 1 && !(word.size() == 1 && word[0].is_power())) {
    return all[memberships.front()].language;
  }
  std::vector<Language> operands;
  if (word.size() == 1 && word[0].is_power()) {
    operands.push_back(language_by_form(word[0], store));
  }
  for (const std::size_t index : memberships) {
    operands.push_back(all[index].language);
  }
  return store.languages().intersection(operands);
}

Flow::Flow(const Derivation& derivation)
    : store_(derivation.store()),
      languages_(store_.languages()),
      budget_(derivation.workspace().budget),
      reader_(store_, budget_) {
  budget_.spend(10 + 10 * derivation.goal().memberships.size());
  for (const auto& [word, language] : derivation.goal().memberships) {
    if (word.size() == 1 && !store_.is_constant(word) && languages_.is_minimal(language)) {
      known_[word[0]] = language;  // A later one has been derived from the earlier ones.
    }
  }
}

Language Flow::language(Symbol symbol) {
  if (const auto entry = known_.find(symbol); entry != known_.end()) {
    return entry->second;
  }
  return symbol.is_variable()
             ? Language::all
             : *languages_.minimal(language_by_form(symbol, store_), SIZE_MAX, budget_);
}

std::vector<States> Flow::forward(const Automaton& automaton, States from, WordView word) {
  std::vector<States> sets{std::move(from)};
  for (const Symbol symbol : word) {
    budget_.spend(8 + 2 * sets.back().size());
    sets.push_back(symbol.is_letter()
                       ? states_after(automaton, sets.back(), symbol.index())
                       : states_after(automaton, sets.back(),
                                      languages_.automaton(language(symbol)), budget_));
  }
  return sets;
}

std::vector<States> Flow::backward(const Automaton& reversed, WordView word) {
  std::vector<States> sets(word.size() + 1);
  sets.back() = reversed.initial;
  for (std::size_t i = word.size(); i-- > 0;) {
    budget_.spend(8 + 2 * sets[i + 1].size());
    sets[i] = word[i].is_letter()
                  ? states_after(reversed, sets[i + 1], word[i].index())
                  : states_after(reversed, sets[i + 1],
                                 languages_.reversed_automaton(language(word[i])), budget_);
  }
  return sets;
}

std::optional<State> Flow::state_after(Language language, State state, WordView constant) {
  const Language rest = reader_.derivative(languages_.of_state(language, state), constant);
  return rest == Language::none ? std::nullopt : std::optional(languages_.state_of(rest));
}

States Flow::preimage(Language language, const States& to, Symbol constant) {
  if (constant.is_letter()) {
    budget_.spend(8 + 2 * to.size());
    return states_after(languages_.reversed_automaton(language), to, constant.index());
  }
  States from;
  for (State state = 0; state < languages_.automaton(language).size(); ++state) {
    const std::optional<State> reached = state_after(language, state, {&constant, 1});
    if (reached && std::ranges::binary_search(to, *reached)) {
      from.push_back(state);
    }
  }
  return from;
}

States Flow::states_before(Language language, WordView word) {
  const Automaton& reversed = languages_.reversed_automaton(language);
  States states = reversed.initial;
  for (std::size_t i = word.size(); i-- > 0;) {
    states = store_.is_constant(word.subspan(i, 1))
                 ? preimage(language, states, word[i])
                 : states_after(reversed, states,
                                languages_.reversed_automaton(this->language(word[i])), budget_);
  }
  return states;
}

States Flow::viable_states(const Membership& membership) {
  const Automaton& automaton = languages_.automaton(membership.language);
  const WordView word = membership.word;
  return common_states(forward(automaton, automaton.initial, word.first(1)).back(),
                       states_before(membership.language, word.subspan(1)));
}

Language Flow::leading_to(const Membership& membership, State state) {
  return languages_.between(membership.language, 0, {state}, language(membership.word.front()),
                            budget_);
}

}  // namespace wordeq
