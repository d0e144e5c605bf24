#include "core/components.hpp"

namespace checker {
namespace {

/// Searches depth first from `root`, and adds each new node to `finished` when it is left.
void search_from(std::size_t root, const Edges& edges, std::vector<bool>& seen,
                 std::vector<std::size_t>& finished) {
  std::vector<std::pair<std::size_t, std::size_t>> path;  // nodes, and how many edges were taken
  const auto enter = [&](std::size_t node) {
    if (!seen[node]) {
      seen[node] = true;
      path.emplace_back(node, 0);
    }
  };
  for (enter(root); !path.empty();) {
    auto& [node, taken] = path.back();
    if (taken < edges[node].size()) {
      enter(edges[node][taken++]);
    } else {
      finished.push_back(node);
      path.pop_back();
    }
  }
}

}  // namespace

/// No other component leads to that of the node finished last. So a search backwards from that node
/// finds just its component, and the same goes for the nodes that remain.
std::vector<std::size_t> components(const Edges& edges) {
  Edges reversed(edges.size());
  std::vector<bool> seen(edges.size());
  std::vector<std::size_t> finished;
  for (std::size_t node = 0; node < edges.size(); ++node) {
    search_from(node, edges, seen, finished);
    for (const std::size_t next : edges[node]) {
      reversed[next].push_back(node);
    }
  }
  seen.assign(edges.size(), false);
  std::vector<std::size_t> numbers(edges.size());
  for (; !finished.empty(); finished.pop_back()) {
    std::vector<std::size_t> members;
    search_from(finished.back(), reversed, seen, members);
    for (const std::size_t member : members) {
      numbers[member] = finished.back();
    }
  }
  return numbers;
}

}  // namespace checker
