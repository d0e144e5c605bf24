// First-order unification by union-find, in near-linear time. Terms of one class have the same
// value in every solution.
#include <algorithm>
#include <numeric>

#include "core/components.hpp"
#include "terms/problem.hpp"

namespace checker::terms {
namespace {

/// Classes of subterms. If a term of a class starts with a symbol, then so does its leader.
class Classes {
 public:
  Classes(const System& system, const Forest& forest)
      : forest_(forest), trees_(forest.subterms(system)), parents_(trees_.size()) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  /// Equal trees have the same symbol at the top, and equal arguments. Returns false if two
  /// different symbols meet. A leader's arguments are queued only when it ceases to be one.
  bool merge(System pending) {
    while (!pending.empty()) {
      const std::size_t left = leader(pending.back()[0]);
      const std::size_t right = leader(pending.back()[1]);
      pending.pop_back();
      const Top& first = forest_[trees_[left]];
      const Top& second = forest_[trees_[right]];
      parents_[left] = parents_[right] = first.is_symbol() ? left : right;
      if (left != right && first.is_symbol() && second.is_symbol()) {
        if (first.index != second.index) {
          return false;
        }
        for (std::size_t i = 0; i < first.arguments.size(); ++i) {
          pending.push_back({first.arguments[i], second.arguments[i]});
        }
      }
    }
    return true;
  }

  /// A symbol's value is larger than that of an argument, and a context's is no smaller. So no
  /// cycle of classes can pass from a symbol to its argument.
  bool has_proper_cycle() {
    Edges edges(trees_.size());
    std::vector<std::array<std::size_t, 2>> proper;
    for (const Tree tree : trees_) {
      const Top& top = forest_[tree];
      for (const Tree argument : top.arguments) {
        if (top.is_symbol() || top.head == Head::context) {
          edges[leader(tree)].push_back(leader(argument));
        }
        if (top.is_symbol()) {
          proper.push_back({leader(tree), leader(argument)});
        }
      }
    }
    const std::vector<std::size_t> component = components(edges);
    return std::any_of(proper.begin(), proper.end(),
                       [&](const auto& edge) { return component[edge[0]] == component[edge[1]]; });
  }

 private:
  /// Halves the path, which keeps its length logarithmic on average.
  std::size_t leader(Tree tree) {
    std::size_t place = std::lower_bound(trees_.begin(), trees_.end(), tree) - trees_.begin();
    for (forest_.meter.charge(cost_of_note); parents_[place] != place; place = parents_[place]) {
      forest_.meter.charge(1);
      parents_[place] = parents_[parents_[place]];
    }
    return place;
  }

  const Forest& forest_;
  std::vector<Tree> trees_;
  std::vector<std::size_t> parents_;  ///< places in `trees_`
};

}  // namespace

bool fails_to_unify(const System& system, const Forest& forest) {
  Classes classes(system, forest);
  return !classes.merge(system) || classes.has_proper_cycle();
}

}  // namespace checker::terms
