// Once all lengths are fixed, an equation only says which positions hold the same letter, and
// union-find decides it (Jeż, "Word equations: lecture notes", section 1.3). This engine fixes the
// lengths one at a time, as the fronts of the equations reach them, and backs up at the first
// clash. Each round allows lengths further above the least possible ones.
#pragma once

#include "engines/bounded/bounded.hpp"
#include "engines/bounded/positions.hpp"

namespace wordeq {

class LengthsEngine : public BoundedEngine {
 public:
  using BoundedEngine::BoundedEngine;

 private:
  static constexpr std::int64_t unset = -1;

  /// A symbol of an equation: a letter's position, or a variable's index.
  struct Piece {
    bool is_variable;
    std::size_t index;
    bool is_mirrored = false;  ///< its positions follow those of the variable
  };
  /// How far the two sides of an equation have been matched.
  struct Front {
    std::array<std::size_t, 2> piece{};
    std::array<std::int64_t, 2> offset{};
  };
  /// A linear constraint on the lengths of the variables, in machine words.
  struct LengthRow {
    std::vector<std::pair<std::size_t, std::int64_t>> entries;
    std::int64_t constant;
  };
  struct Choice {
    std::size_t variable;
    std::int64_t next;
    std::int64_t last;
    Positions::Mark mark;
    std::size_t saved_fronts;
  };

  std::optional<std::vector<Word>> search(std::uint64_t limit) override;
  void set_up();
  void add_row(const Term& nonnegative);
  bool advance_fronts();
  bool advance(std::size_t equation);
  std::optional<Choice> best_choice();
  Choice choice_for(std::size_t variable);
  bool take_next_length();
  void start_round();
  std::vector<Word> values() const;

  std::vector<std::array<std::vector<Piece>, 2>> pieces_;
  std::vector<LengthRow> rows_;
  std::vector<Indices> rows_of_;
  std::optional<Positions> positions_;
  std::vector<std::int64_t> lengths_;
  Indices starts_;
  std::vector<Front> fronts_;
  std::vector<std::pair<std::size_t, Front>> saved_fronts_;
  std::vector<Choice> choices_;
  std::int64_t excess_ = 0;
  bool was_cut_short_ = true;
};

}  // namespace wordeq
