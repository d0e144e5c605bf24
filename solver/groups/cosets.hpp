// All solutions of equations with one variable in a free group, in polynomial time. docs/rules.md
// has the method, under the rule `cosets`.
#pragma once

#include "proof/derivation.hpp"

namespace wordeq {

/// The elements `before base^n after` for all integers n. The base is cyclically reduced and no
/// proper power, or else it is empty. No element is shorter than that for n = 0.
struct Coset {
  Word before;
  Word base;
  Word after;
};

struct SolutionSet {
  Indices used;  ///< the relators that it is about
  /// None lies in another, but two may share an element.
  std::vector<Coset> cosets;

  /// The argument for the checker.
  Step rule(Workspace& workspace) const;
};

/// The solutions of those relators that mention no variable but this one. Nothing if every element
/// is one, if the relators are too long to be spelled out, or once the budget has reached `limit`.
std::optional<SolutionSet> solve_for(Unknown variable, std::span<const Word> relators,
                                     std::u32string_view generators, Workspace& workspace,
                                     std::uint64_t limit);

/// The reduced word of the coset's element for n.
Word member(const Coset& coset, const Integer& n, Workspace& workspace);

/// The first `count` elements of the cosets, or all, by increasing length and without repeats.
std::vector<Word> shortest_members(std::span<const Coset> cosets, std::size_t count,
                                   Workspace& workspace);

}  // namespace wordeq
