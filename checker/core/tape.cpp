#include "core/tape.hpp"

#include <algorithm>

namespace checker {

/// No number that comes up is larger than the word's length.
Tape::Tape(WordView constant, WordTable& table)
    : table_(table),
      left_(table.length(constant).constant()),
      cost_of_step_(2 + 2 * mpz_size(left_.get_mpz_t())),
      open_{{constant}} {}

Tape Tape::ahead() const {
  table_.meter.charge(cost_of_note * cost_of_step_ * open_.size());
  return *this;
}

Word Tape::read(const mpz_class& wanted, bool keeps_powers) {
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

Word spelled(const Word& constant, WordTable& table) {
  Tape tape(constant, table);
  return tape.spell(tape.left());
}

}  // namespace checker
