#include "problem/weq_lexer.hpp"

#include "problem/weq.hpp"
#include "problem/weq_regular.hpp"

namespace wordeq {
namespace {

bool is_name_character(char32_t c) {
  return is_small(c) || is_capital(c) || is_digit(c);
}

class Lexer {
 public:
  Lexer(Source& source, Languages& languages, std::u32string_view generators)
      : source_(source), languages_(languages), generators_(generators) {}

  /// The last token is the end of the line.
  std::vector<WeqToken> next_line() {
    std::vector<WeqToken> tokens;
    for (bool follows_name = false; true;) {
      const char32_t c = source_.peek();
      if (is_blank(c)) {
        source_.take();
      } else if (c == '#' || c == Source::end || is_line_break(c)) {
        tokens.push_back({WeqToken::Type::line_end, source_.place(), "", {}});
        source_.skip_rest_of_line();
        source_.take();
        return tokens;
      } else if (!add_typeset(tokens)) {
        std::optional<WeqToken> keyword = follows_name ? std::nullopt : next_keyword();
        tokens.push_back(keyword ? std::move(*keyword) : next_token());
      }
      follows_name = is_small(c) || is_capital(c);
    }
  }

 private:
  /// Adds the tokens of a sign that stands for several, if one comes next: ∉, or an exponent.
  bool add_typeset(std::vector<WeqToken>& tokens) {
    const Place place = source_.place();
    const auto add = [&](WeqToken::Type type, const std::string& text) {
      tokens.push_back({type, place, text, {}});
    };
    if (source_.peek() < 0x80) {
      return false;
    }
    if (source_.accept(U"∉")) {
      add(WeqToken::Type::sign, "not");
      add(WeqToken::Type::sign, "in");
      return true;
    }
    const bool is_negative = source_.accept(U"⁻");
    const std::string number = source_.take_digits(U"⁰¹²³⁴⁵⁶⁷⁸⁹");
    if (number.empty() && is_negative) {
      source_.fail(source_.place(),
                   "expected a raised digit, but found " + source_.describe_next());
    }
    if (number.empty()) {
      return false;
    }
    add(WeqToken::Type::sign, "^");
    if (is_negative) {
      add(WeqToken::Type::sign, "-");
    }
    add(WeqToken::Type::number, number);
    return true;
  }

  std::optional<WeqToken> next_keyword() {
    std::string word;
    while (word.size() < 12 && is_name_character(source_.peek(word.size()))) {
      word += static_cast<char>(source_.peek(word.size()));
    }
    if (!is_weq_keyword(word)) {
      return std::nullopt;
    }
    if (word == "terms" || word == "monadic") {
      source_.fail(source_.place(), "'" + word +
                                        "' belongs at the top of a file with terms, which only "
                                        "'wordeq solve' takes (for these letters, write \"" +
                                        word + "\")");
    }
    return WeqToken{WeqToken::Type::sign, source_.place(), source_.take_while(is_small), {}};
  }

  WeqToken next_token() {
    const Place place = source_.place();
    const char32_t c = source_.peek();
    if (is_small(c)) {
      return {WeqToken::Type::letters, place, to_utf8(c), next_letters()};
    }
    if (c == '"') {
      return {WeqToken::Type::letters, place, "\"", source_.take_string(false)};
    }
    if (c == '/') {
      WeqToken token{WeqToken::Type::expression, place, "/", {}};
      token.language = read_regular_expression(source_, languages_, generators_, token.parameters);
      return token;
    }
    if (source_.accept(U"ε") || source_.accept(U"ϵ")) {
      return {WeqToken::Type::letters, place, "ε", {}};
    }
    if (is_capital(c)) {
      return {WeqToken::Type::variable, place, source_.take_variable(), {}};
    }
    if (is_digit(c)) {
      return {WeqToken::Type::number, place, source_.take_while(is_digit), {}};
    }
    const std::size_t offset = source_.taken().size();
    return {WeqToken::Type::sign, place, next_sign(), {}, {}, {}, offset};
  }

  /// The last letter of a row is a token of its own, since an exponent may follow it.
  Word next_letters() {
    Word letters{Symbol::letter(source_.take())};
    while (is_small(source_.peek()) && is_small(source_.peek(1))) {
      letters.push_back(Symbol::letter(source_.take()));
    }
    return letters;
  }

  std::string next_sign() {
    constexpr std::array<std::pair<std::u32string_view, const char*>, 11> spellings{{{U"<=", "<="},
                                                                                     {U"≤", "<="},
                                                                                     {U"⩽", "<="},
                                                                                     {U">=", ">="},
                                                                                     {U"≥", ">="},
                                                                                     {U"⩾", ">="},
                                                                                     {U"!=", "!="},
                                                                                     {U"≠", "!="},
                                                                                     {U"−", "-"},
                                                                                     {U"⋅", "·"},
                                                                                     {U"∈", "in"}}};
    const Place place = source_.place();
    for (const auto& [written, sign] : spellings) {
      if (source_.accept(written)) {
        return sign;
      }
    }
    const char32_t c = source_.peek();
    if (std::u32string_view(U"=<>|+-*^()·~[],").find(c) != std::u32string_view::npos) {
      return to_utf8(source_.take());
    }
    source_.fail(place, "did not expect " + source_.describe_next());
  }

  Source& source_;
  Languages& languages_;
  std::u32string_view generators_;
};

}  // namespace

WeqLine::WeqLine(Source& source, Languages& languages, std::u32string_view generators)
    : source_(&source), tokens_(Lexer(source, languages, generators).next_line()) {}

bool WeqLine::accept(std::string_view sign) {
  const bool is_there = is_next(WeqToken::Type::sign) && next().text == sign;
  next_ += is_there ? 1 : 0;
  return is_there;
}

void WeqLine::expect(bool is_there, const std::string& what) const {
  if (!is_there) {
    fail(next().place, "expected " + what + ", but found " +
                           (is_over() ? "the end of the line" : "'" + next().text + "'"));
  }
}

}  // namespace wordeq
