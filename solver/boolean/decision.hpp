// Decides one question: with the portfolio if it is a conjunction of atoms, and otherwise with the
// Boolean search, or with the search for string functions. Many independent components of a formula
// are decided one by one.
#pragma once

#include "boolean/components.hpp"
#include "boolean/search.hpp"

namespace wordeq {

namespace functions {
class Search;
}

/// The search keeps its memory until this is destroyed, which an answer need not wait for.
class Decision {
 public:
  /// The arguments outlive the decision.
  Decision(const Problem& problem, const Store& store, const Options& options, const Stop& stop);

  /// Ends with `unknown` after about `most_work`.
  Result solve(std::uint64_t most_work = UINT64_MAX);

 private:
  Result solve_components(std::uint64_t most_work);
  Result refute_whole(const Component& component);

  const Problem& problem_;
  const Store& store_;
  const Options& options_;
  const Stop& stop_;
  std::optional<Portfolio> portfolio_;
  std::optional<BooleanSearch> search_;
  std::shared_ptr<functions::Search> with_functions_;
  std::deque<Component> components_;
};

}  // namespace wordeq
