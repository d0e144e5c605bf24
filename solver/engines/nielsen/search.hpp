// Best-first search over goals. Each goal is expanded by one move, and a goal that an earlier one
// covers becomes a link. If no goal is left, the graph is a refutation of the root. For a strategy
// that collects solutions, it refutes that there are any besides those of its solved nodes.
#pragma once

#include <deque>
#include <limits>
#include <queue>
#include <unordered_map>

#include "engines/nielsen/canonical.hpp"
#include "engines/nielsen/moves.hpp"

namespace wordeq {

class Lemmas;

enum class NodeId : std::uint32_t {};

class Search {
 public:
  enum class State { open, refuted, solved };

  /// Where a case of a move leads, unless simplification refutes it.
  struct Edge {
    enum class Type : std::uint8_t { child, link, lemma };

    std::uint32_t case_index = 0;
    Type type = Type::child;
    /// Strict, or to a goal with fewer variables; no cycle can do without such an edge.
    bool descends = false;
    NodeId target{};
    /// For a link whose target has one equation: the goal's equation that stands for it.
    std::optional<std::uint32_t> equation;
    const Search* lemma = nullptr;
  };

  struct Node {
    Goal goal;
    NodeId parent{};
    std::uint32_t case_index = 0;
    std::uint32_t depth = 0;
    /// The number of resets on the way from the root. No link leads to a goal with fewer, so no
    /// cycle holds one.
    std::uint32_t resets = 0;
    std::uint32_t visit = 0;
    double size = 0;
    Move move{};
    std::vector<Edge> edges{};
  };

  /// The root is simplified. `lemmas` may be null.
  Search(Workspace& workspace, const Strategy& strategy, Lemmas* lemmas, Goal root);

  /// Expands goals until the workspace's budget has reached `limit`, and for a while beyond that if
  /// every move leaves one goal, smaller than all before.
  State run(std::uint64_t limit);
  State state() const { return state_; }
  /// Goes on from the state `solved` to look for other solutions. The root is never refuted then.
  void reject_solution();
  std::size_t size() const { return nodes_.size(); }

  const Strategy& strategy() const { return strategy_; }
  const Node& operator[](NodeId id) const { return nodes_[static_cast<std::size_t>(id)]; }
  /// In the state `solved`: a node, and a solution of its goal.
  const std::pair<NodeId, Solution>& solved() const { return solved_; }

 private:
  struct Candidate {
    Edge edge;
    Goal goal;
    Canonical form;
    double size = 0;
    std::uint32_t resets = 0;
  };
  struct Expansion {
    Move move;
    std::vector<Candidate> candidates;
    double cost = 0;
  };
  using Ranked = std::pair<double, NodeId>;

  Node& node(NodeId id) { return nodes_[static_cast<std::size_t>(id)]; }
  double cost_of(double size) const;
  bool is_homing_in();
  void expand(NodeId id);
  bool close_by_lemma(NodeId id);
  std::optional<Expansion> play_out(NodeId id, const Move& move, double cost_to_beat);
  bool find_link(Derivation& derivation, NodeId from, Candidate& candidate);
  bool link_among(std::span<const NodeId> targets, Derivation& derivation,
                  const std::vector<Unknown>& order, NodeId from, Candidate& candidate);
  bool reaches_without_descent(NodeId from, NodeId to);
  void commit(NodeId id, Expansion expansion);
  NodeId add_node(Node fresh, const Canonical& form, double size);

  Workspace& workspace_;
  const Strategy& strategy_;
  Lemmas* lemmas_;
  State state_ = State::open;
  std::deque<Node> nodes_;
  std::priority_queue<Ranked, std::vector<Ranked>, std::greater<>> frontier_;
  std::unordered_map<Hash, boost::container::small_vector<NodeId, 2>> by_equations_;
  std::unordered_map<Hash, NodeId> by_everything_;
  double smallest_size_ = std::numeric_limits<double>::infinity();
  std::uint32_t visits_ = 0;
  bool has_gap_ = false;
  std::pair<NodeId, Solution> solved_;
};

/// Searches for refutations of single equations, kept so that each is made once. One that is asked
/// for often gets the more work.
class Lemmas {
 public:
  Lemmas(Workspace& workspace, const Strategy& strategy)
      : workspace_(workspace), strategy_(strategy) {
    strategy_.collects_solutions = false;
  }

  /// A refuted search whose root the derivation has been linked to, or null.
  const Search* link(Derivation& derivation);

 private:
  struct Entry {
    std::unique_ptr<Search> search;  ///< null once the equation is known to have a solution
    bool is_running = false;
  };

  Workspace& workspace_;
  Strategy strategy_;
  std::unordered_map<Hash, Entry> entries_;
  std::size_t nesting_ = 0;
};

}  // namespace wordeq
