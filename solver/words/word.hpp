// Words as flat arrays of 32-bit symbols.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "arithmetic/term.hpp"
#include "automata/automaton.hpp"

namespace wordeq {

enum class PowerId : std::uint32_t {};

/// A letter, a word variable or its mirror image, or a power in a Store.
class Symbol {
 public:
  static constexpr char32_t last_letter = last_code_point;

  constexpr Symbol() = default;
  static constexpr Symbol letter(char32_t code_point) { return Symbol(code_point); }
  static Symbol of(Unknown variable) { return Symbol(variable_bit | variable.index()); }
  static Symbol of(PowerId power) { return Symbol(power_bit | static_cast<std::uint32_t>(power)); }

  bool is_letter() const { return code_ < variable_bit; }
  /// True for ~X too.
  bool is_variable() const { return (code_ & variable_bit) != 0; }
  bool is_mirrored() const { return (code_ & mirror_bit) != 0; }
  bool is_power() const { return code_ >= power_bit; }

  /// ~X for X, and X for ~X.
  Symbol mirrored() const { return Symbol(code_ ^ mirror_bit); }

  /// The code point, the variable's number, or the place in the Store.
  std::uint32_t index() const { return code_ & (mirror_bit - 1); }
  Unknown variable() const { return {Unknown::Kind::length, index()}; }
  std::uint32_t code() const { return code_; }
  auto operator<=>(const Symbol&) const = default;

 private:
  static constexpr std::uint32_t mirror_bit = 1U << 29U;
  static constexpr std::uint32_t variable_bit = 1U << 30U;
  static constexpr std::uint32_t power_bit = 1U << 31U;

  explicit constexpr Symbol(std::uint32_t code) : code_(code) {}

  std::uint32_t code_ = 0;
};

using Word = std::vector<Symbol>;
using WordView = std::span<const Symbol>;

/// The left side and the right side.
using Equation = std::array<Word, 2>;

/// The sides may be in either order.
inline bool is_same_equation(const Equation& first, const Equation& second) {
  return first == second || (first[0] == second[1] && first[1] == second[0]);
}

enum class End : std::uint8_t { front, back };
inline constexpr std::array both_ends{End::front, End::back};

inline End opposite(End end) {
  return end == End::front ? End::back : End::front;
}

/// The symbol `offset` places away from an end.
inline Symbol from_end(WordView word, End end, std::size_t offset = 0) {
  return word[end == End::front ? offset : word.size() - 1 - offset];
}

/// The `size` symbols at an end, in the order of writing.
inline WordView at_end(WordView word, End end, std::size_t size) {
  return end == End::front ? word.first(size) : word.last(size);
}

inline Word to_word(WordView view) {
  return {view.begin(), view.end()};
}

inline void append(Word& word, WordView more) {
  word.insert(word.end(), more.begin(), more.end());
}

/// `outer`, with `inner` next to it on the side away from `end`.
Word extended(WordView outer, End end, WordView inner);

Hash hash_of(WordView word);
bool is_plain(WordView word);  ///< letters only
std::u32string codes_of(WordView letters);

/// The size of the shortest word of symbols that `word` is a repetition of.
std::size_t root_size(WordView word);

/// The number of symbols that the words have in common at this end.
std::size_t common_size(WordView left, WordView right, End end);

/// For each place, how many symbols from there on agree with the start of the word. Linear time.
std::vector<std::uint32_t> self_matches(WordView word);

/// The first place at which the symbols of a non-empty pattern follow each other. Linear time.
std::optional<std::size_t> find_symbols(WordView pattern, WordView text);

}  // namespace wordeq
