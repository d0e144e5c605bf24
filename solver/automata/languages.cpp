#include "automata/languages.hpp"

#include <array>

namespace wordeq {

using Lock = std::lock_guard<std::recursive_mutex>;

Languages::Languages() {
  const auto declare = [&](Language language, Automaton automaton) {
    by_automaton_.emplace(automaton.hash(), language);
    facts_[language].automaton = &automata_.emplace_back(std::move(automaton));
    facts_[language].is_minimal = true;
  };
  declare(Language::none, {});
  declare(Language::all, {{{{0, last_code_point, 0}}}, {0}, {0}});
}

Language Languages::range(char32_t first, char32_t last) {
  const Lock lock(mutex_);
  return expressions_.range(first, last);
}

Language Languages::text(std::u32string_view letters) {
  const Lock lock(mutex_);
  Language rest = Language::empty_word;
  for (auto letter = letters.rbegin(); letter != letters.rend(); ++letter) {
    rest = expressions_.concatenation(expressions_.range(*letter, *letter), rest);
  }
  return rest;
}

Language Languages::concatenation(std::span<const Language> operands) {
  const Lock lock(mutex_);
  Language rest = Language::empty_word;
  for (auto operand = operands.rbegin(); operand != operands.rend(); ++operand) {
    rest = expressions_.concatenation(*operand, rest);
  }
  return rest;
}

Language Languages::repetition(Language body, const Integer& least,
                               const std::optional<Integer>& most) {
  const Lock lock(mutex_);
  return expressions_.repetition(body, least, most);
}

Language Languages::either(std::span<const Language> operands) {
  const Lock lock(mutex_);
  return expressions_.either(operands);
}

Language Languages::intersection(std::span<const Language> operands) {
  const Lock lock(mutex_);
  return expressions_.intersection(operands);
}

Language Languages::complement(Language language) {
  const Lock lock(mutex_);
  return expressions_.complement(language);
}

Language Languages::of_automaton(Automaton automaton) {
  const Lock lock(mutex_);
  const Automaton& kept = automata_.emplace_back(std::move(automaton));
  std::vector<Language> starts;
  for (const State state : kept.initial) {
    starts.push_back(expressions_.of_state(kept, state));
  }
  return expressions_.either(starts);
}

Language Languages::mirror(Language language, Budget& budget) {
  const Lock lock(mutex_);
  if (!facts_[language].mirror) {
    has_automaton(language, SIZE_MAX, budget);
    facts_[language].mirror = minimal(involution_.mirrored(automaton(language)), SIZE_MAX, budget);
  }
  return *facts_[language].mirror;
}

Language Languages::placeholder(const Placeholder& open) {
  const Lock lock(mutex_);
  return expressions_.placeholder(open);
}

bool Languages::has_placeholders(Language language) {
  const Lock lock(mutex_);
  return expressions_.has_placeholders(language);
}

Language Languages::filled(Language language, const Filling& filling) {
  const Lock lock(mutex_);
  return expressions_.filled(language, filling);
}

std::set<char32_t> Languages::borders() {
  const Lock lock(mutex_);
  return expressions_.borders();
}

bool Languages::has_empty_word(Language language) {
  const Lock lock(mutex_);
  return expressions_.has_empty_word(language);
}

bool Languages::is_blind(Language language) {
  const Lock lock(mutex_);
  return expressions_.is_blind(language);
}

std::uint32_t Languages::distance(Language language) {
  const Lock lock(mutex_);
  return expressions_.distance(language);
}

Language Languages::derivative(Language language, char32_t letter, Budget& budget) {
  const Lock lock(mutex_);
  return expressions_.derivative(language, letter, budget);
}

Transitions Languages::disjoint_derivatives(Language language, Budget& budget) {
  const Lock lock(mutex_);
  return expressions_.disjoint_derivatives(language, budget);
}

Exploration& Languages::exploration(Language language, bool is_deterministic) {
  Facts& facts = facts_[language];
  auto& slot = is_deterministic ? facts.deterministic : facts.nondeterministic;
  if (!slot) {
    slot = std::make_unique<Exploration>(expressions_, language, is_deterministic);
  }
  return *slot;
}

std::optional<std::u32string> Languages::some_word(Language language, Budget& budget) {
  const Lock lock(mutex_);
  return exploration(language, false).some_word(budget);
}

bool Languages::are_equal(Language first, Language second, Budget& budget) {
  return !some_word(intersection(std::array{first, complement(second)}), budget) &&
         !some_word(intersection(std::array{second, complement(first)}), budget);
}

bool Languages::is_minimal(Language language) {
  const Lock lock(mutex_);
  return facts_[language].is_minimal;
}

Language Languages::intern(Automaton minimal) {
  const Hash hash = minimal.hash();
  for (auto [entry, end] = by_automaton_.equal_range(hash); entry != end; ++entry) {
    if (*facts_[entry->second].automaton == minimal) {
      return entry->second;
    }
  }
  const Automaton& kept = automata_.emplace_back(std::move(minimal));
  const Language language = expressions_.of_state(kept, 0);
  facts_[language].automaton = &kept;
  facts_[language].is_minimal = true;
  return by_automaton_.emplace(hash, language)->second;
}

std::optional<Language> Languages::minimal(Language language, std::size_t most_states,
                                           Budget& budget) {
  const Lock lock(mutex_);
  Facts& facts = facts_[language];
  if (facts.is_minimal) {
    return language;
  }
  const Automaton* subsets = exploration(language, true).automaton(most_states, budget);
  if (subsets != nullptr && !facts.minimal) {
    facts.minimal = minimal(*subsets, most_states, budget);
  }
  return subsets != nullptr ? facts.minimal : std::nullopt;
}

std::optional<Language> Languages::minimal(const Automaton& automaton, std::size_t most_states,
                                           Budget& budget) {
  std::optional<Automaton> result = minimal_automaton(automaton, most_states, budget);
  const Lock lock(mutex_);
  return result ? std::optional(intern(std::move(*result))) : std::nullopt;
}

bool Languages::has_automaton(Language language, std::size_t most_states, Budget& budget) {
  const Lock lock(mutex_);
  Facts& facts = facts_[language];
  if (facts.is_minimal) {
    return true;
  }
  const Automaton* whole = exploration(language, false).automaton(most_states, budget);
  if (whole != nullptr && facts.automaton == nullptr) {
    facts.automaton = &automata_.emplace_back(trimmed(*whole));
  }
  return whole != nullptr;
}

const Lengths* Languages::lengths(Language language, std::size_t most_states, Budget& budget) {
  const Lock lock(mutex_);
  if (!has_automaton(language, most_states, budget)) {
    return nullptr;
  }
  Facts& facts = facts_[language];
  if (!facts.lengths) {
    facts.lengths = std::make_unique<Lengths>(*facts.automaton, budget);
  }
  return facts.lengths.get();
}

const Automaton& Languages::automaton(Language language) {
  const Lock lock(mutex_);
  return *facts_.at(language).automaton;
}

const Automaton& Languages::reversed_automaton(Language language) {
  const Lock lock(mutex_);
  Facts& facts = facts_.at(language);
  if (!facts.reversed) {
    facts.reversed = reversed(*facts.automaton);
  }
  return *facts.reversed;
}

bool Languages::includes(Language outer, Language inner, Budget& budget) {
  const Lock lock(mutex_);
  if (const auto known = inclusions_.find({outer, inner}); known != inclusions_.end()) {
    return known->second;
  }
  const bool result = wordeq::includes(automaton(outer), automaton(inner), budget);
  inclusions_.emplace(std::pair(outer, inner), result);
  return result;
}

Language Languages::between(Language language, State from, const States& to, Language within,
                            Budget& budget) {
  const Lock lock(mutex_);
  budget.spend(20 + to.size());
  auto key = std::tuple(language, from, within, to);
  if (const auto known = betweens_.find(key); known != betweens_.end()) {
    return known->second;
  }
  budget.offer_pause();
  const Automaton part{automaton(language).transitions, {from}, to};
  const Language result = *minimal(product(part, automaton(within), budget), 0, budget);
  betweens_.emplace(std::move(key), result);
  return result;
}

Language Languages::of_state(Language language, State state, std::optional<State> end) {
  const Lock lock(mutex_);
  return expressions_.of_state(automaton(language), state, end);
}

State Languages::state_of(Language expression) {
  const Lock lock(mutex_);
  return expressions_.state_of(expression);
}

}  // namespace wordeq
