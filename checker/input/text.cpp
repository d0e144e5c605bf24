#include "input/text.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>

namespace checker {
namespace {

void append_utf8(std::string& text, std::uint32_t code) {
  const unsigned tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<std::uint32_t, 4> lead{0x00, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(lead.at(tail) | (code >> (6 * tail)));
  for (unsigned i = tail; i-- > 0;) {
    text += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
  }
}

/// What is not valid UTF-16 becomes something that is not valid UTF-8.
std::string from_utf16(std::string_view bytes, bool is_big_endian) {
  const auto unit = [&](std::size_t i) -> std::uint32_t {
    const auto first = static_cast<unsigned char>(bytes[i]);
    const auto second = static_cast<unsigned char>(bytes[i + 1]);
    return is_big_endian ? first * 256U + second : second * 256U + first;
  };
  std::string text;
  for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
    std::uint32_t code = unit(i);
    if (code >> 10U == 0x36 && i + 3 < bytes.size() && unit(i + 2) >> 10U == 0x37) {
      i += 2;
      code = 0x10000 + ((code & 0x3FFU) << 10U) + (unit(i) & 0x3FFU);
    }
    append_utf8(text, code);
  }
  return bytes.size() % 2 == 0 ? text : text + '\xFF';
}

}  // namespace

std::string read_file(const std::string& path) {
  std::error_code has_no_size;
  const std::uintmax_t size = std::filesystem::file_size(path, has_no_size);
  file_limit.enforce(has_no_size ? 0 : size);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             std::fclose);
  std::string bytes;
  std::array<char, 1U << 14U> chunk{};
  while (file && std::feof(file.get()) == 0 && std::ferror(file.get()) == 0) {
    bytes.append(chunk.data(), std::fread(chunk.data(), 1, chunk.size(), file.get()));
    file_limit.enforce(bytes.size());
  }
  if (!file || std::ferror(file.get()) != 0) {
    throw InputError(path + ": " + std::generic_category().message(errno));
  }
  return bytes;
}

std::string decoded(std::string bytes) {
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
    return from_utf16(std::string_view(bytes).substr(2), bytes[0] == '\xFE');
  }
  if (bytes.starts_with("\xEF\xBB\xBF")) {
    bytes.erase(0, 3);
  }
  return bytes;
}

bool Cursor::accept(std::string_view token) {
  const bool found = token.starts_with(peek()) && rest().starts_with(token);
  advance(found ? token.size() : 0);
  return found;
}

std::string_view Cursor::take_any_of(std::string_view characters) {
  const std::string_view run = rest().substr(0, rest().find_first_not_of(characters));
  advance(run.size());
  return run;
}

std::string Cursor::take_digits(const Digits& written) {
  std::string number;
  const auto is_next = [&](std::string_view digit) { return accept(digit); };
  for (const auto* digit = written.begin(); digit != written.end() && !at_ascii();) {
    digit = std::find_if(written.begin(), written.end(), is_next);
    number += digits.substr(digit - written.begin(), 1);
  }
  return number;
}

void Cursor::skip_blanks() {
  static constexpr std::array<std::string_view, 16> wide{
      "\u00A0", "\u1680", "\u2000", "\u2001", "\u2002", "\u2003", "\u2004", "\u2005",
      "\u2006", "\u2007", "\u2008", "\u2009", "\u200A", "\u202F", "\u205F", "\u3000"};
  const auto is_next = [&](std::string_view blank) { return accept(blank); };
  do {
    take_any_of(" \t\f");
  } while (!at_ascii() && std::ranges::any_of(wide, is_next));
}

void Cursor::skip_space() {
  do {
    skip_blanks();
  } while (!take_any_of("\r\n").empty());
}

void Cursor::skip_comment() {
  advance(std::min(rest().find_first_of("\r\n"), rest().size()));
}

std::uint32_t Cursor::take_character() {
  const auto lead = static_cast<unsigned char>(peek());
  const unsigned tail = lead < 0x80 ? 0 : lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
  std::uint32_t code = tail == 0 ? lead : lead & (0x3FU >> tail);
  for (const char byte : rest().substr(1, tail)) {
    code = (code << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  std::string shortest;
  append_utf8(shortest, code);
  if ((code >= 0xD800 && code < 0xE000) || code > 0x10FFFF || !accept(shortest)) {
    fail("these bytes are not UTF-8 (save the file as UTF-8)");
  }
  return code;
}

/// The escapes are \u with four hex digits, and \u{...} with one to five, up to 2FFFF.
bool Cursor::take_escape(Word& word) {
  const std::size_t start = offset_;
  if (!accept("\\u")) {
    return false;
  }
  const bool is_braced = accept("{");
  std::string_view hex = rest().substr(0, is_braced ? 5 : 4);
  hex = hex.substr(0, hex.find_first_not_of(hex_digits));
  advance(hex.size());
  if (is_braced ? !hex.empty() && accept("}") : hex.size() == 4) {
    const auto code = static_cast<std::uint32_t>(std::stoul(std::string(hex), nullptr, 16));
    if (code <= last_letter) {
      word.push_back(Item::letter(code));
      return true;
    }
  }
  offset_ = start;
  return false;
}

Word Cursor::take_string() {
  const std::size_t start = offset_;
  advance();
  for (Word word; !at_end();) {
    if (accept("\"\"")) {
      word.push_back(Item::letter('"'));
    } else if (accept("\"")) {
      return word;
    } else if (!take_escape(word)) {
      word.push_back(Item::letter(take_character()));
      fail_if(word.back().index > last_letter, start, "the string has a character beyond U+2FFFF");
    }
  }
  fail(start, "the string is never closed");
}

std::string Cursor::describe_next() const {
  if (at_end() || peek() == '\r' || peek() == '\n') {
    return "the end of the line";
  }
  const std::uint32_t code = Cursor(*this).take_character();
  if (code == 0) {
    return "a zero byte (save the file as UTF-8, or as UTF-16 with a byte-order mark)";
  }
  if (code >= 0x201C && code <= 0x201E) {
    return "a curly quote (write \" instead)";
  }
  const std::string hex = mpz_class(code).get_str(-16);
  return code > ' ' && code <= '~'
             ? std::string{'\'', peek(), '\''}
             : "the character U+" + std::string(4 - std::min(hex.size(), 4UL), '0') + hex;
}

std::string Cursor::place(std::size_t offset) const {
  std::size_t line = 1;
  std::size_t column = 1;
  for (std::size_t i = 0; i < std::min(offset, text_.size()); ++i) {
    if (text_[i] == '\n' || (text_[i] == '\r' && !text_.substr(i).starts_with("\r\n"))) {
      ++line;
      column = 1;
    } else if ((static_cast<unsigned char>(text_[i]) & 0xC0U) != 0x80) {
      ++column;
    }
  }
  return name_ + ":" + std::to_string(line) + ":" + std::to_string(column);
}

void Cursor::fail(std::size_t offset, const std::string& cause) const {
  throw InputError(place(offset) + ": " + cause);
}

}  // namespace checker
