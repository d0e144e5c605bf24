// The rules of the calculus. Each is defined beside the reason why it is sound; docs/rules.md has
// the same reasons at length. Where a comment says nothing of weight, the parent's solution is
// itself the child's.
#pragma once

#include "rules/step.hpp"

namespace checker::rules {

// words.cpp
Children cancel(Step& step);
Children clash(Step& step);
Children define(Step& step);
Children erase(Step& step);
Children cut(Step& step);

// levi.cpp
Children levi(Step& step);
Children overlap(Step& step);
Children period(Step& step);

// powers.cpp
Children regroup(Step& step);
Children rotate(Step& step);

/// A word written as root^count.
struct Repetition {
  Word root;
  Term count;
};

/// Reads `word` as a power of the root that the step's argument "root" points to.
Repetition as_repetition(Step& step, const Word& word);

// counting.cpp
Children letters(Step& step);
Children pattern(Step& step);

// disequations.cpp
Children same(Step& step);
Children differ(Step& step);
Children commute(Step& step);

// regular.cpp
Children regular(Step& step);
Children lengths(Step& step);
Children unfold(Step& step);

/// True if K(word) lies within the language, so that the word's value does in every solution.
bool is_known_within(Step& step, const Word& word, Language language);

// arithmetic.cpp
Children arithmetic(Step& step);
Children split(Step& step);
Children derive(Step& step);
Children assign(Step& step);
Children shift(Step& step);

// structure.cpp
Children drop(Step& step);

/// Returns only if every solution of the step's goal gives one of `target` that weighs no more.
void link(Step& step, const Goal& target);

}  // namespace checker::rules
