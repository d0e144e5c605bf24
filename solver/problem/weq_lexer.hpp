// Cuts a .weq file into lines of tokens.
#pragma once

#include "automata/languages.hpp"
#include "problem/source.hpp"

namespace wordeq {

struct WeqToken {
  enum class Type { letters, variable, number, sign, expression, line_end };

  Type type = Type::line_end;
  Place place;
  std::string text;  ///< for a sign, its ASCII spelling; a keyword counts as a sign
  Word letters;
  Language language{};
  std::vector<std::string> parameters{};  ///< of the expression, by their numbers in it
  std::size_t offset = 0;                 ///< of a sign, in bytes
};

/// One line, and how far it has been read. The last token is the end of the line.
class WeqLine {
 public:
  /// Takes the line from the source. Unless `generators` is empty, the line is about their group.
  WeqLine(Source& source, Languages& languages, std::u32string_view generators);

  const WeqToken& next() const { return tokens_[next_]; }
  const WeqToken& take() { return tokens_[next_++]; }
  std::span<const WeqToken> rest() const { return std::span(tokens_).subspan(next_); }
  bool is_next(WeqToken::Type type) const { return next().type == type; }
  bool is_over() const { return is_next(WeqToken::Type::line_end); }
  /// Takes this sign if it comes next.
  bool accept(std::string_view sign);
  /// Fails at the next token, unless `is_there`.
  void expect(bool is_there, const std::string& what) const;
  [[noreturn]] void fail(Place place, const std::string& cause) const {
    source_->fail(place, cause);
  }

 private:
  const Source* source_;
  std::vector<WeqToken> tokens_;
  std::size_t next_ = 0;
};

}  // namespace wordeq
