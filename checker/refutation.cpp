// A graph of cases about words. shape.hpp says why it leads every solution to a solved node.
#include <memory>
#include <utility>

#include "claims.hpp"
#include "input/notation.hpp"
#include "rules/rules.hpp"
#include "shape.hpp"

namespace checker {
namespace {

Children apply_rule(Json json, Goal goal, WordTable& table, const WordReader& reader) {
  const Json name = json["rule"];
  const auto rule = rules::by_name().find(name.string());
  name.require(rule != rules::by_name().end(), "there is no such rule here: ", name.string());
  key_limit.enforce(json.members().size());
  Step step(json, std::move(goal), table, reader.automata(), reader.powers());
  return rule->second(step);
}

class Graph {
 public:
  Graph(Json claim, Count count, Solved& solved, WordTable& table)
      : count_(count),
        solved_(solved),
        table_(table),
        reader_(claim, table),
        shape_(claim),
        nodes_(shape_.size()) {}

  /// Whatever comes after the graph goes by the problem's involution, even after a rejection.
  ~Graph() { table_.use({}); }

  bool check(Goal problem) {
    nodes_[0].start = std::make_unique<Goal>(std::move(problem));
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      check_node(i);
    }
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (const std::optional<std::size_t> target = shape_[i].target) {
        Node& node = nodes_[i];
        Step step(shape_[i].json, shape_[i].is_target ? *node.goal : std::move(*node.goal), table_);
        node.is_lossy = rules::link(step, *nodes_[*target].goal) || node.is_lossy;
      }
    }
    shape_.check_cycles();
    return count_ == Count::infinite && check_live_nodes();
  }

 private:
  /// What decides whether the stand-ins of an infinite claim can pass for the spare.
  struct SpareUse {
    bool has_stand_in = false;        ///< from `compress` or `pair`
    bool has_moved_stand_in = false;  ///< perhaps, from a mirrored `compress`
    bool writes_spare = false;
    bool lists_moved_letters = false;  ///< in the cases of `single`

    void add(const SpareUse& other) {
      has_stand_in = has_stand_in || other.has_stand_in;
      has_moved_stand_in = has_moved_stand_in || other.has_moved_stand_in;
      writes_spare = writes_spare || other.writes_spare;
      lists_moved_letters = lists_moved_letters || other.lists_moved_letters;
    }
  };

  struct Node {
    std::unique_ptr<Goal> start{};  ///< the goal before the node's steps, until it is checked
    std::unique_ptr<Goal> goal{};   ///< the goal after them, kept if a link needs it
    // These speak of the node's steps and its own rule, and of the goals that they act on.
    bool is_lossy = false;
    SpareUse spare_use{};
  };

  /// A node is the problem, a case of an earlier node, or a lemma that states its own goal. Stating
  /// a goal assumes nothing: it is refuted like any other, and only a link can lead to it.
  Goal take_start(Json json, Node& node) const {
    const std::optional<Json> stated = json.find("goal");
    json.require(node.start || stated, "the node is not a case of an earlier node");
    json.require(!node.start || !stated, "only a lemma states its goal");
    return stated ? reader_.read_goal(*stated) : std::move(*std::exchange(node.start, nullptr));
  }

  void check_node(std::size_t index) {
    Node& node = nodes_[index];
    Shape::Node& place = shape_[index];
    Goal goal = take_start(place.json, node);
    for (const Json step : place.json.list("steps")) {
      Children next = apply(node, step, std::move(goal));
      step.require(next.size() == 1 && !next[0].is_reset, "a step must have exactly one case");
      goal = std::move(next[0].goal);
      place.is_strict = place.is_strict || next[0].is_strict;
    }
    if (table_.log != nullptr) {
      table_.log->edge(place.is_strict, place.is_reset);
    }
    if (place.target || place.is_target) {
      table_.meter.charge(goal.size());
      node.goal = std::make_unique<Goal>(goal);
    }
    hand_out(index, apply(node, place.json, std::move(goal), true));
  }

  /// A link is checked once all goals are known.
  Children apply(Node& node, Json json, Goal goal, bool is_last = false) {
    if (table_.log != nullptr) {
      table_.log->goal(goal, json["rule"].string());
    }
    if (count_ == Count::infinite) {
      node.spare_use.add(spare_use_of(json, goal));
    }
    if (is_last && is_solved(json)) {
      check_solved(json, goal);
    }
    if (is_last && (json["rule"].string() == "link" || is_solved(json))) {
      return {};
    }
    Children children = apply_rule(json, std::move(goal), table_, reader_);
    node.is_lossy = node.is_lossy || (!children.empty() && children[0].is_lossy);
    return children;
  }

  SpareUse spare_use_of(Json json, const Goal& goal) const {
    const std::string_view rule = json["rule"].string();
    return {.has_stand_in = rule == "compress" || rule == "pair",
            .has_moved_stand_in =
                rule == "compress" && json.find("mirrored") && json["mirrored"].boolean(),
            .writes_spare = goal.writes(rules::is_spare, table_),
            .lists_moved_letters = rule == "single" && !json.find("equation")};
  }

  static bool is_solved(Json node) { return node["rule"].string() == "solved"; }

  /// In a finite claim, the values spell the one solution that can end here.
  void check_solved(Json json, const Goal& goal) {
    json.require(count_ != Count::none, "only a finite or an infinite claim has solved nodes");
    if (count_ == Count::infinite) {
      json.require(goal.equations.empty(), "the goal of a solved node has an equation");
      return;
    }
    json.require(goal.values.has_value(), "the goal of a solved node has no values");
    for (const Word& value : *goal.values) {
      json.require(table_.is_constant(value) && table_.is_linear(value),
                   "a value is not constant and linear");
      solved_.values.push_back(value);
    }
    solved_.nodes.push_back(json);
  }

  void hand_out(std::size_t index, Children children) {
    const std::vector<std::size_t> cases = shape_.adopt_cases(index, children.size());
    for (std::size_t i = 0; i < children.size(); ++i) {
      shape_[cases[i]].is_strict = children[i].is_strict;
      shape_[cases[i]].is_reset = children[i].is_reset;
      nodes_[cases[i]].start = std::make_unique<Goal>(std::move(children[i].goal));
    }
  }

  /// A path to a solved node gives nothing but solutions if it loses no equation. It gives all that
  /// are followed along it if no rule tells a stand-in from the spare. So the spare is never
  /// written, and no `single` takes a moved stand-in for a fixed letter. Returns whether node 0 is
  /// live.
  bool check_live_nodes() const {
    // One more node leads to all, and the solved ones lead to it. Its component has the live ones.
    Edges edges = shape_.edges();
    edges.emplace_back();
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      edges.back().push_back(i);
      if (is_solved(shape_[i].json)) {
        edges[i].push_back(nodes_.size());
      }
    }
    const std::vector<std::size_t> component = components(edges);
    SpareUse live{.writes_spare = table_.involution.contains(rules::spare)};  // `single` would.
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (const Node& node = nodes_[i]; component[i] == component.back()) {
        const Json json = shape_[i].json;
        live.add(node.spare_use);
        json.require(!node.is_lossy, "a live node loses something");
        json.require(!live.has_stand_in || !live.writes_spare,
                     "live nodes both compress and write the spare");
        json.require(!live.has_moved_stand_in || !live.lists_moved_letters,
                     "live nodes both compress with mirror images and list the moved letters");
      }
    }
    return component[0] == component.back();
  }

  Count count_;
  Solved& solved_;
  WordTable& table_;
  WordReader reader_;
  Shape shape_;
  std::vector<Node> nodes_;
};

}  // namespace

bool check_graph(Json graph, Goal goal, Count count, Solved& solved, WordTable& table) {
  return Graph(graph, count, solved, table).check(std::move(goal));
}

}  // namespace checker
