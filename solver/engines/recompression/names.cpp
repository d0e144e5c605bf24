#include "engines/recompression/names.hpp"

#include <algorithm>
#include <set>

#include "proof/letters.hpp"

namespace wordeq {
namespace {

constexpr char32_t first_name = 'a';

using Names = std::map<char32_t, char32_t>;

LetterMap classes_in(Derivation& derivation) {
  Languages& languages = derivation.store().languages();
  Budget& budget = derivation.workspace().budget;
  std::vector<const Automaton*> automata;
  for (const Membership& membership : derivation.goal().memberships) {
    automata.push_back(
        &languages.automaton(*languages.minimal(membership.language, SIZE_MAX, budget)));
  }
  return letter_classes(automata, budget);
}

/// Names in the order of first occurrence, and the text of the equations under them.
std::pair<Word, Names> names_by_occurrence(const Goal& goal, const Store& store,
                                           std::size_t first_side) {
  std::pair<Word, Names> result;
  const auto add = [&](Symbol symbol) {
    Names& names = result.second;
    const auto next = static_cast<char32_t>(first_name + names.size());
    result.first.push_back(
        symbol.is_letter() ? Symbol::letter(names.try_emplace(symbol.index(), next).first->second)
                           : Symbol());
  };
  for (const Equation& equation : goal.equations) {
    std::ranges::for_each(equation.at(first_side), add);
    std::ranges::for_each(equation.at(1 - first_side), add);
  }
  std::ranges::for_each(letters_of(goal, store), add);
  return result;
}

Names standard_names(Derivation& derivation) {
  derivation.workspace().budget.spend(12 * derivation.goal().cost());
  return std::min(names_by_occurrence(derivation.goal(), derivation.store(), 0),
                  names_by_occurrence(derivation.goal(), derivation.store(), 1))
      .second;
}

/// Letters that have to make room take the places that have become free.
LetterMap as_permutation(Names names) {
  std::set<char32_t> freed;
  std::vector<char32_t> displaced;
  for (const auto& [letter, name] : names) {
    freed.insert(letter);
    if (!names.contains(name)) {
      displaced.push_back(name);
    }
  }
  for (const auto& [letter, name] : names) {
    freed.erase(name);
  }
  for (const char32_t letter : displaced) {
    names.emplace(letter, freed.extract(freed.begin()).value());
  }
  LetterMap map;
  for (const auto& [letter, name] : names) {
    if (letter != name) {
      map.push_back({letter, letter, name});
    }
  }
  return map;
}

/// The other letters follow the named ones, one for each class.
LetterMap with_others_merged(const Names& names, const LetterMap& classes) {
  LetterMap map;
  std::map<char32_t, char32_t> class_names;
  const auto add_others = [&](char32_t first, char32_t end, char32_t number) {
    if (first < end) {
      map.push_back({first, end - 1, number});
      class_names.try_emplace(number);
    }
  };
  for (auto [first, last, number] : classes) {
    for (auto named = names.lower_bound(first); named != names.end() && named->first <= last;
         ++named) {
      add_others(first, named->first, number);
      first = named->first + 1;
    }
    add_others(first, last + 1, number);
  }
  auto next = static_cast<char32_t>(first_name + names.size());
  for (auto& [number, name] : class_names) {
    name = next++;
  }
  for (LetterRange& range : map) {
    range.to = class_names.at(range.to);
  }
  for (const auto& [letter, name] : names) {
    map.push_back({letter, letter, name});
  }
  std::ranges::sort(map, {}, &LetterRange::first);
  return map;
}

}  // namespace

Symbol fresh_letter(Derivation& derivation) {
  const Word written = letters_of(derivation.goal(), derivation.store());
  const LetterMap classes = classes_in(derivation);
  std::optional<Symbol> chosen;
  for (const auto& [first, last, number] : classes) {
    Symbol letter = Symbol::letter(std::max(first, first_name));
    while (std::ranges::binary_search(written, letter)) {
      letter = Symbol::letter(letter.index() + 1);
    }
    if (letter.index() <= last && letter.index() < spare_letter) {
      chosen = letter;
      if (number == classes.back().to) {
        break;
      }
    }
  }
  if (!chosen) {
    throw GaveUp("recompression has run out of letters");
  }
  return *chosen;
}

void give_standard_names(Derivation& derivation, const Strategy& strategy) {
  if (!derivation.goal().memberships.empty() && !strategy.collects_solutions) {
    collapse_letters(derivation);
  } else if (const LetterMap map = as_permutation(standard_names(derivation)); !map.empty()) {
    derivation.rename(map);
  }
}

void collapse_letters(Derivation& derivation) {
  if (const std::size_t count = derivation.goal().disequations.size(); count > 0) {
    derivation.drop({.disequations = all_but({}, count)});
  }
  derivation.rename(with_others_merged(standard_names(derivation), classes_in(derivation)));
}

}  // namespace wordeq
