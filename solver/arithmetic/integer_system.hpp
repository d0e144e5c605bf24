// Linear constraints over the integers: decides them, answers what follows from them, and explains.
// Equations go to the Lattice, the rest to branch and bound over the Simplex.
#pragma once

#include <memory>

#include "arithmetic/simplex.hpp"

namespace wordeq {

class SparseElimination;

enum class Feasibility { feasible, infeasible, undecided };

class IntegerSystem {
 public:
  /// `effort` bounds the cases that one question may split into. Only a system that `explains`
  /// has witnesses.
  IntegerSystem(Budget& budget, std::size_t effort, bool explains);
  IntegerSystem(const IntegerSystem&) = delete;
  IntegerSystem& operator=(const IntegerSystem&) = delete;
  ~IntegerSystem();

  /// Comes before every question. That natural unknowns are at least 0 goes without saying.
  void add(Constraint constraint, const Premise& premise = {});
  /// Like `add`, for the first facts of the witness of `infeasible`.
  void assume(Constraint constraint);

  /// For a system of thousands of rows: removes the unknowns that occur in few, and returns how
  /// many rows are left. After that, only `feasibility`, `solution` and the witness of `infeasible`
  /// may be asked for.
  std::size_t thin_out();

  Feasibility feasibility();
  /// A solution, if the system is feasible.
  const Point& solution() const { return solution_; }
  /// A term to split on, if the system is undecided.
  const Term& open_question() const { return open_question_; }

  /// True if `term >= 0` was shown for every solution.
  bool entails(const Term& term);
  /// The witness of `infeasible` or, if `is_for_entails`, of the latest `entails`, which was true.
  Witness witness(bool is_for_entails) const {
    return is_for_entails ? log_.witness(closure_, assumed_) : log_.witness(closure_, facts_);
  }

  /// The equations, solved. Not to be used if the system is infeasible.
  const Lattice& lattice() {
    feasibility();
    return lattice_;
  }

 private:
  bool prepare();
  Row natural(Unknown unknown);
  Feasibility search(Simplex& simplex, std::size_t depth, ProofLog::Closure& closure, Point& found);

  Budget& budget_;
  std::size_t effort_;
  std::size_t cases_left_ = 0;
  ProofLog log_;
  Lattice lattice_;
  Simplex simplex_;
  std::unique_ptr<SparseElimination> elimination_;
  std::vector<Row> equations_;
  std::vector<Row> inequalities_;
  std::vector<Unknown> naturals_;
  std::optional<Feasibility> feasibility_;
  Point solution_;
  Term open_question_;
  ProofLog::Closure closure_;
  LineId assumed_{};
  std::vector<LineId> facts_;
};

}  // namespace wordeq
