// Turns words of a free group into words of the monoid, by the scheme of docs/certificates.md. The
// checker makes the same helpers and assertions.
#pragma once

#include "problem/formulas.hpp"

namespace wordeq {

class Reducer {
 public:
  /// The helpers join `declarations`, and their definitions `assertions`. All outlive the reducer.
  Reducer(Group& group, Store& store, Formulas& formulas, std::vector<Declaration>& declarations,
          std::vector<FormulaId>& assertions)
      : group_(group),
        store_(store),
        formulas_(formulas),
        declarations_(declarations),
        assertions_(assertions) {}

  /// Throws GaveUp if that takes too many helpers.
  Word reduction(WordView word);
  /// The reduced words over this many of the first generators.
  Language reduced_words(std::size_t rank);
  /// Nothing if the language's automaton is too large.
  std::optional<Language> descendants(Language language);

 private:
  Word of_item(Symbol item, std::size_t depth);
  Word of_word(WordView word, std::size_t depth);
  Word of_power(const Power& power, std::size_t depth);
  bool meets(WordView left, WordView right) const;
  void multiply(Word& left, WordView right);
  Symbol new_helper();

  Group& group_;
  Store& store_;
  Formulas& formulas_;
  std::vector<Declaration>& declarations_;
  std::vector<FormulaId>& assertions_;
  std::map<Symbol, Word> powers_;
  std::map<std::size_t, Language> reduced_words_;
  Stop never_;
};

}  // namespace wordeq
