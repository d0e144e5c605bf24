// A system of boundary equations (Diekert, "Makanin's algorithm for solving word equations with
// regular constraints", section 4). One word, the line, is cut into non-empty pieces, and each
// variable of Makanin's, a base, says that two stretches of it are equal. By Lemma 4.14 that is a
// system of word equations in the pieces, so a system here only describes the layout of a goal.
#pragma once

#include "proof/derivation.hpp"

namespace wordeq::makanin {

/// Between two boundaries. Boundary i comes before piece i.
struct Interval {
  std::size_t from = 0;
  std::size_t to = 0;

  std::size_t size() const { return to - from; }
  bool operator==(const Interval&) const = default;
};

/// A base and its dual, from one boundary that they are known to share to the next. The bricks of a
/// base follow each other without gaps.
struct Brick {
  std::size_t base = 0;
  std::array<Interval, 2> sides;
};

/// A base, or its dual.
struct Copy {
  std::size_t base = 0;
  std::size_t side = 0;

  bool operator==(const Copy&) const = default;
};

struct Boundaries {
  /// Each variable occurs once in the equations, but for equations Z = X that follow the first
  /// `stated` and tie the other occurrences to it.
  static Boundaries of(const Goal& goal, std::size_t stated);

  WordView pieces(Interval interval) const {
    return WordView(line).subspan(interval.from, interval.size());
  }
  Interval extent(Copy copy) const;
  /// The longest copy that starts at the first boundary.
  Copy carrier() const;
  /// Up to here, the line lies under no copy that reaches further than the carrier.
  std::size_t critical_boundary(Copy carrier) const;

  /// Puts a piece before this boundary, into every interval that ends there or beyond.
  void insert(std::size_t boundary, Symbol piece);
  /// Rule 3: removes the pieces that no brick covers.
  void remove_uncovered();

  Word line;                  ///< letters, and variables that occur in it once
  std::vector<Brick> bricks;  ///< one for each equation of the goal, in their order
};

}  // namespace wordeq::makanin
