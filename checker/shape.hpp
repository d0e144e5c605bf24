// The shape of a graph of cases, whatever its goals are.
//
// A solution of a node's goal gives one of a successor's goal that weighs no more unless the edge
// is a reset, and less along a strict edge. A node without successors has no solution, unless it is
// solved. So a solution of the problem that gets to no solved node would start an endless walk. If
// no cycle has a reset, the walk leaves the resets behind; if every cycle has a strict edge, its
// weight would then fall below 0.
#pragma once

#include "core/components.hpp"
#include "core/limits.hpp"
#include "input/json.hpp"

namespace checker {

/// Looking up an argument reads all keys, and rules do that in their loops.
inline constexpr Limit key_limit{64, "keys in one node or step"};

class Shape {
 public:
  struct Node {
    Json json;
    std::optional<std::size_t> parent{};
    std::optional<std::size_t> target{};  ///< of a link
    bool is_target = false;
    // These are said of the edge from the parent.
    bool is_strict = false;
    bool is_reset = false;
  };

  /// Reads the nodes and the links. A node gets its parent from `adopt_cases`.
  explicit Shape(Json graph);

  std::size_t size() const { return nodes_.size(); }
  Node& operator[](std::size_t index) { return nodes_[index]; }
  const Node& operator[](std::size_t index) const { return nodes_[index]; }
  const Edges& edges() const { return edges_; }

  /// The cases that the node lists, of which there must be `count`.
  std::vector<std::size_t> adopt_cases(std::size_t index, std::size_t count);
  void check_cycles() const;

 private:
  std::vector<Node> nodes_;
  Edges edges_;
};

}  // namespace checker
