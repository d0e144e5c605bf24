// Words laid out at fixed lengths. Each letter of a variable is a cell, and equations join the
// cells that face each other into classes. No letter is moved by the involution, so ~X has the
// cells of X in reverse order.
#pragma once

#include <deque>

#include "arithmetic/lattice.hpp"
#include "problem/problem.hpp"

namespace wordeq::functions {

using Cell = std::uint32_t;

/// A position in a line.
struct Place {
  std::size_t line;
  std::size_t position;
};

class Layout {
 public:
  /// A word without powers.
  struct Line {
    const Word* word;
    Literal literal;                       ///< whose word it is, or 0
    std::optional<std::size_t> partner{};  ///< the other side, for an equation
    std::vector<std::size_t> starts{};     ///< of the symbols
    std::vector<Cell> cells{};
  };

  /// How a search from one cell came to another of its class.
  struct Arrival {
    Cell from;
    Place place;  ///< of `from`, across from the cell
    std::size_t distance;
  };
  using Paths = std::unordered_map<Cell, Arrival>;

  /// The lengths are small.
  Layout(const Point& lengths, Budget& budget);

  /// The word outlives the layout. Returns the number of its line.
  std::size_t add_line(const Word& word, Literal literal);
  /// The sides are equally long. Returns the number of the first one's line.
  std::size_t add_equation(const Word& left, const Word& right, Literal literal);

  const Point& lengths() const { return lengths_; }
  const Line& operator[](std::size_t line) const { return lines_[line]; }
  Cell operator[](Place place) const { return lines_[place.line].cells[place.position]; }
  Place across(Place place) const { return {*lines_[place.line].partner, place.position}; }
  /// The index of the symbol there.
  std::size_t symbol_at(Place place) const;

  /// A letter that is written in a word takes the place of a cell, but is in no class.
  static bool is_letter(Cell cell) { return cell >= letter_bit; }
  static char32_t letter_of(Cell cell) { return cell - letter_bit; }

  std::size_t cells() const { return parents_.size(); }
  /// The first cell of a variable, and the one after its last.
  std::pair<Cell, Cell> cells_of(Unknown variable) const;
  /// The cell that stands for the class.
  Cell class_of(Cell cell);
  /// Shortest paths through the equations to the whole class.
  Paths paths_from(Cell start) const;

 private:
  static constexpr Cell letter_bit = 1U << 31U;

  struct Variable {
    Unknown unknown;
    Cell first;
    std::vector<Place> in_equations{};
  };

  /// Its index among the variables, if it is not empty.
  std::optional<std::size_t> find(Unknown variable) const;

  const Point& lengths_;
  Budget& budget_;
  std::vector<Variable> variables_;
  std::deque<Line> lines_;
  std::vector<Cell> parents_;
};

}  // namespace wordeq::functions
