// CaDiCaL, for the Boolean structure of a problem.
#pragma once

#include <memory>

#include "problem/problem.hpp"

namespace CaDiCaL {
class Solver;
}

namespace wordeq {

using Clause = std::vector<Literal>;

/// The clause that says that not all of these literals hold.
Clause negated(std::vector<Literal> literals);

class SatSolver {
 public:
  /// A solver that `traces` keeps a proof.
  SatSolver(const Stop& stop, bool traces);
  SatSolver(const SatSolver&) = delete;
  SatSolver& operator=(const SatSolver&) = delete;
  ~SatSolver();

  void add(const Clause& clause);
  /// True if the clauses and the assumptions have a model. Throws Stopped.
  bool solve(std::span<const Literal> assumptions = {});
  /// In the latest model, until a clause is added.
  bool holds(Literal literal) const;
  /// True if the clauses are known to imply the literal.
  bool is_fixed(Literal literal) const;

  /// The proof so far, in the text form of DRAT. Tracing ends.
  std::string_view finish_proof();

 private:
  struct Trace;

  const Stop& stop_;
  std::unique_ptr<Trace> trace_;
  std::unique_ptr<CaDiCaL::Solver> solver_;
};

}  // namespace wordeq
