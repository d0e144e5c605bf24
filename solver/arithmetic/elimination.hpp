// Removes the unknowns that occur in few constraints, by substitution and by Fourier and Motzkin's
// method. It goes on only while that is exact over the integers and adds no rows, so it takes
// near-linear time. Chains, cycles and trees of constraints vanish altogether.
#pragma once

#include <queue>

#include "arithmetic/lattice.hpp"

namespace wordeq {

class SparseElimination {
 public:
  struct Fact {
    Row row;
    bool is_equality = false;
  };

  SparseElimination(ProofLog& log, Budget& budget) : log_(log), budget_(budget) {}

  void add(Fact fact);
  /// Returns the line of a contradiction, if it meets one.
  std::optional<LineId> run();

  /// What is left. It has a solution exactly if the added facts do.
  std::vector<Fact> remaining() const;
  /// A solution of the added facts, from one of the remaining facts.
  Point extended(const Point& point) const;

 private:
  struct Column {
    std::vector<std::size_t> rows;  ///< some may be gone
    std::size_t degree = 0;         ///< the number of those that are not
    /// The lower and the upper. An equality stays one, since the checker rounds its sums otherwise.
    std::array<std::optional<Fact>, 2> bounds;
    bool is_gone = false;
  };
  using Ranked = std::pair<std::size_t, Unknown>;

  void add_bound(Fact fact);
  void try_to_remove(Unknown unknown);
  std::optional<std::vector<Fact>> without(Unknown unknown, const std::vector<Fact>& facts);
  Fact sum(const Integer& factor, const Fact& fact, const Integer& other_factor, const Fact& other);

  ProofLog& log_;
  Budget& budget_;
  std::vector<std::optional<Fact>> rows_;  ///< those with several unknowns
  std::map<Unknown, Column> columns_;
  std::priority_queue<Ranked, std::vector<Ranked>, std::greater<>> pending_;
  std::vector<std::pair<Unknown, std::vector<Fact>>> removed_;
  std::optional<LineId> contradiction_;
};

}  // namespace wordeq
