// The rules of docs/term-rules.md. Each changes a goal exactly as the checker will.
#pragma once

#include "terms/problem.hpp"

namespace wordeq::terms {

/// What the searches for one problem share.
struct Ground {
  const Signature& signature;
  Forest& forest;
  Budget& budget;
};

/// A goal, and how it came from its parent.
struct Branch {
  Sides sides;
  /// In order. Each gives earlier values in terms of later ones.
  std::vector<Images> changes{};
  /// The rules that were applied, each as the members of a JSON object.
  std::vector<std::string> steps{};

  void substitute(Images images, Ground ground);
  /// The trees of its variables, ascending.
  Trees variables(Ground ground) const;
  /// The number of the first fresh variable.
  std::uint32_t fresh(Ground ground) const;
};

/// Decomposes, defines and collapses for as long as that is possible. False if the last step
/// refutes the goal.
bool simplify(Branch& branch, Ground ground);

bool has_open_variable(std::span<const Tree> trees, Ground ground);
/// The rule `drop`, for the equations with these indices.
std::string dropping(const std::vector<std::size_t>& equations);

/// A rule with cases.
struct Split {
  std::string rule;  ///< as the members of a JSON object
  std::vector<Images> cases;
};

/// `forget`, if the simplified goal has an open variable. Otherwise `expand` or `align` for the
/// first few equations, those with fewer cases first.
std::vector<Split> splits_for(const Branch& branch, Ground ground);

/// The context variable around a tree.
inline Tree applied(Forest& forest, std::uint32_t variable, Tree argument = Tree::hole) {
  return forest.make(Kind::context_variable, variable, {argument});
}

/// The symbol over `inner` at one place, and term variables from `fresh` on at the others.
Tree around(Forest& forest, std::uint32_t symbol, std::size_t arity, std::size_t place, Tree inner,
            std::uint32_t fresh);

}  // namespace wordeq::terms
