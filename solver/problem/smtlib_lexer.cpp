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

bool is_reserved_word(const std::string& name) {
  constexpr std::string_view reserved =
      " ! _ as BINARY DECIMAL exists forall HEXADECIMAL lambda let match NUMERAL par STRING assert"
      " check-sat check-sat-assuming declare-const declare-datatype declare-datatypes declare-fun"
      " declare-sort define-const define-fun define-fun-rec define-funs-rec define-sort echo exit"
      " get-assertions get-assignment get-info get-model get-option get-proof"
      " get-unsat-assumptions get-unsat-core get-value pop push reset reset-assertions set-info"
      " set-logic set-option ";
  return reserved.find(" " + name + " ") != std::string_view::npos;
}

void write_down(const SmtToken& token, std::string& text) {
  const bool is_tight = text.empty() || text.back() == '(' || token.type == Type::close;
  text += (is_tight ? "" : " ") + token.spelling();
}

}  // namespace

std::string smt_symbol(const std::string& name) {
  // Some solvers read -1 as a number.
  const std::size_t first = name.size() > 1 && name[0] == '-' ? 1 : 0;
  const bool is_simple =
      !name.empty() && !is_digit(static_cast<char32_t>(name[first])) && !is_reserved_word(name) &&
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

std::string smt_message(const std::string& text) {
  Word letters;
  for (Source source("", text); source.peek() != Source::end;) {
    const char32_t code = source.take();
    letters.push_back(Symbol::letter(code > Symbol::last_letter ? U'\uFFFD' : code));
  }
  return smt_string(letters);
}

std::string spelling_of(std::span<const SmtToken> tokens) {
  std::string text;
  for (const SmtToken& token : tokens) {
    write_down(token, text);
  }
  return text;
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
    write_down(token, *transcript_);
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

SmtToken SmtLexer::take_attribute() {
  if (peek().type == Type::open) {
    fail(peek().place, "did not expect '(' (is a ')' missing before it?)");
  }
  return take();
}

void SmtLexer::skip_list_after(const SmtToken& attribute) {
  if (attribute.type == Type::keyword && peek().type == Type::open) {
    take_term();
  }
}

/// A doubled quote inside a string is skipped as the end of one string and the start of another.
void SmtLexer::skip_command() {
  next_.reset();
  replayed_.clear();
  transcript_.reset();
  char32_t quote = 0;
  for (std::size_t depth = std::exchange(unclosed_, {}).size();
       depth > 0 && source_.peek() != Source::end;) {
    const char32_t c = source_.take();
    if (quote != 0) {
      quote = c == quote ? 0 : quote;
    } else if (c == '"' || c == '|') {
      quote = c;
    } else if (c == ';') {
      source_.skip_rest_of_line();
    } else {
      depth = depth + (c == '(' ? 1 : 0) - (c == ')' ? 1 : 0);
    }
  }
}

bool SmtLexer::is_at_stray_close() {
  skip_space();
  return source_.peek() == ')';
}

Extent SmtLexer::extent_from(const Extent& start) const {
  return {start.begin, source_.taken().size(), start.first_line, source_.place().line};
}

std::string SmtLexer::verbatim() const {
  std::string text;
  for (Source token = source_.excerpt(extent_from(token_start_)); token.peek() != Source::end;) {
    text += to_utf8(token.take());
  }
  return text;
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
  if (text.ends_with('\\')) {
    fail(start, "this symbol ends in a backslash, which does not escape a bar");
  }
  return text;
}

void SmtLexer::skip_space() {
  for (char32_t c = source_.peek(); c == ';' || is_blank(c) || is_line_break(c);
       c = source_.peek()) {
    if (source_.take() == ';') {
      source_.skip_rest_of_line();
    }
  }
}

/// Takes at least one character, even if it fails.
SmtToken SmtLexer::scan() {
  skip_space();
  SmtToken token;
  token.place = source_.place();
  token_start_ = {.begin = source_.taken().size(), .first_line = token.place.line};
  if (unclosed_.empty()) {
    command_start_ = token_start_;
  }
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
    token.type = Type::close;
    token.text = to_utf8(source_.take());
    if (unclosed_.empty()) {
      fail(token.place, "this ')' closes nothing");
    }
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
    const std::string character = source_.describe_next();
    source_.take();
    fail(token.place, "did not expect " + character);
  }
  return token;
}

}  // namespace wordeq
