// Best-first search by the rules of docs/term-rules.md. Each case with a fresh variable makes the
// solution lighter, so a solution is found in the end. If no goal is left, the graph is a
// refutation.
#pragma once

#include <queue>

#include "terms/preorder.hpp"

namespace wordeq::terms {

class PoppingSearch {
 public:
  /// If it `only_uses_words`, it applies neither `expand` nor `align`.
  PoppingSearch(const Sides& sides, Ground ground, const Options& options, bool only_uses_words);

  /// Goes on for about this much more work. Returns a solution, or an unsat claim, or neither.
  /// Throws GaveUp if more work would not help.
  std::variant<std::monostate, Values, std::string> run(std::uint64_t work);
  std::size_t size() const { return goals_.size(); }

 private:
  struct Goal {
    Branch branch;
    std::size_t parent = 0;
    std::size_t depth = 0;
    /// Its own rule, unless the last step refutes it or it is still open.
    std::string rule{};
    std::vector<std::size_t> cases{};
    std::unique_ptr<Preorder> words{};
  };
  /// Equations with their variables numbered by first occurrence, and the numbers that they had.
  struct Form {
    Sides sides;
    std::vector<std::uint32_t> variables;
  };
  using Ranked = std::pair<std::size_t, std::size_t>;

  void add(Branch branch, bool is_open, std::size_t parent);
  std::optional<Values> visit(std::size_t id);
  bool is_refuted_by_words(Goal& goal);
  std::optional<Values> hand_to_words(std::size_t id);
  void split(std::size_t id, const std::vector<Split>& splits);
  bool is_linked(std::size_t id);
  Form form_of(std::span<const Tree> sides);
  std::size_t size_of(const Branch& branch);
  std::string refutation() const;

  Ground ground_;
  const Options& options_;
  bool only_uses_words_;
  std::deque<Goal> goals_;
  std::priority_queue<Ranked, std::vector<Ranked>, std::greater<>> frontier_;
  std::map<Sides, std::pair<std::size_t, std::vector<std::uint32_t>>> by_form_;
  std::optional<std::string> gap_;  ///< why some goal stays open
};

}  // namespace wordeq::terms
