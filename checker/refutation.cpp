// A solution of a node's goal gives one of a successor's goal that weighs no more unless the edge
// is a reset, and less along a strict edge. A node without successors has no solution. So a
// solution of the problem would start an endless walk. If no cycle has a reset, the walk leaves the
// resets behind; if every cycle has a strict edge, its weight would then fall below 0.
#include <optional>

#include "claims.hpp"
#include "core/components.hpp"
#include "input/notation.hpp"
#include "rules/rules.hpp"

namespace checker {
namespace {

Children apply_rule(Json json, Goal goal, WordTable& table, std::span<const Language> automata) {
  static const std::map<std::string_view, Children (*)(Step&)> rules_by_name{
      {"cancel", rules::cancel},   {"clash", rules::clash},
      {"define", rules::define},   {"erase", rules::erase},
      {"cut", rules::cut},         {"levi", rules::levi},
      {"overlap", rules::overlap}, {"period", rules::period},
      {"regroup", rules::regroup}, {"rotate", rules::rotate},
      {"letters", rules::letters}, {"pattern", rules::pattern},
      {"split", rules::split},     {"arithmetic", rules::arithmetic},
      {"derive", rules::derive},   {"assign", rules::assign},
      {"shift", rules::shift},     {"drop", rules::drop},
      {"same", rules::same},       {"differ", rules::differ},
      {"commute", rules::commute}, {"regular", rules::regular},
      {"lengths", rules::lengths}, {"unfold", rules::unfold}};
  const auto rule = rules_by_name.find(json["rule"].string());
  if (rule == rules_by_name.end()) {
    json["rule"].reject("there is no such rule here: " + std::string(json["rule"].string()));
  }
  Step step(json, std::move(goal), table, automata);
  return rule->second(step);
}

class Graph {
 public:
  Graph(Json claim, WordTable& table) : table_(table), reader_(claim, table) {
    for (const Json json : claim["nodes"].elements()) {
      nodes_.emplace_back(json);
    }
    claim.require(!nodes_.empty(), "the refutation has no nodes");
    edges_.resize(nodes_.size());
    level_edges_.resize(nodes_.size());
    for (Node& node : nodes_) {
      if (node.json["rule"].string() == "link") {
        node.json.require(node.json.list("cases").empty(), "a link has no cases");
        node.target = node.json["to"].index(nodes_.size());
        nodes_[*node.target].is_target = true;
      }
    }
  }

  void check(const Goal& problem) {
    nodes_[0].start = Child{problem};
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      check_node(i);
    }
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (Node& node = nodes_[i]; node.target) {
        Step step(node.json, node.is_target ? node.goal : std::move(node.goal), table_);
        rules::link(step, nodes_[*node.target].goal);
        edges_[i].push_back(*node.target);
        level_edges_[i].push_back(*node.target);
      }
    }
    check_cycles();
  }

 private:
  struct Node {
    explicit Node(Json source) : json(source) {}

    Json json;
    std::optional<Child> start;  ///< the goal before the node's steps
    Goal goal;                   ///< the goal after them, kept if a link needs it
    std::optional<std::size_t> parent;
    std::optional<std::size_t> target;
    bool is_target = false;
    bool is_reset = false;  ///< said of the edge from the parent
  };

  /// A node is the problem, a case of an earlier node, or a lemma that states its own goal. Stating
  /// a goal assumes nothing: it is refuted like any other, and only a link can lead to it.
  Child take_start(Node& node) const {
    const std::optional<Json> stated = node.json.find("goal");
    node.json.require(node.start || stated, "the node is not a case of an earlier node");
    node.json.require(!node.start || !stated, "only a lemma states its goal");
    return stated ? Child{reader_.read_goal(*stated)} : std::move(*node.start);
  }

  void check_node(std::size_t index) {
    Node& node = nodes_[index];
    Child current = take_start(node);
    for (const Json step : node.json.list("steps")) {
      Children next = apply_rule(step, std::move(current.goal), table_, reader_.automata());
      step.require(next.size() == 1 && !next[0].is_reset, "a step must have exactly one case");
      current = {std::move(next[0].goal), current.is_strict || next[0].is_strict};
    }
    if (node.parent && !current.is_strict) {
      level_edges_[*node.parent].push_back(index);
    }
    if (node.target || node.is_target) {
      table_.meter.charge(current.goal.size());
      node.goal = current.goal;
    }
    if (!node.target) {
      hand_out(index, apply_rule(node.json, std::move(current.goal), table_, reader_.automata()));
    }
  }

  void hand_out(std::size_t index, Children children) {
    const std::vector<Json> cases = nodes_[index].json.list("cases");
    if (cases.size() != children.size()) {
      nodes_[index].json.reject("the rule has " + std::to_string(children.size()) +
                                " cases, but the node lists " + std::to_string(cases.size()));
    }
    for (std::size_t i = 0; i < cases.size(); ++i) {
      const std::size_t child = cases[i].index(nodes_.size());
      cases[i].require(child > index && !nodes_[child].start,
                       "a case must be a later node that is no other case");
      nodes_[child].is_reset = children[i].is_reset;
      nodes_[child].start = std::move(children[i]);
      nodes_[child].parent = index;
      edges_[index].push_back(child);
    }
  }

  void check_cycles() const {
    const std::vector<std::size_t> component = components(edges_);
    const std::vector<std::size_t> level_component = components(level_edges_);
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      const Node& node = nodes_[i];
      node.json.require(!node.is_reset || component[*node.parent] != component[i],
                        "a cycle with a reset leads here");
      for (const std::size_t next : level_edges_[i]) {
        node.json.require(level_component[next] != level_component[i],
                          "a cycle without a strict edge leads here");
      }
    }
  }

  WordTable& table_;
  WordReader reader_;
  std::vector<Node> nodes_;
  Edges edges_;
  Edges level_edges_;  ///< those that are not strict
};

}  // namespace

void check_refutation(Json claim, const Goal& goal, WordTable& table) {
  Graph(claim, table).check(goal);
}

}  // namespace checker
