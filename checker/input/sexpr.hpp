// S-expressions of SMT-LIB 2.6, read without recursion.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "input/text.hpp"

namespace checker {

struct Sexpr {
  /// `other` is a keyword or a literal of a kind that no supported term uses.
  enum class Type : std::uint8_t { list, symbol, numeral, string, other };

  Type type = Type::list;
  std::size_t offset = 0;
  std::string text;  ///< a symbol without its bars, or the token as it is written
  bool has_bars = false;
  Word letters;  ///< the value of a string
  std::vector<const Sexpr*> items;

  /// True for this reserved word. With bars it would be an ordinary symbol.
  bool is_reserved(std::string_view word) const {
    return type == Type::symbol && !has_bars && text == word;
  }
  const Sexpr& operator[](std::size_t i) const { return *items.at(i); }
  /// Items that are skipped must not hide a command. So from this one on, which is not the first, a
  /// list has to be the value of a keyword.
  void require_attributes(std::size_t from, const Cursor& cursor) const;
};

/// Reads the next expression into `storage`, as its first element. False at the end of the text.
bool read_sexpr(Cursor& cursor, std::deque<Sexpr>& storage);

}  // namespace checker
