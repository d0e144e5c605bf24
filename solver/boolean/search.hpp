// Decides a formula with Boolean structure. CaDiCaL proposes truth values, the engines decide the
// few literals that make the assertions true under them, and each refutation comes back as a short
// clause. A conjunction that is too hard for now is put off, so that it cannot block an easy one.
#pragma once

#include <set>

#include "boolean/conflicts.hpp"
#include "boolean/sat_solver.hpp"
#include "proof/certificate.hpp"

namespace wordeq {

class BooleanSearch {
 public:
  /// The problem has a formula. The arguments outlive the search.
  BooleanSearch(const Problem& problem, const Store& store, const Options& options,
                const Stop& stop);

  /// Throws Stopped, and GaveUp instead of answering `unknown`.
  Result solve(std::uint64_t most_work);

  /// Instead of `solve`: a proof that the formula has no solution but those of the lemmas without a
  /// claim. The literals of each of these make all assertions true. Throws Stopped and GaveUp.
  Resolution cover();

 private:
  std::optional<Result> examine_model();
  Cube justification() const;
  Literal cheapest_cause(const Formula::Node& conjunction, const std::vector<bool>& is_used) const;
  Literal representative(Literal literal) const;
  bool is_boolean_variable(Literal literal) const;
  void learn(Cube conflict, std::string claim);
  void put_off(const Cube& cube, const Result& result);
  Result satisfied(Result result, const std::vector<std::pair<Unknown, bool>>& booleans);
  Result refuted();
  Resolution resolution();

  const Problem& problem_;
  const Formula& formula_;
  const Stop& stop_;
  Theory theory_;
  SatSolver solver_;
  std::vector<Literal> representatives_;
  std::set<Unknown> booleans_;
  std::vector<Lemma> lemmas_;  ///< a claim is empty until it is needed
  /// While covering, the conjunctions that were not refuted.
  std::optional<std::set<Cube>> open_;

  /// A clause that blocks a conjunction without refuting it holds only while its guard is assumed.
  Literal guard_of_hopeless_;
  Literal guard_of_round_;
  std::uint64_t work_for_each_;
  std::size_t put_off_in_round_ = 0;
  std::optional<std::string> reason_;  ///< why the engines gave up on some conjunction
};

}  // namespace wordeq
