// Reads a constant word from left to right, in pieces of any length. A piece takes time in the size
// of the bases that it ends in, and not in its length.
#pragma once

#include "core/words.hpp"

namespace checker {

class Tape {
 public:
  /// The word has no negative exponent, and outlives the tape.
  /// No number that comes up is larger than the word's length.
  Tape(WordView constant, WordTable& table)
      : table_(table),
        left_(table.length(constant).constant()),
        cost_of_step_(2 + 2 * mpz_size(left_.get_mpz_t())),
        open_{{constant}} {}

  /// How many letters have not been read.
  const mpz_class& left() const { return left_; }
  /// The next `count` letters, or as many as are left, written with powers.
  Word take(const mpz_class& count) { return read(count, true); }
  /// The same, written letter by letter.
  Word spell(const mpz_class& count) { return read(count, false); }

  /// A second tape at the same place.
  Tape ahead() const {
    table_.meter.charge(cost_of_note * cost_of_step_ * open_.size());
    return *this;
  }

  Word rest() const { return ahead().take(left_); }

 private:
  /// A power that is being read. The outermost is the word itself.
  struct Open {
    WordView rest;  ///< of the current copy
    const Word* base = nullptr;
    mpz_class copies_left{};
    mpz_class base_length{};
  };

  Word read(const mpz_class& wanted, bool keeps_powers) {
    mpz_class count = std::clamp(wanted, mpz_class(0), left_);
    left_ -= count;
    Word word;
    while (count > 0) {
      table_.meter.charge(cost_of_step_);
      auto& [rest, base, copies_left, base_length] = open_.back();
      if (!rest.empty()) {
        const WordView item = rest.first(1);
        rest = rest.subspan(1);
        if (item[0].is_letter()) {
          append(word, item);
          --count;
        } else if (const Power& power = table_[item[0]]; power.length != 0) {
          table_.meter.charge(cost_of_note * cost_of_step_);
          const mpz_class copies = power.exponent.constant();
          open_.push_back({{}, &power.base, copies, power.length.constant() / copies});
        }
      } else if (copies_left == 0) {
        open_.pop_back();
      } else if (keeps_powers && base_length <= count) {
        const mpz_class copies = std::min<mpz_class>(copies_left, count / base_length);
        append(word, table_.power(*base, copies));
        count -= copies * base_length;
        copies_left -= copies;
      } else {
        rest = *base;
        --copies_left;
      }
    }
    return word;
  }

  WordTable& table_;
  mpz_class left_;
  std::size_t cost_of_step_;
  std::vector<Open> open_;
};

/// The letters of a constant word.
inline Word spelled(const Word& constant, WordTable& table) {
  Tape tape(constant, table);
  return tape.spell(tape.left());
}

}  // namespace checker
