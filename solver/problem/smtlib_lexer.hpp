// The tokens of SMT-LIB 2.6.
#pragma once

#include "problem/source.hpp"

namespace wordeq {

struct SmtToken {
  /// `literal` is a decimal, hexadecimal or binary one.
  enum class Type { open, close, symbol, keyword, numeral, string, literal, end };

  Type type = Type::end;
  Place place;
  std::string text;  ///< a symbol has no bars here; a string has no text
  bool is_quoted = false;
  Word letters;

  bool is_reserved(std::string_view word) const {
    return type == Type::symbol && !is_quoted && text == word;
  }
  /// The token as SMT-LIB writes it.
  std::string spelling() const;
};

class SmtLexer {
 public:
  explicit SmtLexer(Source& source) : source_(source) {}

  const SmtToken& peek();
  SmtToken take();
  /// Takes a token of this type; otherwise fails, saying that `what` was expected.
  SmtToken expect(SmtToken::Type type, const std::string& what);
  /// Takes a token that will be ignored. It opens no list, since that could be a lost command.
  SmtToken take_attribute();
  /// Takes the list that follows, if there is one and the attribute is a keyword.
  void skip_list_after(const SmtToken& attribute);

  /// Takes one term, or one token that is no parenthesis, without looking into it.
  std::vector<SmtToken> take_term();
  /// These tokens come next. Nothing may have been peeked at.
  void replay(const std::vector<SmtToken>& tokens);

  /// Forgets all tokens, and skips to the end of the outermost list, whatever comes before that.
  void skip_command();
  /// Between commands: true if a closing parenthesis comes next.
  bool is_at_stray_close();
  /// From the start of the outermost list, or of a token outside any, to what was read last.
  Extent command_extent() const { return extent_from(command_start_); }
  /// The characters of the token that was read last, in UTF-8.
  std::string verbatim() const;
  const Source& source() const { return source_; }

  /// Between the two calls, the tokens that are taken are written down.
  void start_transcript() { transcript_ = ""; }
  std::string finish_transcript();

  [[noreturn]] void fail(Place place, const std::string& cause) const {
    source_.fail(place, cause);
  }
  [[noreturn]] void fail_expecting(const std::string& what);

 private:
  SmtToken scan();
  void skip_space();
  Extent extent_from(const Extent& start) const;
  std::string scan_quoted_symbol();

  Source& source_;
  std::optional<SmtToken> next_;
  std::vector<SmtToken> replayed_;  ///< the next one is the last
  std::vector<Place> unclosed_;
  std::optional<std::string> transcript_;
  Extent token_start_;
  Extent command_start_;
};

/// The tokens on one line, with a space where one is usual.
std::string spelling_of(std::span<const SmtToken> tokens);

/// A name as a symbol, with bars if it needs them.
std::string smt_symbol(const std::string& name);
/// Letters as a string literal that reads back as the same letters.
std::string smt_string(WordView letters);
/// A message in UTF-8 as a string literal on one line.
std::string smt_message(const std::string& text);

}  // namespace wordeq
