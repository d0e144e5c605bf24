#include "problem/source.hpp"

namespace wordeq {
namespace {

std::optional<char32_t> hex_value(char32_t c) {
  if (is_digit(c)) {
    return c - '0';
  }
  const char32_t small = c | 0x20U;
  return small >= 'a' && small <= 'f' ? std::optional<char32_t>(small - 'a' + 10) : std::nullopt;
}

bool is_surrogate(char32_t code) {
  return code >= 0xD800 && code <= 0xDFFF;
}

}  // namespace

std::string to_utf8(char32_t code) {
  if (code < 0x80) {
    return {static_cast<char>(code)};
  }
  std::string bytes;
  char32_t room_in_lead = 0x40;
  for (; code >= room_in_lead; code >>= 6U, room_in_lead >>= 1U) {
    bytes.insert(bytes.begin(), static_cast<char>(0x80U | (code & 0x3FU)));
  }
  return static_cast<char>((0x100 - 2 * room_in_lead) | code) + bytes;
}

bool Source::has_bytes(std::size_t count) {
  while (bytes_.size() < decoded_ + count && supply_) {
    const std::string more = supply_();
    bytes_ += more;
    if (more.empty()) {
      supply_ = nullptr;
    }
  }
  return bytes_.size() >= decoded_ + count;
}

char32_t Source::byte(std::size_t offset) const {
  return static_cast<unsigned char>(bytes_[decoded_ + offset]);
}

void Source::detect_encoding() {
  encoding_ = Encoding::utf8;
  if (!has_bytes(1) || byte(0) < 0xEF || !has_bytes(2)) {
    return;
  }
  if (byte(0) + byte(1) == 0xFF + 0xFE) {
    encoding_ = byte(0) == 0xFF ? Encoding::utf16_little : Encoding::utf16_big;
    decoded_ = 2;
  } else if (has_bytes(3) && bytes_.starts_with("\xEF\xBB\xBF")) {
    decoded_ = 3;
  }
  taken_ = decoded_;
}

char32_t Source::decode_utf8() {
  const char32_t lead = byte(0);
  ++decoded_;
  if (lead < 0xC2 || lead > 0xF4) {
    return lead < 0x80 ? lead : invalid;
  }
  const std::size_t more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
  char32_t code = lead & (0x7FU >> (more + 1));
  for (std::size_t i = 0; i < more; ++i, ++decoded_) {
    if (!has_bytes(1) || byte(0) >> 6U != 2) {
      return invalid;
    }
    code = code * 64 + byte(0) % 64;
  }
  const bool is_valid = code <= 0x10FFFF && !is_surrogate(code) && to_utf8(code).size() == more + 1;
  return is_valid ? code : invalid;
}

char32_t Source::decode_utf16() {
  const auto next_unit = [&] {
    const std::size_t high = encoding_ == Encoding::utf16_big ? 0 : 1;
    return static_cast<char32_t>(byte(high) * 256 + byte(1 - high));
  };
  if (!has_bytes(2)) {
    ++decoded_;
    return invalid;
  }
  const char32_t first = next_unit();
  decoded_ += 2;
  if (!is_surrogate(first)) {
    return first;
  }
  const char32_t second = has_bytes(2) ? next_unit() : 0;
  if (first >= 0xDC00 || !is_surrogate(second) || second < 0xDC00) {
    return invalid;
  }
  decoded_ += 2;
  return 0x10000 + (first - 0xD800) * 1024 + (second - 0xDC00);
}

char32_t Source::peek(std::size_t ahead) {
  if (encoding_ == Encoding::undetected) {
    detect_encoding();
  }
  while (ahead_.size() <= ahead) {
    if (!has_bytes(1)) {
      return end;
    }
    const char32_t code = encoding_ == Encoding::utf8 ? decode_utf8() : decode_utf16();
    ahead_.push_back({code, decoded_});
  }
  return ahead_[ahead].code;
}

char32_t Source::take() {
  const char32_t code = peek();
  if (code == end) {
    return end;
  }
  taken_ = ahead_.front().end_offset;
  ahead_.pop_front();
  if (!is_line_break(code)) {
    ++place_.column;
  } else if (code == '\r' || !follows_return_) {
    place_ = {place_.line + 1, 1};
  }
  follows_return_ = code == '\r';
  return code;
}

bool Source::accept(std::u32string_view text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (peek(i) != text[i]) {
      return false;
    }
  }
  for (std::size_t i = 0; i < text.size(); ++i) {
    take();
  }
  return true;
}

std::string Source::take_while(bool (*wanted)(char32_t)) {
  std::string text;
  while (wanted(peek())) {
    text += static_cast<char>(take());
  }
  return text;
}

std::string Source::take_digits(std::u32string_view written) {
  std::string number;
  while (written.find(peek()) != std::u32string_view::npos) {
    number += static_cast<char>('0' + written.find(take()));
  }
  return number;
}

std::string Source::take_variable() {
  std::string name = to_utf8(take());
  name += take_while(is_digit);
  return name + take_digits(U"₀₁₂₃₄₅₆₇₈₉");
}

void Source::skip_rest_of_line() {
  while (peek() != end && !is_line_break(peek())) {
    take();
  }
}

/// \uXXXX, or \u{X} to \u{2XXXX}. Anything else that starts with a backslash is plain text.
std::optional<char32_t> Source::take_escape() {
  if (peek() != '\\' || peek(1) != 'u') {
    return std::nullopt;
  }
  const bool has_braces = peek(2) == '{';
  const std::size_t first = has_braces ? 3 : 2;
  std::size_t size = 0;
  char32_t code = 0;
  for (; size < (has_braces ? 5U : 4U) && hex_value(peek(first + size)); ++size) {
    code = code * 16 + *hex_value(peek(first + size));
  }
  const bool is_complete = has_braces ? size > 0 && peek(first + size) == '}' : size == 4;
  if (!is_complete || code > Symbol::last_letter) {
    return std::nullopt;
  }
  for (std::size_t i = 0; i < first + size + (has_braces ? 1 : 0); ++i) {
    take();
  }
  return code;
}

Word Source::take_string(bool is_multiline) {
  const Place start = place_;
  take();
  Word letters;
  std::string error;
  while (peek() != '"' || peek(1) == '"') {
    if (peek() == end || (!is_multiline && is_line_break(peek()))) {
      throw TextError(error.empty() ? located(start, "this string has no closing quote") : error);
    }
    if (peek() > Symbol::last_letter && error.empty()) {
      error = located(place_, "a string cannot hold " + describe_next());
    }
    const std::optional<char32_t> escaped = take_escape();
    const char32_t code = escaped ? *escaped : take();
    if (!escaped && code == '"') {
      take();
    }
    letters.push_back(Symbol::letter(code));
  }
  take();
  if (!error.empty()) {
    throw TextError(error);
  }
  return letters;
}

Source Source::excerpt(const Extent& extent) const {
  Source part(name_, bytes_.substr(extent.begin, extent.end - extent.begin));
  part.encoding_ = encoding_;
  return part;
}

std::string Source::encoded(std::u32string_view text) const {
  std::string bytes;
  for (const char32_t code : text) {
    const auto high = static_cast<char>(code / 256);
    const auto low = static_cast<char>(code % 256);
    if (encoding_ == Encoding::utf16_big || encoding_ == Encoding::utf16_little) {
      bytes += encoding_ == Encoding::utf16_big ? std::string{high, low} : std::string{low, high};
    } else {
      bytes += to_utf8(code);
    }
  }
  return bytes;
}

std::string Source::located(Place place, const std::string& cause) const {
  return name_ + ":" + std::to_string(place.line) + ":" + std::to_string(place.column) + ": " +
         cause;
}

void Source::fail(Place place, const std::string& cause) const {
  throw TextError(located(place, cause));
}

std::string Source::describe_next() {
  const char32_t code = peek();
  if (code == end || is_line_break(code)) {
    return code == end ? "the end of the input" : "the end of the line";
  }
  if (code == invalid) {
    return "bytes that are not UTF-8 (save the file as UTF-8)";
  }
  if (code == 0) {
    return "a zero byte (save the file as UTF-8, or as UTF-16 with a byte-order mark)";
  }
  if (code == U'“' || code == U'”' || code == U'„') {
    return "a curly quote (write \" instead)";
  }
  if (code > ' ' && code < 0x7F) {
    return "'" + to_utf8(code) + "'";
  }
  std::string name;
  for (char32_t rest = code; rest != 0 || name.size() < 4; rest /= 16) {
    name.insert(name.begin(), std::string_view("0123456789ABCDEF")[rest % 16]);
  }
  return "the character U+" + name + (code > 0xA0 ? " (" + to_utf8(code) + ")" : "");
}

}  // namespace wordeq
