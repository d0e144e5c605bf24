// Turns a finished search into evidence, by playing its moves again with a trace.
#pragma once

#include "engines/nielsen/search.hpp"
#include "proof/refutation.hpp"

namespace wordeq {

/// `opening` are the steps that lead from the problem to the root of the refuted search.
Refutation replay_refutation(const Search& search, std::vector<Step> opening, Workspace& workspace);

/// Adds the graphs of refuted searches to a proof. The root of each is the goal of the given node,
/// which lacks its own rule so far.
void complete(Refutation& proof, const std::map<const Search*, std::size_t>& roots,
              Workspace& workspace);

/// One case of a node's move, played again.
struct Passage {
  Case chosen;
  std::vector<Change> changes;
  Goal goal;  ///< the one that it leads to
};

Passage replay_case(const Search& search, const Search::Node& node, std::size_t case_index,
                    Workspace& workspace);

/// A solution of the root of the solved search.
Solution replay_solution(const Search& search, Workspace& workspace);

}  // namespace wordeq
