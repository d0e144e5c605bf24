#include "engines/bounded/filling.hpp"

#include <algorithm>

#include "engines/bounded/positions.hpp"

namespace wordeq {
namespace {

using Sizes = std::vector<std::pair<Symbol, std::size_t>>;

constexpr std::size_t steps_per_position = 64;
constexpr std::size_t repair_passes = 8;

Word letters_of(const Goal& goal, Store& store) {
  Word letters;
  goal.for_each_word([&](const Word& word) {
    std::ranges::copy_if(word, std::back_inserter(letters), &Symbol::is_letter);
  });
  append(letters, store.mirror(letters));
  std::ranges::sort(letters);
  letters.erase(std::unique(letters.begin(), letters.end()), letters.end());
  return letters;
}

class Filler {
 public:
  Filler(const Goal& goal, const Sizes& sizes, Workspace& workspace)
      : goal_(goal),
        sizes_(sizes),
        languages_(workspace.store.languages()),
        budget_(workspace.budget),
        has_mirrors_(goal.has_mirrors(workspace.store)),
        letters_(letters_of(goal, workspace.store)),
        positions_(letters_.size()) {
    for (const Symbol letter : letters_) {
      ranges_.push_back({letter.index(), letter.index()});
      partners_.push_back(position_of(workspace.store.mirror(letter)));
    }
    for (const auto& [variable, size] : sizes) {
      const std::size_t count = has_mirrors_ ? 2 * size : size;
      starts_.push_back(positions_.add(count));
      ranges_.resize(ranges_.size() + count);
      for (std::size_t i = 0; has_mirrors_ && i < count; ++i) {
        partners_.push_back(ranges_.size() - 1 - i);
      }
    }
    budget_.spend(100 + 4 * goal.cost() + ranges_.size());
  }

  std::optional<std::vector<Word>> run() {
    if (!join_positions() || !walk_memberships()) {
      return std::nullopt;
    }
    std::vector<Word> values;
    for (const auto& [variable, size] : sizes_) {
      Word& value = values.emplace_back();
      for (const std::size_t each : classes_of(Word{variable})) {
        value.push_back(Symbol::letter(chosen_[each]));
      }
    }
    return values;
  }

 private:
  struct Range {
    char32_t first = 0;
    char32_t last = last_code_point;
  };
  /// One letter of a membership's word, or with no class, the end of the word and the start of the
  /// next membership.
  struct Cell {
    std::optional<std::size_t> position;
    Language next{};
  };
  struct Choice {
    Transitions options;  ///< the last is tried first
    Range before;
  };

  std::size_t position_of(Symbol letter) const {
    return std::ranges::lower_bound(letters_, letter) - letters_.begin();
  }

  /// Without mirror images, nothing depends on partners.
  std::size_t partner_of(std::size_t position) const {
    return has_mirrors_ ? positions_.root(partners_[position]) : position;
  }

  /// The range is one moved letter or only fixed ones, or what the class had before it got such.
  void restrict(std::size_t position, Range range) {
    const char32_t partner = languages_.involution()(range.first);
    ranges_[partner_of(position)] = range.first == range.last ? Range{partner, partner} : range;
    ranges_[position] = range;
  }

  Indices classes_of(const Word& word) const {
    Indices classes;
    for (const Symbol symbol : word) {
      if (symbol.is_letter()) {
        classes.push_back(position_of(symbol));
        continue;
      }
      const auto entry = std::ranges::lower_bound(sizes_, Symbol::of(symbol.variable()), {},
                                                  &Sizes::value_type::first);
      const std::size_t start =
          starts_[entry - sizes_.begin()] + (symbol.is_mirrored() ? entry->second : 0);
      for (std::size_t i = 0; i < entry->second; ++i) {
        classes.push_back(positions_.root(start + i));
      }
    }
    budget_.spend(4 + classes.size());
    return classes;
  }

  bool join_positions() {
    return std::ranges::all_of(goal_.equations, [&](const Equation& sides) {
      return std::ranges::equal(
          classes_of(sides[0]), classes_of(sides[1]), [&](std::size_t a, std::size_t b) {
            return positions_.merge(a, b) && positions_.merge(partner_of(a), partner_of(b));
          });
    });
  }

  Choice choice_at(const Cell& cell, Language language) {
    if (!cell.position) {
      return {Transitions(languages_.has_empty_word(language) ? 1 : 0, {0, 0, State(cell.next)}),
              {}};
    }
    Choice choice{{}, ranges_[*cell.position]};
    const Involution& involution = languages_.involution();
    const Transitions derivatives = languages_.disjoint_derivatives(language, budget_);
    const bool is_own_partner = has_mirrors_ && partner_of(*cell.position) == *cell.position;
    for (Transition each : has_mirrors_ ? involution.separated(derivatives) : derivatives) {
      each.first = std::max(each.first, choice.before.first);
      each.last = std::min(each.last, choice.before.last);
      if (each.first <= each.last && !(is_own_partner && involution.moves(each.first))) {
        choice.options.push_back(each);
      }
    }
    std::ranges::stable_sort(choice.options, std::greater(), [&](const Transition& each) {
      return languages_.distance(Language{each.target});
    });
    return choice;
  }

  bool walk_memberships() {
    std::vector<Cell> cells;
    std::vector<Membership> memberships = goal_.memberships;
    for (std::size_t i = 0; has_mirrors_ && i < sizes_.size(); ++i) {
      memberships.push_back({{sizes_[i].first}, Language::all});  // Partners get fitting ranges.
    }
    for (const auto& [word, language] : memberships) {
      cells.push_back({std::nullopt, language});
      for (const std::size_t position : classes_of(word)) {
        cells.push_back({position});
      }
    }
    cells.push_back({});
    std::vector<Choice> choices{choice_at(cells[0], Language::all)};
    for (std::size_t steps = steps_per_position * cells.size(); !choices.empty() && steps > 0;
         --steps) {
      budget_.spend(30);
      const std::optional<std::size_t> position = cells[choices.size() - 1].position;
      Choice& choice = choices.back();
      if (position) {
        restrict(*position, choice.options.empty()
                                ? choice.before
                                : Range{choice.options.back().first, choice.options.back().last});
      }
      if (choice.options.empty()) {
        choices.pop_back();
        continue;
      }
      const Language rest{choice.options.back().target};
      choice.options.pop_back();
      if (choices.size() < cells.size()) {
        choices.push_back(choice_at(cells[choices.size()], rest));
      } else if (choose_within_ranges()) {
        return true;
      }
    }
    return false;
  }

  /// Where a disequation fails, moves one of its classes to the next letter of its range.
  bool choose_within_ranges() {
    chosen_.clear();
    budget_.spend(ranges_.size());
    for (const auto& [first, last] : ranges_) {
      chosen_.push_back(readable_letter(first, last));
    }
    for (std::size_t pass = 0; pass < repair_passes; ++pass) {
      const auto holds = [&](const Equation& sides) { return holds_or_repair(sides); };
      if (std::ranges::count_if(goal_.disequations, holds) == std::ssize(goal_.disequations)) {
        return true;
      }
    }
    return false;
  }

  bool holds_or_repair(const Equation& sides) {
    const Indices left = classes_of(sides[0]);
    const Indices right = classes_of(sides[1]);
    const auto letter_of = [&](std::size_t each) { return chosen_[each]; };
    if (!std::ranges::equal(left, right, {}, letter_of, letter_of)) {
      return true;
    }
    Indices free;
    for (std::size_t i = 0; i < left.size(); ++i) {
      for (const std::size_t each : {left[i], right[i]}) {
        if (left[i] != right[i] && ranges_[each].first < ranges_[each].last) {
          free.push_back(each);
        }
      }
    }
    if (!free.empty()) {
      const std::size_t each = free[mix(0, ++repairs_) % free.size()];
      chosen_[each] = chosen_[each] < ranges_[each].last ? chosen_[each] + 1 : ranges_[each].first;
      chosen_[partner_of(each)] = chosen_[each];
    }
    return false;
  }

  const Goal& goal_;
  const Sizes& sizes_;
  Languages& languages_;
  Budget& budget_;
  bool has_mirrors_;
  Word letters_;
  Positions positions_;
  Indices starts_;
  /// If there is a ~X: for each position, the one that holds the partner of its letter.
  Indices partners_;
  std::vector<Range> ranges_;
  std::u32string chosen_;
  Hash repairs_ = 0;
};

}  // namespace

std::optional<std::vector<Word>> fill_in_letters(const Goal& goal, const Sizes& lengths,
                                                 Workspace& workspace) {
  return Filler(goal, lengths, workspace).run();
}

}  // namespace wordeq
