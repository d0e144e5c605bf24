// The strongly connected components of a directed graph, by Kosaraju's algorithm, in linear time.
#pragma once

#include <cstddef>
#include <vector>

namespace checker {

/// For each node, the nodes that its edges lead to.
using Edges = std::vector<std::vector<std::size_t>>;

/// Gives each node a number. An edge is on a cycle exactly if its ends have the same number.
std::vector<std::size_t> components(const Edges& edges);

}  // namespace checker
