// First-order unification by union-find, in near-linear time (Huet). A variable with an argument is
// taken for a term about which nothing is known but that it is no smaller than that argument.
#pragma once

#include <boost/pending/disjoint_sets.hpp>

#include "terms/problem.hpp"

namespace wordeq::terms {

class Unifier {
 public:
  Unifier(const Sides& sides, Forest& forest, Budget& budget);

  /// True exactly if the rule `unify` applies.
  bool is_refuted() const { return is_refuted_; }
  /// The values, if it does not and all variables are term variables. Free ones get the filler.
  Images solution(Tree filler);

 private:
  bool merge_all(const Sides& sides);
  bool has_proper_cycle(Budget& budget);
  std::size_t class_of(Tree tree) { return sets_.find_set(place_of(tree, trees_)); }

  Forest& forest_;
  Trees trees_;
  boost::disjoint_sets_with_storage<> sets_;
  /// For each class, a member that starts with a symbol, or else the hole.
  Trees heads_;
  std::vector<std::size_t> order_;  ///< classes, each after those that its edges lead to
  bool is_refuted_;
};

}  // namespace wordeq::terms
