// The graph of all solutions of one goal, and the searches that build it.
#pragma once

#include "engines/lineup.hpp"
#include "engines/nielsen/nielsen.hpp"

namespace wordeq {

/// For each node of a search that has collected solutions, whether it leads to a solved one.
std::vector<bool> live_nodes(const Search& search);

/// Several strategies take turns, until the search of one has no open goal left.
class GraphBuilder {
 public:
  /// The arguments outlive the builder.
  GraphBuilder(const Goal& goal, const Store& store, const std::vector<NamedStrategy>& strategies,
               const Stop& stop);

  /// Gives each strategy about this much more work. Throws GaveUp once all have given up.
  void run(std::uint64_t work);
  bool is_complete() const { return graph_.has_value(); }

  // These take a complete builder.

  /// With the parts that lead to no solution, which the checker needs.
  const Refutation& graph() const { return *graph_; }
  NielsenEngine& engine() const { return *seats_.front().engine; }

 private:
  struct Seat {
    std::unique_ptr<NielsenEngine> engine;
    /// A graph whose first edge carries all of some kind of atom says less, so it has to wait.
    std::uint64_t delay = 0;
  };

  std::vector<Seat> seats_;
  std::uint64_t granted_ = 0;
  std::optional<Refutation> graph_;
};

}  // namespace wordeq
