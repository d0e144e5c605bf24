// Rational feasibility of inequalities, exactly: the dual simplex method with Bland's rule, on
// sparse rows of integers. A copy is an independent tableau, which is how cases are explored.
#pragma once

#include "arithmetic/lattice.hpp"

namespace wordeq {

class Simplex {
 public:
  Simplex(ProofLog& log, Budget& budget) : log_(log), budget_(budget) {}

  /// Adds `row >= 0`. The unknowns themselves are not bounded. Rows with one unknown are best added
  /// first: the search then starts at their corner.
  void add(Row row);
  void reserve(std::size_t rows) {
    inequalities_.reserve(rows);
    rows_.reserve(rows);
  }

  /// Moves to a rational solution. If there is none, returns the line of a Farkas contradiction.
  std::optional<LineId> solve();

  /// A term whose value at the solution lies strictly between 0 and 1, unless the solution is
  /// integral. `is_clever` prefers a term that cuts off the whole face that the solution lies on,
  /// which ends searches in unbounded regions (Dillig, Dillig and Aiken's "cuts from proofs").
  std::optional<Term> fractional_term(bool is_clever) const;
  /// The solution, if it is integral.
  Point point() const;
  std::size_t cost() const { return 16 * rows_.size(); }

 private:
  /// `denominator * basic = value`, where the unknowns in `value` are 0 at the current solution.
  struct Definition {
    Unknown basic;
    Integer denominator;
    Term value;
  };

  void eliminate(Definition& row, const Definition& by);
  static void solve_for(Definition& row, Unknown entering);
  void pivot(Definition& row, Unknown entering);
  LineId farkas(const Definition& row);
  std::optional<Term> face_cut() const;

  ProofLog& log_;
  Budget& budget_;
  std::vector<Row> inequalities_;  ///< by the index of their slack
  std::vector<Definition> rows_;
  bool has_only_bounds_ = true;
};

}  // namespace wordeq
