// Solves linear equations over the integers, by Euclid's algorithm on the coefficients.
//
// The solutions are described by free parameters, which reuse the names of the unknowns. The change
// of coordinates is unimodular, so a term has the same common divisor before and after it. That is
// why rounding in the new coordinates is exactly the rounding that the checker does in the old.
#pragma once

#include "arithmetic/witness.hpp"
#include "base/budget.hpp"

namespace wordeq {

/// Values of unknowns, kept as the coefficients of a term. A missing one is 0.
using Point = Term;

Integer evaluate(const Term& term, const Point& point);

class Lattice {
 public:
  Lattice(ProofLog& log, Budget& budget) : log_(log), budget_(budget) {}

  /// Adds `row = 0`. If no integer solution is left, returns a row that shows it: its common
  /// divisor does not divide its constant.
  std::optional<Row> add(Row row);
  bool is_everything() const { return moves_.empty(); }

  /// The term in the free parameters.
  Term reduced(Term term) const;
  /// The inequality `row >= 0` in the free parameters, rounded.
  Row reduced_inequality(Row row) const;
  /// A term in the free parameters, back in the unknowns.
  Term original(Term term) const;
  /// The solution that has these parameters.
  Point lifted(Point parameters) const;

 private:
  /// `unknown := unknown + delta`. With a line, `delta = 0` is known and the unknown disappears.
  struct Move {
    Unknown unknown;
    Term delta;
    std::optional<LineId> line;
  };

  void apply_moves(Term& term, ProofLog::Sum* used) const;
  LineId record(LineId start, ProofLog::Sum used) const;

  ProofLog& log_;
  Budget& budget_;
  std::vector<Move> moves_;
};

}  // namespace wordeq
