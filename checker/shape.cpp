#include "shape.hpp"

namespace checker {

Shape::Shape(Json graph) {
  const std::vector<Json> listed = graph["nodes"].elements();
  nodes_.reserve(listed.size());
  for (const Json json : listed) {
    key_limit.enforce(json.members().size());
    nodes_.push_back({json});
  }
  graph.require(!nodes_.empty(), "the refutation has no nodes");
  edges_.resize(size());
  for (std::size_t i = 0; i < size(); ++i) {
    if (Node& node = nodes_[i]; node.json["rule"].string() == "link") {
      node.json.require(node.json.list("cases").empty(), "a link has no cases");
      node.target = node.json["to"].index(size());
      nodes_[*node.target].is_target = true;
      edges_[i] = {*node.target};
    }
  }
}

std::vector<std::size_t> Shape::adopt_cases(std::size_t index, std::size_t count) {
  const std::vector<Json> cases = nodes_[index].json.list("cases");
  nodes_[index].json.require(cases.size() == count, "the rule has ", count,
                             " cases, but the node lists ", cases.size());
  std::vector<std::size_t> children;
  for (const Json json : cases) {
    const std::size_t child = json.index(size());
    json.require(child > index && !nodes_[child].parent,
                 "a case must be a later node that is no other case");
    nodes_[child].parent = index;
    edges_[index].push_back(child);
    children.push_back(child);
  }
  return children;
}

void Shape::check_cycles() const {
  Edges level = edges_;
  for (std::size_t i = 0; i < size(); ++i) {
    std::erase_if(level[i], [&](std::size_t next) {
      return !nodes_[i].target && (nodes_[next].is_strict || nodes_[next].is_reset);
    });
  }
  const std::vector<std::size_t> component = components(edges_);
  const std::vector<std::size_t> level_component = components(level);
  for (std::size_t i = 0; i < size(); ++i) {
    const Node& node = nodes_[i];
    node.json.require(!node.is_reset || component[*node.parent] != component[i],
                      "a cycle with a reset leads here");
    for (const std::size_t next : level[i]) {
      node.json.require(level_component[next] != level_component[i],
                        "a cycle without a strict edge leads here");
    }
  }
}

}  // namespace checker
