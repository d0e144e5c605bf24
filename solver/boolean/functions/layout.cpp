#include "boolean/functions/layout.hpp"

#include <algorithm>
#include <numeric>

namespace wordeq::functions {

Layout::Layout(const Point& lengths, Budget& budget) : lengths_(lengths), budget_(budget) {
  Cell count = 0;
  for (const auto& [unknown, length] : lengths.entries()) {
    if (unknown.is(Unknown::Kind::length)) {
      variables_.push_back({unknown, count});
      count += static_cast<Cell>(*length.to_small());
    }
  }
  budget.spend(count + 4 * variables_.size());
  parents_.resize(count);
  std::iota(parents_.begin(), parents_.end(), 0);
}

std::optional<std::size_t> Layout::find(Unknown variable) const {
  const auto entry = std::ranges::lower_bound(variables_, variable, {}, &Variable::unknown);
  return entry != variables_.end() && entry->unknown == variable
             ? std::optional<std::size_t>(entry - variables_.begin())
             : std::nullopt;
}

std::pair<Cell, Cell> Layout::cells_of(Unknown variable) const {
  const std::optional<std::size_t> index = find(variable);
  if (!index) {
    return {};
  }
  return {variables_[*index].first,
          *index + 1 < variables_.size() ? variables_[*index + 1].first : Cell(cells())};
}

std::size_t Layout::add_line(const Word& word, Literal literal) {
  Line& line = lines_.emplace_back(Line{&word, literal});
  line.starts.reserve(word.size());
  for (const Symbol symbol : word) {
    line.starts.push_back(line.cells.size());
    if (symbol.is_letter()) {
      line.cells.push_back(letter_bit + symbol.index());
    } else {
      const auto [first, end] = cells_of(symbol.variable());
      line.cells.resize(line.cells.size() + end - first);
      std::iota(line.cells.end() - (end - first), line.cells.end(), first);
      if (symbol.is_mirrored()) {
        std::reverse(line.cells.end() - (end - first), line.cells.end());
      }
    }
  }
  budget_.spend(20 + 4 * word.size() + line.cells.size());
  return lines_.size() - 1;
}

std::size_t Layout::add_equation(const Word& left, const Word& right, Literal literal) {
  const std::array sides{add_line(left, literal), add_line(right, literal)};
  for (std::size_t side = 0; side < 2; ++side) {
    Line& line = lines_[sides.at(side)];
    line.partner = sides.at(1 - side);
    for (std::size_t i = 0; i < line.word->size(); ++i) {
      const Symbol symbol = (*line.word)[i];
      if (const auto index = symbol.is_letter() ? std::nullopt : find(symbol.variable())) {
        variables_[*index].in_equations.push_back({sides.at(side), line.starts[i]});
      }
    }
  }
  for (Place place{sides[0], 0}; place.position < lines_[sides[0]].cells.size(); ++place.position) {
    const Cell own = (*this)[place];
    const Cell other = (*this)[across(place)];
    if (!is_letter(own) && !is_letter(other)) {
      const std::array classes{class_of(own), class_of(other)};
      parents_[std::ranges::max(classes)] = std::ranges::min(classes);
    }
  }
  return sides[0];
}

std::size_t Layout::symbol_at(Place place) const {
  const std::vector<std::size_t>& starts = lines_[place.line].starts;
  return std::ranges::upper_bound(starts, place.position) - starts.begin() - 1;
}

Cell Layout::class_of(Cell cell) {
  while (parents_[cell] != cell) {
    cell = parents_[cell] = parents_[parents_[cell]];
  }
  return cell;
}

Layout::Paths Layout::paths_from(Cell start) const {
  Paths paths{{start, {start, {}, 0}}};
  std::vector<Cell> order{start};
  for (std::size_t next = 0; next < order.size(); ++next) {
    const Cell cell = order[next];
    const std::size_t distance = paths.at(cell).distance + 1;
    const Variable& owner =
        *std::prev(std::ranges::upper_bound(variables_, cell, {}, &Variable::first));
    budget_.spend(10 + 6 * owner.in_equations.size());
    const Cell last = cells_of(owner.unknown).second - 1;
    for (Place place : owner.in_equations) {
      place.position += (*this)[place] == owner.first ? cell - owner.first : last - cell;
      const Cell other = (*this)[across(place)];
      if (!is_letter(other) && paths.try_emplace(other, Arrival{cell, place, distance}).second) {
        order.push_back(other);
      }
    }
  }
  return paths;
}

}  // namespace wordeq::functions
