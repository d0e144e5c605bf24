// Replaces unknowns, all at once, in words and in terms.
#pragma once

#include "words/store.hpp"

namespace wordeq {

class Substitution {
 public:
  explicit Substitution(Store& store) : store_(store) {}

  /// Each unknown is set at most once, and before `apply` gets anything that mentions it.
  void set(Unknown variable, Word value);
  void set_number(Unknown unknown, Term value);
  /// Replaces ~X by X.
  void set_palindrome(Unknown variable);

  void apply(Word& word);
  void apply(Term& term);

 private:
  struct Image {
    Unknown unknown;
    Word word;
    Term term;
    bool is_palindrome = false;
  };

  void insert(Image image);
  const Image* find(Unknown unknown) const;
  bool touches(std::span<const Unknown> unknowns) const;
  bool touches(Symbol symbol) const;
  bool touches(Unknown unknown) const;
  const Word& image_of(Symbol symbol);
  Term image_of(Unknown unknown);

  Store& store_;
  std::vector<Image> images_;
  /// The places of the images, once they are too many to go through.
  std::unordered_map<std::uint32_t, std::size_t> places_;
  std::map<Symbol, Word> derived_;  ///< the images of powers and of mirrored variables
};

}  // namespace wordeq
