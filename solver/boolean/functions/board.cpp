#include "boolean/functions/board.hpp"

#include <algorithm>
#include <numeric>

namespace wordeq::functions {
namespace {

constexpr std::size_t most_clashes = 12;
/// In a longer stretch, every letter that is known counts as needed.
constexpr std::size_t longest_thinned_stretch = 64;

}  // namespace

Board::Board(const Cube& atoms, const Point& lengths, Skeleton& skeleton, Store& store,
             Budget& budget)
    : store_(store), budget_(budget), sets_(skeleton.sets()), layout_(lengths, budget) {
  Indices equations;
  for (const Literal literal : atoms) {
    add_atom(literal, skeleton.meaning(literal), equations);
  }
  letters_.assign(layout_.cells(), LetterSet::all);
  std::ranges::for_each(equations, [&](std::size_t line) { note_letters(line); });
  std::ranges::for_each(regulars_, [&](const Regular& each) { note_profile(each); });
  std::ranges::for_each(regulars_, [&](const Regular& each) { check(each); });
  std::ranges::for_each(disequations_, [&](std::size_t line) { check_disequation(line); });
}

void Board::add_atom(Literal literal, const Skeleton::Meaning& meaning, Indices& equations) {
  const std::vector<Word>& words = meaning.words;
  const auto length = [&](std::size_t i) {
    return evaluate(store_.length(words[i]), layout_.lengths());
  };
  if (words.size() == 2 && literal > 0) {
    equations.push_back(layout_.add_equation(words[0], words[1], literal));
  } else if (words.size() == 2 && length(0) != length(1)) {
    return;
  } else if (const Profile* profile = meaning.profiles.at(literal > 0 ? 1 : 0)) {
    regulars_.push_back({layout_.add_line(words[0], literal), profile});
  } else if (words.size() == 2) {
    disequations_.push_back(layout_.add_line(words[0], literal));
    layout_.add_line(words[1], literal);
  }
}

LetterSet Board::letters_of(Cell cell) {
  return Layout::is_letter(cell) ? sets_.only(Layout::letter_of(cell))
                                 : letters_[layout_.class_of(cell)];
}

void Board::note_letters(std::size_t line) {
  for (Place place{line, 0}; place.position < layout_[line].cells.size(); ++place.position) {
    const Place other = layout_.across(place);
    const std::array is_letter{Layout::is_letter(layout_[place]),
                               Layout::is_letter(layout_[other])};
    if (is_letter[0] != is_letter[1]) {
      note({is_letter[0] ? other : place, letters_of(layout_[is_letter[0] ? place : other]),
            Anchor::letter_across});
    } else if (is_letter[0] && layout_[place] != layout_[other] && is_new_clash(line)) {
      Reason reason(layout_, store_, budget_);
      reason.enter(place, Reason::free_position);
      reason.enter(other, Reason::free_position);
      reason.look(place, Reason::free_position);
      clashes_.push_back(reason.clash());
    }
  }
}

void Board::note_profile(const Regular& regular) {
  const Profile& profile = *regular.profile;
  const std::size_t size = layout_[regular.line].cells.size();
  const auto note_at = [&](std::size_t position, LetterSet letters, Anchor anchor) {
    const Place place{regular.line, position};
    if (letters != (anchor == Anchor::anywhere ? LetterSet::all : profile.anywhere) &&
        !Layout::is_letter(layout_[place])) {
      note({place, letters, anchor});
    }
  };
  for (std::size_t i = 0; i < size && profile.anywhere != LetterSet::all; ++i) {
    note_at(i, profile.anywhere, Anchor::anywhere);
  }
  for (std::size_t i = 0; i < std::min(size, profile.ends[0].size()); ++i) {
    note_at(i, profile.ends[0][i], Anchor::front);
  }
  for (std::size_t i = 0; i < std::min(size, profile.ends[1].size()); ++i) {
    note_at(size - 1 - i, profile.ends[1][i], Anchor::back);
  }
  if (size == 1) {
    note_at(0, profile.alone, Anchor::alone);
  }
}

/// A fact that leaves no letter is a clash, and is not kept.
void Board::note(const Fact& fact) {
  budget_.spend(5);
  LetterSet& known = letters_[layout_.class_of(layout_[fact.place])];
  if (const LetterSet left = sets_.both(known, fact.letters); left != LetterSet::none) {
    known = left;
    facts_.push_back(fact);
  } else if (is_new_clash(fact.place.line)) {
    Reason reason(layout_, store_, budget_);
    anchor(reason, fact, Reason::free_position);
    explain(reason, fact.place, Reason::free_position, [&](LetterSet letters) {
      return sets_.both(letters, fact.letters) == LetterSet::none;
    });
    clashes_.push_back(reason.clash());
  }
}

bool Board::is_new_clash(std::size_t line) {
  if (blamed_.size() == most_clashes || std::ranges::count(blamed_, layout_[line].literal) > 0) {
    return false;
  }
  blamed_.push_back(layout_[line].literal);
  return true;
}

Board::Survey Board::survey(Cell cell) {
  Survey found{layout_.paths_from(cell), {}};
  const Cell wanted = layout_.class_of(cell);
  budget_.spend(facts_.size());
  std::ranges::copy_if(facts_, std::back_inserter(found.facts), [&](const Fact& fact) {
    return layout_.class_of(layout_[fact.place]) == wanted;
  });
  std::ranges::stable_sort(found.facts, {}, [&](const Fact& fact) {
    return found.paths.at(layout_[fact.place]).distance;
  });
  return found;
}

void Board::anchor(Reason& reason, const Fact& fact, const Term& position) {
  const Term length = reason.use(fact.place.line);
  reason.look(fact.place, position);
  const Integer from_front = Integer::of_size(fact.place.position);
  if (fact.anchor == Anchor::letter_across) {
    reason.enter(layout_.across(fact.place), position);
  } else if (fact.anchor == Anchor::alone) {
    reason.need(1 - length);
  } else if (fact.anchor == Anchor::front) {
    reason.need_zero(position - from_front);
  } else if (fact.anchor == Anchor::back) {
    const Integer size = Integer::of_size(layout_[fact.place.line].cells.size());
    reason.need_zero(length - position - (size - from_front));
  }
}

LetterSet Board::explain(Reason& reason, Place place, const Term& position,
                         const Enough& is_enough) {
  const Term offset = reason.enter(place, position);
  if (is_enough(LetterSet::all)) {
    return LetterSet::all;
  }
  if (Layout::is_letter(layout_[place])) {
    return letters_of(layout_[place]);
  }
  const auto [paths, facts] = survey(layout_[place]);
  // Each round takes the nearest fact that is enough together with all nearer ones.
  LetterSet taken = LetterSet::all;
  do {
    auto fact = facts.begin();
    for (LetterSet letters = sets_.both(taken, fact->letters); !is_enough(letters);) {
      letters = sets_.both(letters, (++fact)->letters);
    }
    taken = sets_.both(taken, fact->letters);
    anchor(reason, *fact, reason.follow(paths, offset, fact->place));
  } while (!is_enough(taken));
  return taken;
}

/// How many letters it takes to see that no word of the automaton fits these sets, if none does.
std::optional<std::size_t> Board::failure(const Automaton& automaton,
                                          std::span<const LetterSet> letters, bool starts_anywhere,
                                          bool ends_anywhere) {
  States states(starts_anywhere ? automaton.size() : 1);
  std::iota(states.begin(), states.end(), 0);
  States next;
  for (std::size_t i = 0; i < letters.size(); ++i) {
    next.clear();
    for (const State state : states) {
      budget_.spend(1 + automaton.transitions[state].size());
      for (const auto& [first, last, target] : automaton.transitions[state]) {
        if (sets_.meets(letters[i], first, last)) {
          next.push_back(target);
        }
      }
    }
    if (next.empty()) {
      return i + 1;
    }
    sort_unique(next);
    states.swap(next);
  }
  const auto accepts = [&](State state) { return automaton.accepts_at(state); };
  return ends_anywhere || std::ranges::any_of(states, accepts) ? std::nullopt
                                                               : std::optional(letters.size() + 1);
}

void Board::check(const Regular& regular) {
  const Layout::Line& line = layout_[regular.line];
  const Profile& profile = *regular.profile;
  std::vector<LetterSet> letters;
  std::ranges::transform(line.cells, std::back_inserter(letters),
                         [&](Cell cell) { return letters_of(cell); });
  if (profile.factor) {
    const auto is_letter = [&](LetterSet set, Symbol letter) {
      return sets_.single(set) == letter.index();
    };
    if (profile.factor->empty() ||
        std::search(letters.begin(), letters.end(), profile.factor->begin(), profile.factor->end(),
                    is_letter) == letters.end()) {
      in_need_.push_back(line.literal);
    }
  } else if (const std::optional<std::size_t> end =
                 failure(*profile.automaton, letters, false, false);
             end && is_new_clash(regular.line)) {
    const Lengths& lengths = *store_.languages().lengths(profile.language, SIZE_MAX, budget_);
    if (lengths.contains(Integer::of_size(letters.size()))) {
      explain_run(regular, std::move(letters), *end);
    } else {
      explain_length(regular);
    }
  }
}

void Board::explain_length(const Regular& regular) {
  const Lengths& lengths =
      *store_.languages().lengths(regular.profile->language, SIZE_MAX, budget_);
  Reason reason(layout_, store_, budget_);
  const Term length = reason.use(regular.line);
  Integer least = Integer::of_size(layout_[regular.line].cells.size());
  if (const std::optional<Integer> next = lengths.first_from(least)) {
    reason.need(*next - 1 - length);
  }
  while (least.sign() > 0 && !lengths.contains(least - 1)) {
    least -= 1;
  }
  reason.need(length - least);
  clashes_.push_back(reason.clash());
}

/// Finds a short stretch that no word of the language has, wherever it lies if that can be said.
void Board::explain_run(const Regular& regular, std::vector<LetterSet> letters, std::size_t end) {
  const Automaton& automaton = *regular.profile->automaton;
  const bool ends_anywhere = end <= letters.size();
  letters.resize(std::min(end, letters.size()));
  const auto fails_from = [&](std::size_t start, bool starts_anywhere) {
    return failure(automaton, std::span(letters).subspan(start), starts_anywhere, ends_anywhere)
        .has_value();
  };
  const bool floats = fails_from(0, true);
  std::size_t start = 0;
  for (std::size_t beyond = floats ? letters.size() : 0; start + 1 < beyond;) {
    const std::size_t middle = (start + beyond) / 2;
    (fails_from(middle, true) ? start : beyond) = middle;
  }
  Reason reason(layout_, store_, budget_);
  const Term first = floats ? Term(Reason::free_position) : Term();
  const Term room = reason.use(regular.line) - first - Integer::of_size(letters.size() - start);
  reason.need(first);
  reason.need(room);
  reason.need(ends_anywhere ? Term() : -room);
  const bool thins = letters.size() - start <= longest_thinned_stretch;
  Window::Side window{first, {}};
  for (std::size_t i = start; i < letters.size(); ++i) {
    window.items.emplace_back();
    const LetterSet known = letters[i];
    const Enough is_enough = [&](LetterSet set) {
      letters[i] = set;
      return set == known || (thins && fails_from(start, floats));
    };
    if (!is_enough(LetterSet::all)) {
      letters[i] =
          explain(reason, {regular.line, i}, first + Integer::of_size(i - start), is_enough);
      window.items.back() = layout_.symbol_at({regular.line, i});
    }
  }
  reason.look(regular.line, {std::move(window)});
  clashes_.push_back(reason.clash());
}

void Board::check_disequation(std::size_t line) {
  const std::size_t size = layout_[line].cells.size();
  const auto are_joined = [&](Cell left, Cell right) {
    return !Layout::is_letter(left) && !Layout::is_letter(right) &&
           layout_.class_of(left) == layout_.class_of(right);
  };
  const auto agree = [&](Cell left, Cell right) {
    return are_joined(left, right) ||
           (letters_of(left) == letters_of(right) && sets_.single(letters_of(left)));
  };
  if (!std::ranges::equal(layout_[line].cells, layout_[line + 1].cells, agree)) {
    return;
  }
  if (size > 1) {
    in_need_.push_back(layout_[line].literal);
  } else if (is_new_clash(line)) {
    Reason reason(layout_, store_, budget_);
    const std::array sides{Place{line, 0}, Place{line + 1, 0}};
    for (const Place side : sides) {
      reason.need(Integer::of_size(size) - reason.use(side.line));
    }
    Term second;
    if (size == 1 && are_joined(layout_[sides[0]], layout_[sides[1]])) {
      second =
          reason.follow(layout_.paths_from(layout_[sides[0]]), reason.enter(sides[0], 0), sides[1]);
    } else if (size == 1) {
      for (const Place side : sides) {
        explain(reason, side, 0, [&](LetterSet set) { return sets_.single(set).has_value(); });
      }
    }
    if (size == 1) {
      reason.look(line,
                  {{0, {layout_.symbol_at(sides[0])}}, {second, {layout_.symbol_at(sides[1])}}});
    }
    clashes_.push_back(reason.clash());
  }
}

Term Board::place_of(const Word& text, const Word& pattern, std::size_t position) {
  const auto line_of = [&](const Word& word) {
    return layout_.add_line(spelled_.emplace_back(without_names(word, store_).value_or(Word())), 0);
  };
  const std::array lines{line_of(text), line_of(pattern)};
  const std::size_t size = layout_[lines[1]].cells.size();
  if (size == 0 || position + size > layout_[lines[0]].cells.size()) {
    return Integer::of_size(position);
  }
  Reason reason(layout_, store_, budget_);
  for (std::size_t i = 0; i < size; ++i) {
    const Place own{lines[0], position + i};
    const Place other{lines[1], i};
    if (!Layout::is_letter(layout_[own]) && !Layout::is_letter(layout_[other]) &&
        layout_.class_of(layout_[own]) == layout_.class_of(layout_[other])) {
      // The pattern's position differs from the text's by the place that is wanted.
      const Term offset = reason.enter(own, Reason::free_position);
      Term place =
          Reason::free_position - reason.follow(layout_.paths_from(layout_[own]), offset, other);
      // If one of the two is read backwards, they meet in this letter only.
      return place.find(Reason::free_position) == nullptr ? place : Integer::of_size(position);
    }
  }
  const Place first{lines[0], position};
  const LetterSet known = letters_of(layout_[first]);
  explain(reason, first, Reason::free_position, [&](LetterSet set) { return set == known; });
  const Term best = reason.best_position();
  return best + (Integer::of_size(position) - evaluate(best, layout_.lengths()));
}

}  // namespace wordeq::functions
