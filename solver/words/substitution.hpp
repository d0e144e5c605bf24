// Replaces unknowns, all at once, in words and in terms.
#pragma once

#include "words/store.hpp"

namespace wordeq {

class Substitution {
 public:
  explicit Substitution(Store& store) : store_(store) {}

  /// Each unknown is set at most once, and before the first `apply`.
  void set(Unknown variable, Word value);
  void set_number(Unknown unknown, Term value);

  void apply(Word& word);
  void apply(Term& term);

 private:
  struct Image {
    Unknown unknown;
    Word word;
    Term term;
  };

  void insert(Image image);
  const Image* find(Unknown unknown) const;
  bool touches(std::span<const Unknown> unknowns) const;
  bool touches(Symbol symbol) const;
  bool touches(Unknown unknown) const;
  const Word& image_of_power(Symbol symbol);
  Term image_of(Unknown unknown);

  Store& store_;
  std::vector<Image> images_;  ///< sorted by unknown
  std::map<Symbol, Word> powers_;
};

}  // namespace wordeq
