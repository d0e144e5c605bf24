// The rule `words`: a goal's terms in preorder, as word equations. They have a solution if the goal
// has one. Where no symbol has two arguments, the converse holds too.
#pragma once

#include "engines/portfolio.hpp"
#include "terms/values.hpp"

namespace wordeq::terms {

class Preorder {
 public:
  /// The goal has no open variable. With `only_chains`, no context branches even if the signature
  /// lets it. That can only lead to a solution, and needs a goal that writes no such symbol.
  Preorder(const Sides& sides, Ground ground, const Options& options, bool only_chains = false);

  /// The unsat claim for the words, if simplifying them is enough.
  std::optional<std::string> refute_at_once();
  /// Goes on for about this much more work.
  Result solve(std::uint64_t work);
  /// For a result that is `sat`, where no context branches.
  Values values_of(Result& result) const;

 private:
  Ground ground_;
  const Options& options_;
  Trees variables_;
  Store store_;
  wordeq::Problem words_;
  std::optional<std::string> failure_;  ///< why the words could not be written
  std::optional<Portfolio> portfolio_;
};

}  // namespace wordeq::terms
