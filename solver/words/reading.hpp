// Where words meet regular languages. A constant word is never expanded.
#pragma once

#include "automata/languages.hpp"
#include "words/store.hpp"

namespace wordeq {

Word to_word(std::u32string_view letters);
Word to_word(const Lasso& lasso, Store& store);

/// The language whose only word is the value of `constant`.
Language language_of(WordView constant, const Store& store);

/// Takes derivatives by constant words. It remembers what each power has done to each language, and
/// reads the copies of a base only until a language comes again.
class WordReader {
 public:
  WordReader(const Store& store, Budget& budget) : store_(store), budget_(budget) {}

  /// The words that may follow `constant`.
  Language derivative(Language language, WordView constant);
  bool matches(WordView constant, Language language) {
    return store_.languages().has_empty_word(derivative(language, constant));
  }

 private:
  const Store& store_;
  Budget& budget_;
  std::map<std::pair<Symbol, Language>, Language> known_;
};

}  // namespace wordeq
