// Union-find over the positions of a solution whose lengths are fixed, with undo.
#pragma once

#include <cstdint>
#include <vector>

namespace wordeq {

class Positions {
 public:
  /// The first positions stand for the letters, one each.
  explicit Positions(std::size_t letters) : letters_(letters) { add(letters); }

  struct Mark {
    std::size_t positions;
    std::size_t merges;
  };
  Mark mark() const { return {cells_.size(), merges_.size()}; }
  void undo(Mark mark);

  /// Returns the first of `count` new positions.
  std::size_t add(std::size_t count);
  /// Makes two positions hold the same letter. False if they hold different ones.
  bool merge(std::size_t first, std::size_t second);
  /// The position that stands for all those merged with this one: their letter, if they have one.
  std::size_t root(std::size_t position) const;
  /// The number of the letter at a position; 0 if any will do.
  std::size_t letter_at(std::size_t position) const;

 private:
  struct Cell {
    std::uint32_t parent;
    std::uint32_t size;
  };

  std::size_t letters_;
  std::vector<Cell> cells_;
  std::vector<std::uint32_t> merges_;  ///< the roots that were given a parent
};

}  // namespace wordeq
