#include <utility>

#include "proof/derivation.hpp"

namespace wordeq {

void Derivation::expose(const std::vector<Window>& windows) {
  record("expose", "windows", windows);
  Goal child = goal_;
  Unknown next = fresh(Unknown::Kind::length);
  const auto fresh_word = [&](const Term& length) {
    child.constraints.push_back({next - length, true});
    return Symbol::of(std::exchange(next, next.after(1)));
  };
  std::vector<std::tuple<Symbol, Term, Symbol>> cells;
  const auto cell_of = [&](Symbol wanted, const Term& offset) {
    for (const auto& [item, its_offset, letter] : cells) {
      if (item == wanted && its_offset == offset) {
        return letter;
      }
    }
    return std::get<2>(cells.emplace_back(wanted, offset, fresh_word(1)));
  };
  const auto cell = [&](WordView word, const Term& position, std::size_t index) {
    workspace_.budget.spend(20 + index + cells.size());
    const Term offset = position - store().length(word.first(index));
    require(offset);
    require(store().length(word.subspan(index, 1)) - offset - 1);
    const Symbol item = word[index];
    if (item.is_mirrored()) {
      return cell_of(item.mirrored(), item.variable() - offset - 1).mirrored();
    }
    return item.is_letter() ? item : cell_of(item, offset);
  };
  const auto exposed = [&](const Window& window, std::size_t which) {
    const Word& word = side(window.atom, which);
    const auto& [start, items] = window.sides[which];
    Word letters;
    for (const std::optional<std::size_t> index : items) {
      letters.push_back(index ? cell(word, start + Integer::of_size(letters.size()), *index)
                              : fresh_word(1));
    }
    if (!window.atom.is_equation()) {
      const Term rest = store().length(word) - start - Integer::of_size(letters.size());
      require(start);
      require(rest);
      letters.insert(letters.begin(), fresh_word(start));
      letters.push_back(fresh_word(rest));
    }
    return letters;
  };
  for (const Window& window : windows) {
    if (window.atom.kind == Atom::Kind::membership) {
      child.memberships.push_back(
          {exposed(window, 0), goal_.memberships[window.atom.index].language});
    } else {
      (window.atom.is_equation() ? child.equations : child.disequations)
          .push_back({exposed(window, 0), exposed(window, 1)});
    }
  }
  goal_ = std::move(child);
  arithmetic_.reset();
}

}  // namespace wordeq
