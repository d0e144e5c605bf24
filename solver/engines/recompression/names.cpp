#include "engines/recompression/names.hpp"

#include <algorithm>
#include <set>

#include "proof/letters.hpp"

namespace wordeq {
namespace {

constexpr char32_t first_name = 'a';
/// Here start letters that come as capital and small, which suits partners.
constexpr char32_t first_new_letter = 0x100;
constexpr std::size_t fewest_new_pairs = 32;
constexpr std::size_t most_new_pairs = 4096;

/// Hands out names in a fixed order. Where the goal has mirror images, a fixed letter gets a fixed
/// name, and partners get partners.
class Names {
 public:
  explicit Names(const Derivation& derivation)
      : involution_(derivation.goal().has_mirrors(derivation.store())
                        ? &derivation.store().involution()
                        : nullptr) {}

  bool is_moved(char32_t letter) const {
    return involution_ != nullptr && involution_->moves(letter);
  }
  char32_t partner(char32_t letter) const {
    return is_moved(letter) ? (*involution_)(letter) : letter;
  }
  const std::map<char32_t, char32_t>& given() const { return given_; }

  char32_t of(char32_t letter) {
    if (!given_.contains(letter)) {
      give(letter, is_moved(letter) ? next_moved() : next_fixed());
    }
    return given_.at(letter);
  }

  void give(char32_t letter, char32_t name) {
    given_[letter] = name;
    given_[partner(letter)] = partner(name);
  }

  char32_t next_fixed() {
    while (is_moved(fixed_)) {
      ++fixed_;
    }
    return fixed_++;
  }

 private:
  /// Each name goes with a letter of its own, so they do not run out.
  char32_t next_moved() {
    auto entry = involution_->partners().lower_bound(moved_);
    while (entry->second < entry->first) {
      ++entry;
    }
    moved_ = entry->first + 1;
    return entry->first;
  }

  const Involution* involution_;
  std::map<char32_t, char32_t> given_;
  char32_t fixed_ = first_name;
  char32_t moved_ = 0;
};

std::vector<const Automaton*> automata_in(Derivation& derivation) {
  Languages& languages = derivation.store().languages();
  std::vector<const Automaton*> automata;
  for (const Membership& membership : derivation.goal().memberships) {
    automata.push_back(&languages.automaton(
        *languages.minimal(membership.language, SIZE_MAX, derivation.workspace().budget)));
  }
  return automata;
}

LetterMap classes_in(Derivation& derivation) {
  return letter_classes(automata_in(derivation), derivation.workspace().budget);
}

/// Names in the order of first occurrence, and the text of the equations under them.
std::pair<Word, Names> names_by_occurrence(const Derivation& derivation, std::size_t first_side) {
  std::pair<Word, Names> result{{}, Names(derivation)};
  const auto add = [&](Symbol symbol) {
    result.first.push_back(symbol.is_letter() ? Symbol::letter(result.second.of(symbol.index()))
                                              : Symbol());
  };
  for (const Equation& equation : derivation.goal().equations) {
    std::ranges::for_each(equation.at(first_side), add);
    std::ranges::for_each(equation.at(1 - first_side), add);
  }
  std::ranges::for_each(letters_of(derivation.goal(), derivation.store()), add);
  return result;
}

Names standard_names(Derivation& derivation) {
  derivation.workspace().budget.spend(12 * derivation.goal().cost());
  auto from_left = names_by_occurrence(derivation, 0);
  auto from_right = names_by_occurrence(derivation, 1);
  const bool is_left = std::tie(from_left.first, from_left.second.given()) <=
                       std::tie(from_right.first, from_right.second.given());
  return std::move(is_left ? from_left : from_right).second;
}

/// A letter that has to make room takes the place that has become free at the other end of the
/// moves that displace it. So partners stay partners.
LetterMap as_permutation(std::map<char32_t, char32_t> names) {
  std::set<char32_t> taken;
  for (const auto& [letter, name] : names) {
    taken.insert(name);
  }
  std::map<char32_t, char32_t> displaced;
  for (const auto& [letter, name] : names) {
    char32_t last = name;
    while (!taken.contains(letter) && names.contains(last)) {
      last = names.at(last);
    }
    if (!taken.contains(letter)) {
      displaced.emplace(last, letter);
    }
  }
  names.merge(displaced);
  LetterMap map;
  for (const auto& [letter, name] : names) {
    if (letter != name) {
      map.push_back({letter, letter, name});
    }
  }
  return map;
}

/// What is left of the classes without the letters that have a name.
LetterMap unnamed(const LetterMap& classes, const Names& names) {
  LetterMap rest;
  for (auto [first, last, number] : classes) {
    for (auto named = names.given().lower_bound(first);
         named != names.given().end() && named->first <= last; ++named) {
      if (first < named->first) {
        rest.push_back({first, named->first - 1, number});
      }
      first = named->first + 1;
    }
    if (first <= last) {
      rest.push_back({first, last, number});
    }
  }
  return rest;
}

/// A moved letter can be merged with a fixed one only if it and its partner both act like that one.
/// The others get one name for each way in which the two act.
void name_moved_letters(Names& names, const LetterMap& classes, const Involution& involution) {
  std::set<char32_t> have_fixed_letter;
  for (auto [letter, last, number] : unnamed(classes, names)) {
    while (letter <= last && names.is_moved(letter)) {
      ++letter;
    }
    if (letter <= last) {
      have_fixed_letter.insert(number);
    }
  }
  std::map<std::pair<char32_t, char32_t>, std::vector<char32_t>> alike;
  for (const auto& [letter, partner] : involution.partners()) {
    const std::pair action{image_of(letter, classes), image_of(partner, classes)};
    const bool is_as_fixed =
        action.first == action.second && have_fixed_letter.contains(action.first);
    if (names.is_moved(letter) && !names.given().contains(letter) && !is_as_fixed &&
        std::pair(action.first, letter) < std::pair(action.second, partner)) {
      alike[action].push_back(letter);
    }
  }
  for (const auto& [action, letters] : alike) {
    for (const char32_t letter : letters) {
      names.give(letter, names.of(letters.front()));
    }
  }
}

/// The other letters follow the named ones, one for each class.
LetterMap with_others_merged(Names names, const LetterMap& classes) {
  LetterMap map = unnamed(classes, names);
  std::map<char32_t, char32_t> class_names;
  for (const LetterRange& range : map) {
    class_names.try_emplace(range.to);
  }
  for (auto& [number, name] : class_names) {
    name = names.next_fixed();
  }
  for (LetterRange& range : map) {
    range.to = class_names.at(range.to);
  }
  for (const auto& [letter, name] : names.given()) {
    map.push_back({letter, letter, name});
  }
  std::ranges::sort(map, {}, &LetterRange::first);
  return map;
}

bool is_read(char32_t letter, std::span<const Automaton* const> automata) {
  return std::ranges::any_of(automata, [&](const Automaton* automaton) {
    return std::ranges::any_of(automaton->transitions, [&](const Transitions& transitions) {
      return std::ranges::any_of(transitions, [&](const Transition& each) {
        return each.first <= letter && letter <= each.last;
      });
    });
  });
}

[[noreturn]] void run_out_of_letters() {
  throw GaveUp("recompression has run out of letters");
}

}  // namespace

void set_aside_new_letters(Derivation& derivation) {
  const Goal& goal = derivation.goal();
  Store& store = derivation.store();
  if (!goal.has_mirrors(store) || !goal.disequations.empty() || goal.values) {
    return;
  }
  const Involution& involution = store.languages().involution();
  const Word written = letters_of(goal, store);
  // The new letters come after all that the goal or the involution tells from the spare.
  char32_t first = std::max(first_new_letter, classes_in(derivation).back().first);
  first = written.empty() ? first : std::max<char32_t>(first, written.back().index() + 1);
  if (!involution.partners().empty()) {
    first = std::max<char32_t>(first, involution.partners().rbegin()->first + 1);
  }
  const std::size_t count = std::min(fewest_new_pairs + goal.size(), most_new_pairs);
  if (first + 2 * count <= spare_letter) {
    store.pair_new_letters(first, count);
    derivation.pair(first, count);
  }
}

Symbol fresh_letter(Derivation& derivation) {
  const Word written = letters_of(derivation.goal(), derivation.store());
  const LetterMap classes = classes_in(derivation);
  const Names names(derivation);
  std::optional<Symbol> chosen;
  for (const auto& [first, last, number] : classes) {
    Symbol letter = Symbol::letter(std::max(first, first_name));
    while (std::ranges::binary_search(written, letter) || names.is_moved(letter.index())) {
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
    run_out_of_letters();
  }
  return *chosen;
}

Symbol fresh_moved_letter(Derivation& derivation) {
  const Word written = letters_of(derivation.goal(), derivation.store());
  const std::vector<const Automaton*> automata = automata_in(derivation);
  const LetterMap classes = letter_classes(automata, derivation.workspace().budget);
  const auto is_written = [&](char32_t letter) {
    return std::ranges::binary_search(written, Symbol::letter(letter));
  };
  const auto is_idle = [&](char32_t letter) {
    return image_of(letter, classes) == classes.back().to || !is_read(letter, automata);
  };
  std::optional<Symbol> chosen;
  for (const auto& [letter, partner] : derivation.store().involution().partners()) {
    if (!is_written(letter) && !is_written(partner)) {
      chosen = Symbol::letter(letter);
      if (is_idle(letter) && is_idle(partner)) {
        break;
      }
    }
  }
  if (!chosen) {
    run_out_of_letters();
  }
  return *chosen;
}

void give_standard_names(Derivation& derivation, const Strategy& strategy) {
  if (!derivation.goal().memberships.empty() && !strategy.collects_solutions) {
    collapse_letters(derivation);
  } else if (const LetterMap map = as_permutation(standard_names(derivation).given());
             !map.empty()) {
    derivation.rename(map);
  }
}

void collapse_letters(Derivation& derivation) {
  if (const std::size_t count = derivation.goal().disequations.size(); count > 0) {
    derivation.drop({.disequations = all_but({}, count)});
  }
  Names names = standard_names(derivation);
  const LetterMap classes = classes_in(derivation);
  name_moved_letters(names, classes, derivation.store().involution());
  derivation.rename(with_others_merged(std::move(names), classes));
}

}  // namespace wordeq
