// Word equations with bounded lengths, as clauses for CaDiCaL.
//
// Each equation gets a text, which both sides must spell. Each variable gets a length and letters,
// and each occurrence of it a place in the text. Letters are written in binary; numbers have both a
// literal for each value and one for each upper bound.
#pragma once

#include <memory>
#include <unordered_map>

#include "base/budget.hpp"
#include "words/word.hpp"

namespace CaDiCaL {
class Solver;
}

namespace wordeq {

class Encoding {
 public:
  struct Range {
    std::int64_t low;
    std::int64_t high;
  };
  /// A run of letters, by their numbers, or else a variable, by its index.
  struct Piece {
    std::vector<std::size_t> letters;
    std::size_t variable = 0;
    bool is_mirrored = false;  ///< it has the variable's length, but letters of its own
  };
  using Side = std::vector<Piece>;
  enum class Result { satisfiable, unsatisfiable, undecided };

  /// A `rehearsal` only counts the clauses, and charges the budget for making them. The real thing
  /// then charges nothing.
  enum class Mode { rehearsal, real };

  Encoding(std::size_t letters, const std::vector<Range>& lengths, Mode mode, Budget& budget);
  Encoding(const Encoding&) = delete;
  Encoding& operator=(const Encoding&) = delete;
  ~Encoding();

  /// Throws GaveUp if the clauses become too many.
  void add_equation(const std::array<Side, 2>& sides);
  /// Requires that at least one of the variables leaves its range.
  void exclude(const std::vector<std::pair<std::size_t, Range>>& box);

  /// Searches for about this much work.
  Result solve(std::uint64_t work);
  /// After `satisfiable`: the numbers of the variable's letters.
  std::vector<std::size_t> value(std::size_t variable) const;

 private:
  /// Literals are CaDiCaL's: a variable's number, negative for its negation.
  struct Number {
    Range range{};
    int first = 0;

    int is(std::int64_t value) const;
    int is_at_most(std::int64_t value) const;
  };
  /// The literal of the first bit of the first letter.
  struct Text {
    int first = 0;
  };

  int new_literals(std::int64_t count);
  void add_clause(std::initializer_list<int> literals);
  Number new_number(Range range);
  Text new_text(std::int64_t length) { return {new_literals(length * bits_)}; }
  int bit(Text text, std::int64_t position, int index) const;
  int has_letter(Text text, std::int64_t position, std::size_t letter);
  Range range_of(std::span<const Piece> pieces) const;
  void add_side(const Side& side, Text text, const Number& total);
  void add_letters(const Piece& run, Text text, const Number& start, std::int64_t offset);
  Text text_of(const Piece& variable);
  void add_occurrence(const Piece& variable, Text text, const Number& start, std::int64_t offset,
                      const Number& end);

  std::unique_ptr<CaDiCaL::Solver> solver_;  ///< null in a rehearsal
  Budget& budget_;
  std::size_t letters_;
  int bits_ = 0;
  int literals_ = 1;
  std::uint64_t clauses_ = 0;
  std::vector<Number> lengths_;
  std::vector<Text> texts_;
  std::unordered_map<std::size_t, Text> mirrored_texts_;
  std::unordered_map<std::uint64_t, int> letter_literals_;
};

}  // namespace wordeq
