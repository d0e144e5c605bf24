// Context unification by tree recompression (Jeż, "Word equations: lecture notes", chapter 19), as
// a search for solutions. A phase picks a pattern that the equations write, uncrosses it by one
// guess after another, and compresses it. That makes the least solution smaller. Where nothing is
// written that could be compressed, a symbol is popped as in the other search.
#pragma once

#include <queue>
#include <set>

#include "terms/compression.hpp"
#include "terms/values.hpp"

namespace wordeq::terms {

class RecompressionSearch {
 public:
  /// The problem has no open variable.
  RecompressionSearch(const Problem& problem, Ground ground);

  /// Goes on for about this much more work. Returns the values of the problem's variables, if it
  /// finds some. Throws GaveUp when no guess is left.
  std::optional<Trees> run(std::uint64_t work);

 private:
  using Numbers = std::set<std::uint32_t>;

  /// The guesses of a phase.
  struct Phase {
    std::optional<Pattern> pattern{};
    Numbers nonempty{};
    Numbers settled_tops{};
    Numbers settled_bottoms{};
    ChainVariables chains{};
    /// How many lengths of chains have been put into classes, one from each class, and what the
    /// others say.
    std::size_t classified = 0;
    std::vector<Term> classes{};
    std::vector<Constraint> equalities{};
  };
  struct Guess {
    Branch branch;
    Phase phase;
    std::size_t parent = 0;
    std::size_t depth = 0;
  };
  /// A variable whose top or bottom may be part of an occurrence of the pattern.
  struct Crossing {
    Tree variable;
    bool is_top;
  };
  using Ranked = std::pair<std::size_t, std::ptrdiff_t>;

  void add(std::size_t parent, Phase phase, const Images& images = {});
  void begin_phase(Guess guess);
  void enqueue(Guess guess);
  void expand(std::size_t id);
  std::optional<Crossing> next_crossing(const Guess& guess) const;
  void uncross_top(std::size_t id, const Node& variable);
  void uncross_bottom(std::size_t id, std::uint32_t variable);
  Tree popped_link(Phase& phase, std::uint32_t symbol, std::uint32_t fresh, Tree below);
  void classify_chains(std::size_t id);
  std::optional<Point> lengths_for(const Phase& phase) const;

  const Problem& problem_;
  Ground ground_;
  Compressor compressor_;
  std::deque<Guess> guesses_;
  std::priority_queue<Ranked, std::vector<Ranked>, std::greater<>> frontier_;
  std::set<Sides> seen_;
};

}  // namespace wordeq::terms
