// Names the letters at some places of the atoms, where those places are terms in the lengths.
#include <utility>

#include "input/notation.hpp"
#include "rules/rules.hpp"

namespace checker::rules {
namespace {

class Exposer {
 public:
  explicit Exposer(Step& step)
      : step_(step),
        child_(step.goal),
        known_(step.goal.variables(step.table)),
        next_(step.goal.fresh(Kind::word, step.table)) {}

  /// The step's arguments are those of one window.
  void add_window() {
    const std::vector<Json> sides = step_.arguments["sides"].elements();
    const bool is_membership = step_.atom() == Step::Atom::membership;
    step_.require(sides.size() == (is_membership ? 1 : 2), "expected an entry for each side");
    if (is_membership) {
      const auto& [word, language] = step_.membership();
      child_.memberships.push_back({framed(word, sides[0]), language});
    } else if (const auto& [left, right] = step_.sides(); step_.atom() == Step::Atom::disequation) {
      child_.disequations.push_back({framed(left, sides[0]), framed(right, sides[1])});
    } else {
      const Equation letters{window(left, sides[0]), window(right, sides[1])};
      step_.require(start(sides[0]) == start(sides[1]) && letters[0].size() == letters[1].size(),
                    "the two sides of the window are not at the same places");
      child_.equations.push_back(letters);
    }
  }

  Goal take_child() { return std::move(child_); }

 private:
  Item fresh(const Term& length) {
    step_.table.meter.charge(length.size());
    child_.constraints.push_back({Term(next_) - length, true});
    return Item::of(std::exchange(next_, after(next_, 1)));
  }

  Term start(Json side) const {
    side.require(side.members().size() == 2, "a side has its start and its items");
    Term position = read_term(side["start"]);
    const Variables mentioned = position.variables();
    side.require(
        std::ranges::all_of(mentioned, [&](Variable each) { return known_.contains(each); }),
        "the start mentions a variable that the goal lacks");
    return position;
  }

  /// The letter of `word` at a position that lies in its item `index`.
  Item cell(const Word& word, const Term& position, std::size_t index) {
    const Term offset = position - step_.table.length(WordView(word).first(index));
    step_.table.meter.charge(offset.size());
    step_.prove_nonnegative(offset, "the place is not before its item");
    step_.prove_nonnegative(step_.table.length(WordView(word).subspan(index, 1)) - offset - 1,
                            "the place is not after its item");
    if (word[index].is_letter()) {
      return word[index];
    }
    if (word[index].is_mirror()) {
      const Variable x = word[index].variable();
      return Item::mirror_of(cell_in(Item::of(x), x - offset - 1).variable());
    }
    return cell_in(word[index], offset);
  }

  Item cell_in(Item item, const Term& offset) {
    const auto [entry, is_new] = cells_.try_emplace({item, offset});
    return entry->second = is_new ? fresh(1) : entry->second;
  }

  Word window(const Word& word, Json side) {
    Word letters;
    Term position = start(side);
    for (const Json index : side["items"].elements()) {
      letters.push_back(index.is_null() ? fresh(1)
                                        : cell(word, position, index.index(word.size())));
      position += 1;
    }
    return letters;
  }

  /// The window, between two variables for the rest of the word.
  Word framed(const Word& word, Json side) {
    const Word letters = window(word, side);
    const Term rest = step_.table.length(word) - start(side) - std::ssize(letters);
    step_.prove_nonnegative(start(side), "the window starts in the word");
    step_.prove_nonnegative(rest, "the window ends in the word");
    const Word before{fresh(start(side))};
    return before + letters + Word{fresh(rest)};
  }

  Step& step_;
  Goal child_;
  Variables known_;
  Variable next_;
  std::map<std::pair<Item, Term>, Item> cells_;
};

}  // namespace

/// Give each cell the letter that its item has at its offset, and each other fresh variable the
/// part of the word that it stands in for. A new membership or disequation then has the values of
/// the old one, and equal words have equal letters at equal places. The fresh variables add weight.
Children expose(Step& step) {
  step.table.meter.charge(step.goal.size());
  Exposer exposer(step);
  for (const Json window : step.arguments["windows"].elements()) {
    window.require(window.members().size() == 2, "a window has an atom and its sides");
    step.arguments = window;
    exposer.add_window();
  }
  return {{.goal = exposer.take_child(), .is_reset = true}};
}

}  // namespace checker::rules
