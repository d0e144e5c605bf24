// Lists solutions, shortest first, by unfolding the graph of Levi's rules into a tree whose goals
// carry the values of the problem's variables. Goals without a solution are linked to refutations.
// If the tree ends, it is the proof that the list is complete.
#pragma once

#include <set>

#include "proof/refutation.hpp"
#include "solutions/oracle.hpp"
#include "words/fingerprint.hpp"

namespace wordeq {

class Listing {
 public:
  /// The words of a solution, and the root that it was found under.
  struct Entry {
    std::vector<Word> words;
    std::size_t root;
  };
  /// A goal with values and without equations. Each of its memberships is of one symbol.
  struct Family {
    Goal goal;
    std::size_t root;
  };

  /// `strategy` makes the moves, and `refuters` close the goals without a solution.
  Listing(Workspace& workspace, const Strategy& strategy,
          const std::vector<NamedStrategy>& refuters);

  /// The goal has values.
  void add_root(Goal goal);

  /// Expands the goal that may have the shortest solution.
  void advance();
  /// Likewise, but only among the goals that are in no family yet.
  void explore();
  /// Likewise, but only among those that no closed form holds yet.
  void describe();
  /// Gives more work to a goal that was expanded without knowing whether it has a solution.
  void reconsider();

  bool is_complete() const { return has_all_families() && queue(Stage::in_family).empty(); }
  bool has_all_families() const { return has_all_forms() && queue(Stage::described).empty(); }
  bool has_all_forms() const { return queue(Stage::open).empty(); }
  bool has_doubts() const { return !doubtful_.empty(); }
  /// Without repeats, and by increasing length.
  const std::vector<Entry>& solutions() const { return solutions_; }
  const std::vector<Family>& families() const { return families_; }
  /// Like the families, but one of these may hold infinitely many, by powers of free words.
  const std::vector<Goal>& forms() const { return forms_; }

  /// The listing is complete.
  Refutation proof(std::size_t root);

 private:
  enum class Stage : std::uint8_t { open, described, in_family };

  struct Node {
    std::size_t root = 0;
    std::size_t parent = 0;      ///< itself for a root
    std::optional<Goal> goal{};  ///< kept until it is expanded and known to have a solution
    Integer least{};             ///< no solution is shorter
    std::vector<Step> opening{};
    std::vector<Step> move{};
    Indices cases{};
    const Search* lemma = nullptr;
    Stage stage = Stage::open;
    std::uint64_t work = 0;  ///< that the oracle is to get next
  };

  /// By length. Among equals the newest comes first, which leads straight down to a solution.
  using Place = std::pair<Integer, std::size_t>;
  struct Earlier {
    bool operator()(const Place& a, const Place& b) const {
      return a.first != b.first ? a.first < b.first : a.second > b.second;
    }
  };
  using Queue = std::set<Place, Earlier>;

  std::size_t add_node(Node node, Goal goal, const Case& chosen);
  void classify(std::size_t id);
  const Queue& queue(Stage stage) const { return queues_.at(static_cast<std::size_t>(stage)); }
  Queue& queue_of(const Node& node) { return queues_.at(static_cast<std::size_t>(node.stage)); }
  /// Expands the first node of the stages up to this one.
  void expand_first(Stage last);
  void expand(std::size_t id);
  Cases play_move(Derivation& derivation, const Node& node);
  Oracle::Life judge(std::size_t id);
  void prune_below(std::size_t id);
  void accept(std::size_t id);

  Workspace& workspace_;
  Strategy strategy_;
  Oracle oracle_;
  std::deque<Node> nodes_;
  Indices roots_;
  std::array<Queue, 3> queues_;  ///< the nodes that are yet to be expanded, by their stage
  std::set<std::pair<std::uint64_t, std::size_t>> doubtful_;  ///< by their work
  Fingerprints fingerprints_;
  std::unordered_multimap<Hash, std::size_t> by_fingerprint_;
  std::vector<Entry> solutions_;
  std::vector<Family> families_;
  std::vector<Goal> forms_;
};

}  // namespace wordeq
