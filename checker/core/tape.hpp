// Reads a constant word from left to right, in pieces of any length. A piece takes time in the size
// of the bases that it ends in, and not in its length.
#pragma once

#include "core/words.hpp"

namespace checker {

class Tape {
 public:
  /// The word has no negative exponent, and outlives the tape.
  Tape(WordView constant, WordTable& table);

  /// How many letters have not been read.
  const mpz_class& left() const { return left_; }
  /// The next `count` letters, or as many as are left, written with powers.
  Word take(const mpz_class& count) { return read(count, true); }
  /// The same, written letter by letter.
  Word spell(const mpz_class& count) { return read(count, false); }
  /// A second tape at the same place.
  Tape ahead() const;
  Word rest() const { return ahead().take(left_); }

 private:
  /// A power that is being read. The outermost is the word itself.
  struct Open {
    WordView rest;  ///< of the current copy
    const Word* base = nullptr;
    mpz_class copies_left{};
    mpz_class base_length{};
  };

  Word read(const mpz_class& wanted, bool keeps_powers);

  WordTable& table_;
  mpz_class left_;
  std::size_t cost_of_step_;
  std::vector<Open> open_;
};

/// The letters of a constant word.
Word spelled(const Word& constant, WordTable& table);

}  // namespace checker
