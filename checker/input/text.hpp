// Files as text: decoding, positions, and the quoted strings that both problem formats share.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "core/words.hpp"

namespace checker {

std::string read_file(const std::string& path);

/// UTF-16 becomes UTF-8, and a byte-order mark is removed.
std::string decoded(std::string bytes);

using Digits = std::array<std::string_view, 10>;
inline constexpr Digits superscripts{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
inline constexpr Digits subscripts{"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};

/// A position in a text.
class Cursor {
 public:
  Cursor(std::string name, std::string_view text) : name_(std::move(name)), text_(text) {}

  std::size_t offset() const { return offset_; }
  bool at_end() const { return offset_ >= text_.size(); }
  std::string_view rest() const { return text_.substr(offset_); }
  char peek() const { return at_end() ? '\0' : text_[offset_]; }
  bool at_ascii() const { return static_cast<unsigned char>(peek()) < 0x80; }
  bool at_one_of(std::string_view set) const { return set.find(peek()) != std::string_view::npos; }
  void advance(std::size_t bytes = 1) { offset_ += bytes; }
  void go_back_to(std::size_t offset) { offset_ = offset; }

  /// Moves past `token` if it comes next.
  bool accept(std::string_view token);
  /// Moves past the longest run of these characters, and returns it.
  std::string_view take_any_of(std::string_view characters);
  /// Moves past the longest run of these digits, and returns them in ASCII.
  std::string take_digits(const Digits& written);
  /// Moves past tabs, form feeds and the spaces of Unicode that have a width.
  void skip_blanks();
  /// Moves past those and line breaks.
  void skip_space();
  /// Moves to the end of the line.
  void skip_comment();
  /// Moves past one UTF-8 character, and returns it.
  std::uint32_t take_character();
  /// Moves past an SMT-LIB string literal, and returns its letters.
  Word take_string();
  /// Moves past an escape such as \u{41} if one comes next, and appends its letter.
  bool take_escape(Word& word);

  /// What comes next, as a message should name it.
  std::string describe_next() const;
  /// "name:line:column".
  std::string place(std::size_t offset) const;
  [[noreturn]] void fail(std::size_t offset, const std::string& cause) const;
  [[noreturn]] void fail(const std::string& cause) const { fail(offset_, cause); }
  void expect(bool is_found, const auto&... what) const {
    if (!is_found) {
      fail(message("expected ", what..., ", but found ", describe_next()));
    }
  }
  /// The readers that recurse allow only so many levels.
  void limit_depth(std::size_t depth) const {
    fail_if(depth > 1000, offset_, "parentheses are nested more than 1000 deep");
  }
  void fail_if(bool is_faulty, std::size_t offset, const auto&... cause) const {
    if (is_faulty) {
      fail(offset, message(cause...));
    }
  }

 private:
  std::string name_;
  std::string_view text_;
  std::size_t offset_ = 0;
};

inline constexpr std::string_view digits = "0123456789";
inline constexpr std::string_view hex_digits = "0123456789abcdefABCDEF";

/// The value of a non-empty run of decimal digits.
inline mpz_class decimal(std::string_view text) {
  return mpz_class(std::string(text), 10);
}

}  // namespace checker
