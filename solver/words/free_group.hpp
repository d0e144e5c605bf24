// Calculation in the free group. An element is a constant reduced word, and a long one is never
// expanded.
#pragma once

#include "base/budget.hpp"
#include "words/store.hpp"

namespace wordeq {

class FreeGroup {
 public:
  /// The elements that variables stand for, by their numbers.
  using Values = std::vector<Word>;

  FreeGroup(Store& store, Budget& budget)
      : store_(store), budget_(budget), involution_(store.languages().involution()) {}

  Word inverse(WordView element) { return store_.mirror(element); }
  /// The number of letters of each that cancel in the product.
  Integer cancelling(WordView left, WordView right);
  void multiply(Word& left, WordView right);
  Word power(WordView base, const Integer& exponent);
  /// The element that a word with constant exponents stands for.
  Word value(WordView word, const Values& values);

  /// A w with w u ~w = v, if there is one.
  std::optional<Word> conjugator(WordView u, WordView v);
  /// The only w with w^n = `element`, if there is one. n is not 0.
  std::optional<Word> root(WordView element, const Integer& n);

  /// The element without its first `from` letters, and then cut to `length` letters.
  Word factor(WordView element, const Integer& from, const Integer& length);

 private:
  /// The element is `outer core ~outer`, and the square of the core is reduced.
  struct Cyclic {
    Word outer;
    Word core;
  };

  Cyclic cyclic(WordView element);
  Word conjugate(const Word& outer, WordView core);
  Symbol tip(WordView element, End end) const;

  Store& store_;
  Budget& budget_;
  const Involution& involution_;
  std::map<Symbol, Word> constants_;  ///< the values of constant powers
};

}  // namespace wordeq
