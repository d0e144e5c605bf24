// The graph of all solutions for Graphviz, without the goals that lead to no solution.
#pragma once

#include "solutions/graph.hpp"

namespace wordeq {

/// The attribute `label`, without the empty lines. Whatever the user's text is, Graphviz shows it
/// as it is.
std::string graphviz_label(std::vector<std::string> lines);

class Drawing {
 public:
  explicit Drawing(const Problem& problem) : problem_(problem) {}

  /// `graph` is complete, and was built for the goal.
  void add(const Goal& goal, const GraphBuilder& graph);
  std::string dot() const;

 private:
  struct Box {
    std::vector<std::string> lines;
    bool is_solved = false;
  };
  struct Arrow {
    std::size_t from;
    std::size_t to;
    std::vector<std::string> lines;
  };

  const Problem& problem_;
  std::vector<Box> boxes_;
  std::vector<Arrow> arrows_;
};

}  // namespace wordeq
