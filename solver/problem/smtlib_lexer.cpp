#include "problem/smtlib_lexer.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

namespace wordeq {
namespace {

using Type = SmtToken::Type;

bool is_symbol_character(char32_t c) {
  return is_small(c) || is_capital(c) || is_digit(c) ||
         std::u32string_view(U"+-/*=%?!.$_~&^<>@").find(c) != std::u32string_view::npos;
}

}  // namespace

std::string smt_symbol(const std::string& name) {
  constexpr std::array<std::string_view, 8> reserved{"let",    "!",      "_",     "as",
                                                     "forall", "exists", "match", "par"};
  const bool is_simple =
      !name.empty() && !is_digit(static_cast<char32_t>(name[0])) &&
      std::ranges::count(reserved, name) == 0 &&
      std::ranges::all_of(name, [](unsigned char c) { return is_symbol_character(c); });
  return is_simple ? name : "|" + name + "|";
}

std::string smt_string(WordView letters) {
  std::string text = "\"";
  for (const Symbol letter : letters) {
    const std::uint32_t code = letter.index();
    if (code == '"') {
      text += "\"\"";
    } else if (code >= ' ' && code <= '~' && code != '\\') {
      text += static_cast<char>(code);
    } else {
      std::array<char, 8> hex{};
      text += "\\u{" +
              std::string(hex.data(), std::to_chars(hex.begin(), hex.end(), code, 16).ptr) + "}";
    }
  }
  return text + "\"";
}

std::string SmtToken::spelling() const {
  if (type == Type::string) {
    return smt_string(letters);
  }
  return is_quoted ? "|" + text + "|" : text;
}

const SmtToken& SmtLexer::peek() {
  if (!replayed_.empty()) {
    return replayed_.back();
  }
  if (!next_) {
    next_ = scan();
  }
  return *next_;
}

SmtToken SmtLexer::take() {
  if (!replayed_.empty()) {
    SmtToken token = std::move(replayed_.back());
    replayed_.pop_back();
    return token;
  }
  peek();
  SmtToken token = *std::exchange(next_, std::nullopt);
  if (transcript_) {
    const bool is_tight =
        transcript_->empty() || transcript_->back() == '(' || token.type == Type::close;
    *transcript_ += (is_tight ? "" : " ") + token.spelling();
  }
  return token;
}

std::vector<SmtToken> SmtLexer::take_term() {
  if (peek().type == Type::close) {
    fail_expecting("a term");
  }
  std::vector<SmtToken> tokens;
  std::size_t depth = 0;
  do {
    const Type type = tokens.emplace_back(take()).type;
    depth = depth + (type == Type::open ? 1 : 0) - (type == Type::close ? 1 : 0);
  } while (depth > 0);
  return tokens;
}

void SmtLexer::replay(const std::vector<SmtToken>& tokens) {
  replayed_.insert(replayed_.end(), tokens.rbegin(), tokens.rend());
}

std::string SmtLexer::finish_transcript() {
  return std::exchange(transcript_, std::nullopt).value_or("");
}

SmtToken SmtLexer::expect(Type type, const std::string& what) {
  if (peek().type != type) {
    fail_expecting(what);
  }
  return take();
}

void SmtLexer::fail_expecting(const std::string& what) {
  fail(peek().place, "expected " + what + ", but found '" + peek().spelling().substr(0, 40) + "'");
}

void SmtLexer::skip_to_close() {
  for (std::size_t depth = 1; depth > 0;) {
    const Type type = take().type;
    depth = depth + (type == Type::open ? 1 : 0) - (type == Type::close ? 1 : 0);
  }
}

/// Bytes that are not UTF-8 become Source::invalid's marker, 0xFF, which no name may hold.
std::string SmtLexer::scan_quoted_symbol() {
  const Place start = source_.place();
  source_.take();
  std::string text;
  for (char32_t c = source_.take(); c != '|'; c = source_.take()) {
    if (c == Source::end) {
      fail(start, "this symbol has no closing bar");
    }
    text += c == Source::invalid ? "\xFF" : to_utf8(c);
  }
  return text;
}

SmtToken SmtLexer::scan() {
  for (char32_t c = source_.peek(); c == ';' || is_blank(c) || is_line_break(c);
       c = source_.peek()) {
    if (source_.take() == ';') {
      source_.skip_rest_of_line();
    }
  }
  SmtToken token;
  token.place = source_.place();
  const char32_t c = source_.peek();
  if (c == Source::end) {
    if (!unclosed_.empty()) {
      fail(unclosed_.front(), "this '(' is never closed");
    }
  } else if (c == '(') {
    token.type = Type::open;
    token.text = to_utf8(source_.take());
    unclosed_.push_back(token.place);
  } else if (c == ')') {
    if (unclosed_.empty()) {
      fail(token.place, "this ')' closes nothing");
    }
    token.type = Type::close;
    token.text = to_utf8(source_.take());
    unclosed_.pop_back();
  } else if (c == '"') {
    token.type = Type::string;
    token.letters = source_.take_string(true);
  } else if (c == '|') {
    token.type = Type::symbol;
    token.is_quoted = true;
    token.text = scan_quoted_symbol();
  } else if (c == ':' || c == '#') {
    token.type = c == ':' ? Type::keyword : Type::literal;
    token.text = to_utf8(source_.take());
    token.text += source_.take_while(is_symbol_character);
  } else if (is_symbol_character(c)) {
    token.text = source_.take_while(is_symbol_character);
    const bool is_numeral = std::ranges::all_of(token.text, is_digit);
    token.type = is_numeral ? Type::numeral : is_digit(c) ? Type::literal : Type::symbol;
  } else {
    fail(token.place, "did not expect " + source_.describe_next());
  }
  return token;
}

}  // namespace wordeq
