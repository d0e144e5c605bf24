// A solution of a node's goal gives one of a successor's goal that weighs no more, and less along a
// strict edge. A node without successors has no solution. So a solution of the problem would start
// an endless walk; if every cycle has a strict edge, its weight would fall below 0.
#include <optional>

#include "claims.hpp"
#include "input/notation.hpp"
#include "rules/rules.hpp"

namespace checker {
namespace {

Children apply_rule(Json json, Goal goal, WordTable& table) {
  static const std::map<std::string_view, Children (*)(Step&)> rules_by_name{
      {"cancel", rules::cancel},   {"clash", rules::clash},
      {"define", rules::define},   {"erase", rules::erase},
      {"cut", rules::cut},         {"levi", rules::levi},
      {"overlap", rules::overlap}, {"period", rules::period},
      {"regroup", rules::regroup}, {"rotate", rules::rotate},
      {"letters", rules::letters}, {"pattern", rules::pattern},
      {"split", rules::split},     {"arithmetic", rules::arithmetic},
      {"derive", rules::derive},   {"assign", rules::assign},
      {"shift", rules::shift},     {"drop", rules::drop}};
  const auto rule = rules_by_name.find(json["rule"].string());
  if (rule == rules_by_name.end()) {
    json["rule"].reject("there is no such rule here: " + std::string(json["rule"].string()));
  }
  Step step(json, std::move(goal), table);
  return rule->second(step);
}

class Graph {
 public:
  Graph(Json claim, WordTable& table) : table_(table), reader_(claim, table) {
    for (const Json json : claim["nodes"].elements()) {
      nodes_.emplace_back(json);
    }
    claim.require(!nodes_.empty(), "the refutation has no nodes");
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
    for (Node& node : nodes_) {
      if (node.target) {
        Step step(node.json, node.is_target ? node.goal : std::move(node.goal), table_);
        rules::link(step, nodes_[*node.target].goal);
        node.level_edges.push_back(*node.target);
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
    std::vector<std::size_t> level_edges;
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
      Children next = apply_rule(step, std::move(current.goal), table_);
      step.require(next.size() == 1, "a step must have exactly one case");
      current = {std::move(next[0].goal), current.is_strict || next[0].is_strict};
    }
    if (node.parent && !current.is_strict) {
      nodes_[*node.parent].level_edges.push_back(index);
    }
    if (node.target || node.is_target) {
      table_.meter.charge(current.goal.size());
      node.goal = current.goal;
    }
    if (!node.target) {
      hand_out(index, apply_rule(node.json, std::move(current.goal), table_));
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
      nodes_[child].start = std::move(children[i]);
      nodes_[child].parent = index;
    }
  }

  /// Removes nodes that no level edge enters. Only a cycle of level edges can keep some back.
  void check_cycles() const {
    std::vector<std::size_t> entering(nodes_.size());
    for (const Node& node : nodes_) {
      for (const std::size_t next : node.level_edges) {
        ++entering[next];
      }
    }
    std::vector<std::size_t> removed;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (entering[i] == 0) {
        removed.push_back(i);
      }
    }
    for (std::size_t i = 0; i < removed.size(); ++i) {
      for (const std::size_t next : nodes_[removed[i]].level_edges) {
        if (--entering[next] == 0) {
          removed.push_back(next);
        }
      }
    }
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      nodes_[i].json.require(entering[i] == 0, "a cycle without a strict edge leads here");
    }
  }

  WordTable& table_;
  WordReader reader_;
  std::vector<Node> nodes_;
};

}  // namespace

void check_refutation(Json claim, const Question& question, WordTable& table) {
  Graph(claim, table).check(question.goal);
}

}  // namespace checker
