// The rules of the calculus. Each is defined beside the reason why it is sound; docs/rules.md has
// the same reasons at length. Where a comment says nothing of weight, the parent's solution is
// itself the child's.
#pragma once

#include "rules/step.hpp"

namespace checker::rules {

/// All the rules but `link` and `solved`, which need the graph.
using Catalogue = std::map<std::string_view, Children (*)(Step&)>;
const Catalogue& by_name();

// words.cpp
Children cancel(Step& step);
Children clash(Step& step);
Children define(Step& step);
Children substitute(Step& step);
Children erase(Step& step);
Children cut(Step& step);

// boundaries.cpp
Children name(Step& step);
Children replace(Step& step);
Children divide(Step& step);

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

// long_words.cpp
Children rewrite(Step& step);
Children absent(Step& step);
Children prefixes(Step& step);

// recompression.cpp
Children pop(Step& step);
Children rename(Step& step);
Children pair(Step& step);

/// The words that start with the constant, or that end in it.
Language bordered_by(WordView constant, bool is_at_back, WordTable& table);

/// Changing letters can make different words equal, and would change what the values spell. Unless
/// the change is known to commute with mirroring, the goal may have no mirror image either.
void require_free_letters(const Step& step, bool commutes_with_mirroring);

/// The goal with `edit` applied to each word, and to the base of each of `powers`.
Goal edited(Step& step, const std::set<Item>& powers, const std::function<Word(const Word&)>& edit);

/// Every letter from `first` to `last` becomes `to`.
struct Range {
  std::uint32_t first;
  std::uint32_t last;
  std::uint32_t to;
};

/// Ascending and disjoint.
using Ranges = std::vector<Range>;

/// The moves of the language, with their letters changed.
Moves renamed_moves(Language state, const Ranges& ranges, WordTable& table);

/// The words of the language, with their letters changed.
Language with_letters(Language language, const Ranges& ranges, WordTable& table);

/// The letter that `compress` and `pair` put in the place of those that they need.
inline constexpr Item spare{Item::Type::letter, last_letter};

inline bool is_spare(Item letter) {
  return letter == spare;
}

// compression.cpp
Children compress(Step& step);

// counting.cpp
Children letters(Step& step);
Children pattern(Step& step);

/// The sum of the counts of the word's items, where b^e counts e times b. `counts` has those of the
/// letters and variables that are not 0, and gains those of the powers.
Term count_in(const Word& word, std::map<Item, Term>& counts, WordTable& table);

// mirrors.cpp
Children mirror(Step& step);
Children fold(Step& step);
Children single(Step& step);

// disequations.cpp
Children same(Step& step);
Children differ(Step& step);
Children commute(Step& step);

// windows.cpp
Children expose(Step& step);

// regular.cpp
Children regular(Step& step);
Children lengths(Step& step);
Children unfold(Step& step);

/// The numbers start + period·k for k from 0 to `count`.
struct Progression {
  mpz_class start;
  mpz_class period;
  mpz_class count;
};

Progression read_progression(Json json);

/// K(word), a language that has the word's value in every solution.
Language known(Step& step, const Word& word);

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
/// The result says whether an equation is lost on the way.
bool link(Step& step, const Goal& target);

}  // namespace checker::rules
