#include "boolean/functions/lettering.hpp"

#include <algorithm>

namespace wordeq::functions {
namespace {

constexpr std::size_t most_repair_passes = 4;
/// Letters from here on are unlikely to be written in a problem.
constexpr std::size_t first_varied_letter = 52;

}  // namespace

Lettering::Lettering(Board& board, LetterSets& sets, Store& store, Budget& budget)
    : board_(board), layout_(board.layout()), sets_(sets), store_(store), budget_(budget) {
  budget.spend(4 * layout_.cells());
  for (Cell cell = 0; cell < layout_.cells(); ++cell) {
    letters_.push_back(board.letters_of(cell));
    chosen_.push_back(layout_.class_of(cell) == cell ? sets.pick(letters_.back(), 0) : 0);
  }
}

char32_t Lettering::letter_at(Cell cell) {
  return Layout::is_letter(cell) ? Layout::letter_of(cell) : chosen_[layout_.class_of(cell)];
}

void Lettering::restrict(Cell cell, LetterSet letters) {
  if (!Layout::is_letter(cell)) {
    letters_of(cell) = letters;
    if (!sets_.has(letters, letter_at(cell))) {
      chosen_[layout_.class_of(cell)] = sets_.pick(letters, 0);
    }
  }
}

void Lettering::pin(const Word& word, char32_t code) {
  const std::optional<Word> spelled = without_names(word, store_);
  if (!spelled) {
    return;
  }
  const Cell cell = layout_[layout_.add_line(*spelled, 0)].cells.front();
  if (const LetterSet allowed = board_.letters_of(cell); !sets_.has(allowed, code)) {
    const auto [first, last] = sets_.gap(allowed, code);
    lessons_.push_back({"code_from", {word, Term(first)}});
    lessons_.push_back({"code_from", {word, Term(last + 1)}});
  } else if (!Layout::is_letter(cell)) {
    const auto [earlier, is_new] = pins_.try_emplace(layout_.class_of(cell), &word);
    if (is_new) {
      restrict(cell, sets_.only(code));
    } else if (letter_at(cell) != code) {
      lessons_.push_back({"same_code", {word, *earlier->second}});
    }
  }
}

void Lettering::vary(const Word& word) {
  for (const Unknown variable : Goal{{{word, {}}}, {}}.unknowns(store_)) {
    for (auto [cell, end] = layout_.cells_of(variable); cell < end; ++cell) {
      budget_.spend(10);
      chosen_[layout_.class_of(cell)] =
          sets_.pick(letters_of(cell), first_varied_letter + varied_++);
    }
  }
}

/// The first cell keeps its letter, and the other one may not have it.
bool Lettering::keep_apart(Cell fixed, Cell other) {
  if (Layout::is_letter(other)) {
    return false;
  }
  const LetterSet rest = sets_.without(letters_of(other), letter_at(fixed));
  if (rest == LetterSet::none ||
      (!Layout::is_letter(fixed) && layout_.class_of(fixed) == layout_.class_of(other))) {
    return false;
  }
  restrict(fixed, sets_.only(letter_at(fixed)));
  restrict(other, rest);
  return true;
}

bool Lettering::separate(std::size_t line) {
  const std::vector<Cell>& left = layout_[line].cells;
  const std::vector<Cell>& right = layout_[line + 1].cells;
  const auto is_fixed = [&](Cell cell) {
    return Layout::is_letter(cell) || sets_.single(letters_of(cell));
  };
  budget_.spend(20 + 2 * left.size());
  for (std::size_t i = 0; i < left.size(); ++i) {
    if (is_fixed(left[i]) && is_fixed(right[i]) && letter_at(left[i]) != letter_at(right[i])) {
      return true;
    }
  }
  for (std::size_t i = 0; i < left.size(); ++i) {
    if (keep_apart(left[i], right[i]) || keep_apart(right[i], left[i])) {
      return true;
    }
  }
  const auto pin_of = [&](Cell cell) {
    return Layout::is_letter(cell) ? pins_.end() : pins_.find(layout_.class_of(cell));
  };
  for (std::size_t i = 0; i < left.size(); ++i) {
    const std::array pins{pin_of(left[i]), pin_of(right[i])};
    if (pins[0] != pins[1] && pins[0] != pins_.end() && pins[1] != pins_.end()) {
      lessons_.push_back({"same_code", {*pins[0]->second, *pins[1]->second}});
    } else if (pins[0] != pins[1]) {
      blame_pin(left[i]);
      blame_pin(right[i]);
    }
  }
  return false;
}

/// These instances turn the code into memberships, which the board can reason about.
void Lettering::blame_pin(Cell cell) {
  if (const auto pin = Layout::is_letter(cell) ? pins_.end() : pins_.find(layout_.class_of(cell));
      pin != pins_.end()) {
    lessons_.push_back({"code_from", {*pin->second, Term(letter_at(cell))}});
    lessons_.push_back({"code_from", {*pin->second, Term(letter_at(cell) + 1)}});
  }
}

bool Lettering::matches(const Board::Regular& regular) {
  const Automaton& automaton = *regular.profile->automaton;
  State state = 0;
  budget_.spend(5 + 2 * layout_[regular.line].cells.size());
  for (const Cell cell : layout_[regular.line].cells) {
    const Transitions& steps = automaton.transitions[state];
    const auto step = std::ranges::lower_bound(steps, letter_at(cell), {}, &Transition::last);
    if (step == steps.end() || step->first > letter_at(cell)) {
      return false;
    }
    state = step->target;
  }
  return automaton.accepts_at(state);
}

/// Walks through states from which the rest can be accepted, and keeps each letter if it can. The
/// cells are held to the ranges of that walk.
bool Lettering::repair(const Board::Regular& regular) {
  const Automaton& automaton = *regular.profile->automaton;
  const Automaton& backwards = store_.languages().reversed_automaton(regular.profile->language);
  const std::vector<Cell>& cells = layout_[regular.line].cells;
  const auto allowed = [&](Cell cell) {
    return Layout::is_letter(cell) ? board_.letters_of(cell) : letters_of(cell);
  };
  std::vector<States> viable(cells.size() + 1);
  viable.back() = automaton.accepting;
  for (std::size_t i = cells.size(); i-- > 0;) {
    for (const State state : viable[i + 1]) {
      budget_.spend(2 + backwards.transitions[state].size());
      for (const auto& [first, last, source] : backwards.transitions[state]) {
        if (sets_.meets(allowed(cells[i]), first, last)) {
          viable[i].push_back(source);
        }
      }
    }
    sort_unique(viable[i]);
  }
  State state = 0;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const char32_t letter = letter_at(cells[i]);
    const auto merit = [&](const Transition& step) {
      const bool fits = sets_.meets(allowed(cells[i]), step.first, step.last) &&
                        std::ranges::binary_search(viable[i + 1], step.target);
      return std::tuple(fits, step.first <= letter && letter <= step.last, step.last - step.first);
    };
    const auto step = std::ranges::max_element(automaton.transitions[state], {}, merit);
    if (step == automaton.transitions[state].end() || !std::get<0>(merit(*step))) {
      return false;
    }
    restrict(cells[i], sets_.both(allowed(cells[i]), sets_.of({{step->first, step->last}})));
    state = step->target;
  }
  return true;
}

bool Lettering::choose() {
  bool holds = true;
  for (const std::size_t line : board_.disequations()) {
    holds = separate(line) && holds;
  }
  for (std::size_t pass = 0; holds && pass < most_repair_passes; ++pass) {
    bool has_changed = false;
    for (const Board::Regular& regular : board_.regulars()) {
      const bool needs_repair = !matches(regular);
      has_changed = has_changed || needs_repair;
      if (needs_repair && !repair(regular)) {
        holds = false;
        std::ranges::for_each(layout_[regular.line].cells, [&](Cell cell) { blame_pin(cell); });
      }
    }
    if (!has_changed) {
      return true;
    }
  }
  return false;
}

Solution Lettering::solution() {
  Solution found;
  for (const auto& [unknown, value] : layout_.lengths().entries()) {
    if (!unknown.is(Unknown::Kind::length)) {
      found.set_number(unknown, value);
      continue;
    }
    Word word;
    for (auto [cell, end] = layout_.cells_of(unknown); cell < end; ++cell) {
      word.push_back(Symbol::letter(letter_at(cell)));
    }
    budget_.spend(30 + word.size());
    found.set(unknown, std::move(word), store_);
  }
  return found;
}

}  // namespace wordeq::functions
