// What a script has said so far, and the terms that add to it: those that stand for a variable.
#pragma once

#include <unordered_map>

#include "problem/formulas.hpp"

namespace wordeq {

/// Reading a term can add helpers, with their declarations and assertions.
struct Context {
  Context(Store& words, const Stop& stop) : store(words), budget(stop) {}

  /// The next word variable or integer.
  Unknown new_unknown(Unknown::Kind kind) {
    return {kind, (kind == Unknown::Kind::length ? words_declared : integers_declared)++};
  }

  /// Both are of one sort.
  FormulaId are_equal(const Value& left, const Value& right);
  /// A helper for `ite` on words or integers, or for `div`.
  Value chosen(const Helper::Choice& choice);
  Term quotient(const Helper::Quotient& division);

  /// The call's value if it is computed, and otherwise its result (docs/functions.md).
  Value apply(Call call);
  /// These three are memberships if the pattern is short.
  FormulaId contains(const Word& text, const Word& pattern);
  FormulaId starts_with(const Word& text, const Word& pattern);
  FormulaId ends_with(const Word& text, const Word& pattern);

  /// Goes on from the end of a problem, whose formula is not taken over.
  void resume(const Definitions& definitions);

  /// How much has been said.
  struct Mark {
    std::size_t declarations = 0;
    std::size_t assertions = 0;
    std::size_t helpers = 0;
    std::size_t words_declared = 0;
    std::size_t integers_declared = 0;
  };

  Mark mark() const {
    return {declarations.size(), assertions.size(), helpers.size(), words_declared,
            integers_declared};
  }
  /// Forgets what came after the mark, as `pop` does. The numbers of its variables stay taken.
  void forget_since(const Mark& mark);
  /// The same, and those numbers are free again.
  void undo_since(const Mark& mark);

  /// The question about all that has been said. An assertion of the script may be left out by
  /// putting `formulas.constant(true)` in its place beforehand.
  Problem problem() const;

  Store& store;
  Budget budget;
  Formulas formulas;
  std::vector<Declaration> declarations;
  std::vector<FormulaId> assertions;
  std::vector<Helper> helpers;
  std::size_t words_declared = 0;
  std::size_t integers_declared = 0;

 private:
  Unknown declare_helper(Unknown::Kind kind);
  void define_last_helper(FormulaId assertion);
  Unknown result_of(Call call);
  bool are_alike(const Call& first, const Call& second);

  std::unordered_multimap<Hash, std::size_t> calls_;  ///< places among the helpers
};

/// True for a constant whose calls are computed, and whose occurrences are memberships.
bool is_short(WordView word, const Store& store);

}  // namespace wordeq
