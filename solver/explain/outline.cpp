#include "explain/outline.hpp"

#include <sstream>

#include "problem/source.hpp"
#include "solutions/notation.hpp"

namespace wordeq::explain {
namespace {

constexpr std::size_t longest_shared_line = 72;

bool is_unsafe(char32_t code) {
  return code < ' ' || (code >= 0x7F && code <= 0x9F) || code == 0x61C ||
         (code >= 0x200B && code <= 0x200F) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2060 && code <= 0x2069) || code == 0xFEFF || (code & 0xFFFEU) == 0xFFFE;
}

/// The pieces between which a line may be broken.
std::vector<std::string> unbroken_pieces(const Text& text, std::size_t width) {
  std::vector<std::string> pieces(1);
  for (const Span& span : text.spans) {
    const bool is_kept = span.is_formula && span.text.size() <= width;
    bool is_quoted = false;
    for (const char character : span.text) {
      is_quoted = is_quoted != (span.is_formula && character == '"');
      if (character == ' ' && !is_kept && !is_quoted) {
        pieces.emplace_back();
      } else {
        pieces.back() += character;
      }
    }
  }
  return pieces;
}

}  // namespace

Text& Text::operator+=(const Text& more) {
  spans.insert(spans.end(), more.spans.begin(), more.spans.end());
  return *this;
}

std::string Text::plain() const {
  std::string all;
  for (const Span& span : spans) {
    all += span.text;
  }
  return all;
}

Text say(std::string_view pattern, std::initializer_list<Text> arguments) {
  Text text;
  for (const Text& argument : arguments) {
    const std::size_t place = pattern.find("{}");
    text.spans.push_back({std::string(pattern.substr(0, place))});
    text += argument;
    pattern = pattern.substr(place).substr(2);
  }
  text.spans.push_back({std::string(pattern)});
  return text;
}

Text listing(const std::vector<Text>& texts, const char* last_separator) {
  constexpr std::size_t most_listed = 12;
  Text all;
  for (std::size_t i = 0; i < texts.size(); ++i) {
    all += i == 0 ? Text() : i + 1 == texts.size() || i == most_listed ? last_separator : ", ";
    if (i == most_listed && i + 1 < texts.size()) {
      return all += say("{} more", {texts.size() - i});
    }
    all += texts[i];
  }
  return all;
}

Text counted(std::size_t count, const std::string& noun) {
  return Span{std::to_string(count) + " " + noun + (count == 1 ? "" : "s")};
}

void Block::display(const std::vector<std::string>& formulas) {
  const std::string shared = joined(formulas, ",  ");
  const bool fits = !formulas.empty() && shared.size() <= longest_shared_line;
  for (const std::string& formula : fits ? std::vector{shared} : formulas) {
    lines.push_back({formula, Line::Kind::formula});
  }
}

Anchor Outline::new_anchors(std::size_t count) {
  anchors += count;
  return Anchor{anchors - count + 1};
}

std::string visible(const std::string& bytes) {
  std::string text;
  // The space keeps the first bytes from being taken for a byte-order mark.
  for (Source source("", " " + bytes); source.peek() != Source::end;) {
    const char32_t code = source.take();
    if (code == Source::invalid || !is_unsafe(code)) {
      text += to_utf8(code == Source::invalid ? U'\uFFFD' : code);
    } else {
      std::ostringstream escape;
      escape << "\\u{" << std::hex << static_cast<std::uint32_t>(code) << "}";
      text += escape.str();
    }
  }
  return text.substr(1);
}

std::string clipped(std::string text, std::size_t most) {
  if (text.size() <= most) {
    return text;
  }
  while (most > 0 && (static_cast<unsigned char>(text[most]) & 0xC0U) == 0x80) {
    --most;
  }
  return text.substr(0, most) + " ...";
}

std::vector<std::string> wrapped(const Text& text, std::size_t width) {
  std::vector<std::string> lines;
  for (const std::string& piece : unbroken_pieces(text, width)) {
    if (lines.empty() || lines.back().size() + 1 + piece.size() > width) {
      lines.push_back(piece);
    } else {
      lines.back() += " " + piece;
    }
  }
  return lines;
}

}  // namespace wordeq::explain
