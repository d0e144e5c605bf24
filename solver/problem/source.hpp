// The characters of a problem, decoded, with their places. A source never reads further than it is
// asked to, so a session on a pipe is answered command by command.
#pragma once

#include <deque>
#include <functional>
#include <string>

#include "base/errors.hpp"
#include "words/word.hpp"

namespace wordeq {

struct Place {
  std::size_t line = 1;
  std::size_t column = 1;
};

/// An error in what was read, as opposed to one in reading it.
struct TextError : InputError {
  using InputError::InputError;
};

/// A stretch of a source, in bytes and in lines.
struct Extent {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::size_t first_line = 1;
  std::size_t last_line = 1;
};

class Source {
 public:
  static constexpr char32_t end = 0xFFFFFFFF;
  /// Stands for bytes that are not valid in the encoding. Comments may hold them.
  static constexpr char32_t invalid = 0xFFFFFFFE;

  /// Returns some more bytes, or none at the end.
  using Supply = std::function<std::string()>;

  /// The bytes are UTF-8, or UTF-16 with a byte-order mark.
  Source(std::string name, Supply supply) : name_(std::move(name)), supply_(std::move(supply)) {}
  Source(std::string name, std::string bytes) : name_(std::move(name)), bytes_(std::move(bytes)) {}

  char32_t peek(std::size_t ahead = 0);
  char32_t take();
  /// Takes `text` if it comes next.
  bool accept(std::u32string_view text);
  /// Takes the ASCII characters for which `wanted` holds.
  std::string take_while(bool (*wanted)(char32_t));
  /// Takes a row of these ten digits, and returns it in ASCII.
  std::string take_digits(std::u32string_view written);
  /// Takes the name of a variable in a .weq file, which starts with the next character.
  std::string take_variable();
  void skip_rest_of_line();
  /// Takes a string literal of SMT-LIB. A line break inside it is an error unless `is_multiline`.
  /// After an error, the rest of the literal has been taken too.
  Word take_string(bool is_multiline);
  /// Takes an escape such as \u{e9}, if one comes next.
  std::optional<char32_t> take_escape();

  const std::string& name() const { return name_; }
  Place place() const { return place_; }
  /// The bytes of the characters taken so far.
  std::string_view taken() const { return std::string_view(bytes_).substr(0, taken_); }
  /// A source for some of those bytes. Its places count from its own start.
  Source excerpt(const Extent& extent) const;
  /// Characters below U+10000, in the encoding of this source.
  std::string encoded(std::u32string_view text) const;

  /// "name:line:column: cause"
  std::string located(Place place, const std::string& cause) const;
  /// Throws that as a TextError.
  [[noreturn]] void fail(Place place, const std::string& cause) const;
  /// The next character, as a message should name it.
  std::string describe_next();

 private:
  enum class Encoding { undetected, utf8, utf16_little, utf16_big };
  struct Character {
    char32_t code;
    std::size_t end_offset;
  };

  bool has_bytes(std::size_t count);
  char32_t byte(std::size_t offset) const;
  void detect_encoding();
  char32_t decode_utf8();
  char32_t decode_utf16();

  std::string name_;
  Supply supply_;
  std::string bytes_;
  Encoding encoding_ = Encoding::undetected;
  std::size_t decoded_ = 0;
  std::size_t taken_ = 0;
  std::deque<Character> ahead_;
  Place place_;
  bool follows_return_ = false;
};

inline bool is_digit(char32_t c) {
  return c >= '0' && c <= '9';
}
inline bool is_small(char32_t c) {
  return c >= 'a' && c <= 'z';
}
inline bool is_capital(char32_t c) {
  return c >= 'A' && c <= 'Z';
}
/// A tab, a form feed, or one of the spaces of Unicode that have a width.
inline bool is_blank(char32_t c) {
  return c == ' ' || c == '\t' || c == '\f' ||
         (c >= 0xA0 && ((c >= 0x2000 && c <= 0x200A) ||
                        std::u32string_view(U"\u00A0\u1680\u202F\u205F\u3000").find(c) !=
                            std::u32string_view::npos));
}
inline bool is_line_break(char32_t c) {
  return c == '\n' || c == '\r';
}

std::string to_utf8(char32_t code);

}  // namespace wordeq
