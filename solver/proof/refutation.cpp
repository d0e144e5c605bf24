#include "proof/refutation.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/topological_sort.hpp>

namespace wordeq {

bool Refutation::descends() const {
  std::vector<std::pair<std::size_t, std::size_t>> level_edges;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    for (const std::size_t child : nodes[i].cases) {
      if (!nodes[child].is_strict) {
        level_edges.emplace_back(i, child);
      }
    }
    if (const std::optional<std::size_t> target = nodes[i].target) {
      level_edges.emplace_back(i, *target);
    }
  }
  const boost::compressed_sparse_row_graph<> graph(boost::edges_are_sorted, level_edges.begin(),
                                                   level_edges.end(), nodes.size());
  std::vector<boost::default_color_type> colours(nodes.size());
  Indices order;
  try {
    boost::topological_sort(graph, std::back_inserter(order), boost::color_map(colours.data()));
  } catch (const boost::not_a_dag&) {
    return false;
  }
  return true;
}

}  // namespace wordeq
