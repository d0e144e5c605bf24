// Decides a formula with calls of string functions. The skeleton proposes atoms and lengths, and a
// board shows why no letters fit them, in a lemma that holds for other lengths too. Where letters
// do fit, the calls are evaluated: that gives a solution, or an instance that the model breaks.
#pragma once

#include "boolean/functions/instances.hpp"
#include "boolean/functions/lettering.hpp"
#include "boolean/functions/proof.hpp"

namespace wordeq::functions {

class Search {
 public:
  /// The problem has definitions. The arguments outlive the search.
  Search(const Problem& problem, const Store& store, const Options& options, const Stop& stop);

  /// Throws Stopped, and GaveUp instead of answering `unknown`.
  Result solve(std::uint64_t most_work);

 private:
  std::uint64_t work() const { return workspace_.budget.spent() + theory_.work(); }

  // Each of these returns true if it has decided a literal or added a clause.
  bool keep_ceiling();
  bool lower_lengths();
  bool obey_clashes();

  std::optional<Point> integer_point();
  /// These change the skeleton so that its model goes, unless they find a solution.
  void examine(const Point& point);
  void choose_letters(Board& board);
  void fill_with_engines(const Point& point, Board* board);

  void learn(const Clash& clash);
  bool can_afford(const Cube& cube, std::uint64_t most_work) const;
  /// Hands the atoms to the engines, and learns from a refutation.
  Result consult(const Cube& cube, std::uint64_t most_work);
  /// True if the model, or what its declared variables give, is a solution or leads to instances.
  bool test(Solution model, Board* board);
  bool test(const Result& result, const Point& point, Board* board);
  bool solves(const Solution& model);

  const Problem& problem_;
  const Store& store_;
  const Options& options_;
  Workspace workspace_;
  Skeleton skeleton_;
  Relevance relevance_;
  Instances instances_;
  Theory theory_;
  std::optional<Solution> solution_;
  bool has_begun_ = false;
  std::size_t failed_models_ = 0;

  /// While the guard is true, no variable is longer than the ceiling. So short words come first.
  Literal guard_;
  Integer ceiling_;
  std::size_t conflicts_below_ceiling_ = 0;
  std::size_t conflicts_at_restart_ = 0;

  Clashes explained_;
  std::vector<Cube> clashes_;
  std::size_t clashes_obeyed_ = 0;  ///< the later ones have yet to rule out the present model
  std::map<Cube, std::size_t> repeats_;
  std::size_t branchings_ = 0;  ///< since the last integer point
  std::uint64_t work_for_engines_;
  std::uint64_t work_for_filling_;
};

}  // namespace wordeq::functions
