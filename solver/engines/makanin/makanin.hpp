// The search of Makanin's algorithm: best first over systems of boundary equations. A system that
// an earlier one covers becomes a link, and one without bases is left to the Nielsen search, which
// settles its memberships, disequations and lengths.
#pragma once

#include "engines/engine.hpp"
#include "engines/makanin/transformation.hpp"
#include "engines/nielsen/search.hpp"

namespace wordeq::makanin {

/// No shortest solution of equations of this size is expected to have a higher power in it.
Integer bound_on_exponent(const Goal& goal);

class MakaninEngine : public Engine {
 public:
  /// A system whose lengths force a power above the bound is cut off, which proves nothing.
  MakaninEngine(const Goal& problem, const Store& store, const Stop& stop, Integer bound);

 private:
  struct Node {
    enum class Fate : std::uint8_t { open, transformed, pruned, linked, handed_on };

    Goal goal;
    State state;
    std::size_t parent = 0;
    std::size_t case_index = 0;
    std::size_t depth = 0;  ///< the number of reduced systems on the way
    Fate fate = Fate::open;
    Indices next{};  ///< the cases, or the target of the link
    std::unique_ptr<Search> rest{};
  };
  /// Among equals, the latest node comes first.
  using Ranked = std::pair<std::size_t, std::ptrdiff_t>;

  Finding work(std::uint64_t limit) override;
  void enqueue(std::size_t id);
  /// True if the node's goal has been solved.
  bool expand(std::size_t id);
  bool hand_on(std::size_t id);
  bool is_linked(std::size_t id);
  bool exceeds_bound(const Node& node);
  Solution solution_from(std::size_t id);
  Refutation refutation();

  Integer bound_;
  Strategy strategy_;
  std::deque<Node> nodes_;
  std::priority_queue<Ranked, std::vector<Ranked>, std::greater<>> frontier_;
  std::unordered_multimap<Hash, std::size_t> by_equations_;
  bool is_cut_off_ = false;
};

}  // namespace wordeq::makanin
