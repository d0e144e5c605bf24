// Decides conjunctions of a formula's literals with the portfolio, and finds the few literals that
// make one fail.
#pragma once

#include "engines/portfolio.hpp"

namespace wordeq {

/// Literals that are atoms of a goal.
using Cube = std::vector<Literal>;

class Theory {
 public:
  /// The arguments outlive this object.
  Theory(const Formula& formula, const Store& store, const Options& options, const Stop& stop)
      : formula_(formula), store_(store), options_(options), budget_(stop) {}

  /// The result's claim is about the goal of the cube, without declarations. Throws Stopped.
  Result decide(const Cube& cube, std::uint64_t most_work);

  const Goal& latest_goal() const { return problem_->goal; }
  /// The claim that the cube has no solution. Throws Stopped, and GaveUp if there is none.
  std::string refute(const Cube& cube);

  /// A conflict as below, or a solution of the constraints and lengths, or neither.
  std::variant<std::monostate, Cube, Point> solve_bounds(const Cube& cube);
  /// Some literals whose constraints and lengths alone contradict each other.
  std::optional<Cube> arithmetic_conflict(const Cube& cube);

  /// A part of a cube that `decide` has just refuted. Literals are taken out for as long as the
  /// rest is refuted with similar work; those that are `settled` cost nothing in a clause, and
  /// stay. Trying ends when `work` reaches `last_work`.
  Cube small_conflict(const Cube& cube, const Result& refutation,
                      const std::function<bool(Literal)>& is_settled,
                      std::uint64_t last_work = UINT64_MAX);

  std::uint64_t work() const { return budget_.spent(); }

 private:
  Result decide_in_group(const Cube& cube, std::uint64_t most_work);
  Result run_portfolio(const Cube& cube, std::uint64_t most_work);
  Cube selected(const Cube& cube, const Selection& atoms) const;

  const Formula& formula_;
  const Store& store_;
  const Options& options_;
  Budget budget_;
  std::uint64_t latest_work_ = 0;
  std::size_t tries_in_vain_ = 0;  ///< to shrink a conflict, since the last that did
  std::size_t since_last_try_ = 0;
  std::optional<Problem> problem_;
  std::optional<Cube> unfinished_;      ///< in a group, the cube that the portfolio can go on with
  std::optional<Portfolio> portfolio_;  ///< the latest, which an answer need not wait to destroy
};

}  // namespace wordeq
