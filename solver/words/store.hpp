// The shared parts of words and terms: powers, and products of unknowns. Each is kept once, so
// equal symbols mean equal spelling. The powers with constant exponents form a straight-line
// program.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <unordered_map>

#include "automata/languages.hpp"
#include "words/word.hpp"

namespace wordeq {

/// A sorted list without repeats.
using Unknowns = std::vector<Unknown>;

void sort_unique(Unknowns& unknowns);
bool contains(const Unknowns& unknowns, Unknown unknown);

struct Power {
  Word base;
  Term exponent;
  Term base_length;
  Term length;
  Unknowns unknowns;  ///< the variables and exponents at any depth
  std::size_t height = 1;
  /// The symbols left after spelling out every constant exponent, up to a ceiling. A block of one
  /// letter counts as one.
  std::size_t spelled_size = 1;
  Hash shape = 0;  ///< ignores the names of the unknowns
  /// Constant, and without the negative exponent that a goal with no solution may have.
  bool has_value = false;
  bool has_mirrors = false;  ///< of variables, at any depth

  bool is_constant() const { return unknowns.empty(); }
  bool has_variables() const { return !is_constant() && unknowns[0].is(Unknown::Kind::length); }
  bool is_block() const { return base.size() == 1 && base[0].is_letter(); }
  /// A power with exponent 1 is just a name for its base.
  bool is_name() const { return exponent.is_constant() && exponent.constant == 1; }
};

class Store {
 public:
  /// The table of languages is shared with every copy of this store.
  Languages& languages() const { return *languages_; }
  /// A store without powers that shares the languages.
  Store sibling() const { return Store(languages_); }
  Store() : Store(std::make_shared<Languages>()) {}

  /// The word `base^exponent`: one symbol, or none if the base has none.
  Word power(WordView base, const Term& exponent);
  const Power& operator[](Symbol symbol) const { return powers_[symbol.index()]; }

  /// The problem's, unless this store has new letters.
  const Involution& involution() const {
    return own_involution_ ? *own_involution_ : languages_->involution();
  }
  Symbol partner(Symbol letter) const { return Symbol::letter(involution()(letter.index())); }
  /// Makes partners of the `2 * count` letters from `first` on, for this store and its later
  /// copies. They are fixed in the problem, and no power has one yet.
  void pair_new_letters(char32_t first, std::size_t count);
  bool has_new_letters() const { return own_involution_ != nullptr; }
  /// The minimal language of the mirror images.
  Language mirror(Language language, Budget& budget);

  /// Reversed, with each symbol replaced by its own mirror image.
  Word mirror(WordView word);
  Symbol mirror(Symbol symbol);
  /// True if the word has some ~X, at any depth.
  bool has_mirrors(WordView word) const;

  /// The same word in this store, for a word of `other` whose exponents are constants.
  /// `adopted` remembers the powers that are done, for later calls with the same two stores.
  Word adopt(WordView word, const Store& other, std::map<Symbol, Symbol>& adopted);

  /// Neither term has an unknown of the kind `integer`, unless the other is constant.
  Term multiply(const Term& left, const Term& right);
  /// The unknowns that `product` multiplies, with repeats.
  const std::vector<Unknown>& factors(Unknown product) const { return products_[product.index()]; }

  Term length(WordView word) const;
  Integer constant_length(WordView constant) const;
  /// The length of the left side less that of the right.
  Term length_difference(WordView left, WordView right) const;
  std::size_t spelled_size(WordView word) const;
  bool is_constant(WordView word) const;
  /// True for a letter, and for a power that `has_value`.
  bool has_value(Symbol symbol) const {
    return symbol.is_letter() || (symbol.is_power() && (*this)[symbol].has_value);
  }
  /// The longest part at this end whose symbols all have values.
  WordView constant_end(WordView word, End end) const;
  bool mentions(WordView word, Unknown unknown) const;

  /// Appends the unknowns, unsorted, with products taken apart.
  void collect(WordView word, Unknowns& unknowns) const;
  void collect(const Term& term, Unknowns& unknowns) const;

  /// The powers in `word` at any depth, each after those in its base. A power for which `is_wanted`
  /// is false is skipped, base and all.
  Word powers_in(WordView word, const std::function<bool(Symbol)>& is_wanted) const;

 private:
  explicit Store(std::shared_ptr<Languages> languages) : languages_(std::move(languages)) {}
  Unknown product(Unknown left, Unknown right);

  std::shared_ptr<Languages> languages_;
  std::deque<Power> powers_;
  std::unordered_multimap<Hash, PowerId> powers_by_hash_;
  std::map<Symbol, Symbol> mirrors_;  ///< of powers
  std::shared_ptr<const Involution> own_involution_;
  std::map<Language, Language> own_mirrors_;
  std::deque<std::vector<Unknown>> products_;
  std::map<std::vector<Unknown>, Unknown> products_by_factors_;
};

/// A hash of the term's coefficients that ignores which unknowns they belong to.
Hash shape_of(const Term& term);

}  // namespace wordeq
