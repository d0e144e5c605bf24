// The graph of an unsat certificate.
#pragma once

#include "problem/problem.hpp"
#include "proof/step.hpp"

namespace wordeq {

struct Refutation {
  struct Node {
    std::optional<Goal> stated;  ///< the goal of a lemma
    std::vector<Step> steps;     ///< the last is the node's own rule
    bool is_strict = false;      ///< of the way from the parent's rule to this node's
    Indices cases;
    std::optional<std::size_t> target;  ///< of a link
  };

  /// The first belongs to the problem. A case comes after its parent.
  std::vector<Node> nodes;

  /// True if every cycle has a strict edge.
  bool descends() const;
};

}  // namespace wordeq
