#include "problem/weq.hpp"

#include <algorithm>
#include <map>

#include "problem/formulas.hpp"
#include "problem/weq_regular.hpp"

namespace wordeq {
namespace {

constexpr std::size_t deepest_parentheses = 1000;

struct Token {
  enum class Type { letters, variable, number, sign, expression, line_end };

  Type type = Type::line_end;
  Place place;
  std::string text;  ///< for a sign, its ASCII spelling; a keyword counts as a sign
  Word letters;
  Language language{};
};

bool is_name_character(char32_t c) {
  return is_small(c) || is_capital(c) || is_digit(c);
}

/// Cuts a source into lines of tokens.
class Lexer {
 public:
  Lexer(Source& source, Languages& languages) : source_(source), languages_(languages) {}

  /// The last token is the end of the line.
  std::vector<Token> next_line() {
    std::vector<Token> tokens;
    for (bool follows_name = false; true;) {
      const char32_t c = source_.peek();
      if (is_blank(c)) {
        source_.take();
      } else if (c == '#' || c == Source::end || is_line_break(c)) {
        tokens.push_back({Token::Type::line_end, source_.place(), "", {}});
        source_.skip_rest_of_line();
        source_.take();
        return tokens;
      } else {
        std::optional<Token> keyword = follows_name ? std::nullopt : next_keyword();
        tokens.push_back(keyword ? std::move(*keyword) : next_token());
      }
      follows_name = is_small(c) || is_capital(c);
    }
  }

 private:
  std::optional<Token> next_keyword() {
    std::string word;
    while (word.size() < 12 && is_name_character(source_.peek(word.size()))) {
      word += static_cast<char>(source_.peek(word.size()));
    }
    if (!is_weq_keyword(word)) {
      return std::nullopt;
    }
    if (word != "or" && word != "in" && word != "not" && word != "alphabet") {
      source_.fail(source_.place(),
                   "'" + word + "' is not supported (for these letters, write \"" + word + "\")");
    }
    return Token{Token::Type::sign, source_.place(), source_.take_while(is_small), {}};
  }

  Token next_token() {
    const Place place = source_.place();
    const char32_t c = source_.peek();
    if (is_small(c)) {
      return {Token::Type::letters, place, to_utf8(c), next_letters()};
    }
    if (c == '"') {
      return {Token::Type::letters, place, "\"", source_.take_string(false)};
    }
    if (c == '/') {
      return {
          Token::Type::expression, place, "/", {}, read_regular_expression(source_, languages_)};
    }
    if (source_.accept(U"ε")) {
      return {Token::Type::letters, place, "ε", {}};
    }
    if (is_capital(c)) {
      const std::string capital = to_utf8(source_.take());
      return {Token::Type::variable, place, capital + source_.take_while(is_digit), {}};
    }
    if (is_digit(c)) {
      return {Token::Type::number, place, source_.take_while(is_digit), {}};
    }
    return {Token::Type::sign, place, next_sign(), {}};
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
    if (source_.accept(U"<=") || source_.accept(U"≤")) {
      return "<=";
    }
    if (source_.accept(U">=") || source_.accept(U"≥")) {
      return ">=";
    }
    const Place place = source_.place();
    if (source_.accept(U"!=") || source_.accept(U"≠")) {
      return "!=";
    }
    const char32_t c = source_.peek();
    if (std::u32string_view(U"=<>|+-*^()·").find(c) != std::u32string_view::npos) {
      return to_utf8(source_.take());
    }
    const bool is_planned = c == '~' || c == '[';
    source_.fail(place, is_planned ? source_.describe_next() + " is not supported"
                                   : "did not expect " + source_.describe_next());
  }

  Source& source_;
  Languages& languages_;
};

class Parser {
 public:
  Parser(Source& source, Store& store) : source_(source), store_(store) {}

  Problem parse() {
    Languages& languages = store_.languages();
    Lexer lexer(source_, languages);
    while (source_.peek() != Source::end) {
      line_ = lexer.next_line();
      next_ = 0;
      if (accept("alphabet")) {
        parse_alphabet();
      } else if (line_.size() > 1) {
        parse_line();
      }
    }
    if (assertions_.empty()) {
      source_.fail(source_.place(), "there is no equation or constraint in the file");
    }
    for (std::size_t i = 0; alphabet_ && i < declarations_.size(); ++i) {
      const Word variable{Symbol::of(declarations_[i].unknown)};
      assertions_.push_back(formulas_.atom(Membership{variable, *alphabet_}));
    }
    Problem problem = formulas_.problem_of(assertions_, languages);
    problem.declarations = std::move(declarations_);
    return problem;
  }

 private:
  const Token& token() const { return line_[next_]; }

  bool accept(std::string_view sign) {
    const bool is_next = token().type == Token::Type::sign && token().text == sign;
    next_ += is_next ? 1 : 0;
    return is_next;
  }

  void expect(bool is_there, const std::string& what) const {
    if (!is_there) {
      const bool is_end = token().type == Token::Type::line_end;
      source_.fail(token().place, "expected " + what + ", but found " +
                                      (is_end ? "the end of the line" : "'" + token().text + "'"));
    }
  }

  void parse_alphabet() {
    if (alphabet_ || !assertions_.empty()) {
      source_.fail(line_.front().place, "'alphabet' comes once, before the first fact");
    }
    std::vector<Language> letters;
    for (; token().type == Token::Type::letters && token().text != "ε"; ++next_) {
      for (const Symbol letter : token().letters) {
        letters.push_back(store_.languages().range(letter.index(), letter.index()));
      }
    }
    expect(!letters.empty() && token().type == Token::Type::line_end,
           "a small letter or a quoted string");
    alphabet_ = store_.languages().repetition(store_.languages().either(letters), 0, std::nullopt);
  }

  void parse_line() {
    std::vector<FormulaId> facts;
    do {
      facts.push_back(is_about_lengths() ? parse_comparison() : parse_fact_about_word());
    } while (accept("or"));
    expect(token().type == Token::Type::line_end, "the end of the line");
    assertions_.push_back(formulas_.any_of(std::move(facts)));
  }

  bool is_about_lengths() const {
    const Token& first =
        *std::ranges::find_if(std::span(line_).subspan(next_), [](const Token& each) {
          constexpr std::array<std::string_view, 6> neutral{"+", "-", "*", "·", "=", "!="};
          return each.type != Token::Type::number && std::ranges::count(neutral, each.text) == 0;
        });
    return first.type == Token::Type::sign && first.text.find_first_of("|<>") == 0;
  }

  FormulaId parse_comparison() {
    const Term left = parse_sum();
    const bool is_negated = accept("!=");
    const Relation relation = is_negated ? Relation::equal : parse_relation();
    const FormulaId atom = formulas_.atom(relate(left, relation, parse_sum()));
    return is_negated ? !atom : atom;
  }

  FormulaId parse_fact_about_word() {
    Word left = parse_word(0);
    if (const bool is_negated = accept("!="); is_negated || accept("=")) {
      const FormulaId atom = formulas_.atom(Equation{std::move(left), parse_word(0)});
      return is_negated ? !atom : atom;
    }
    const bool is_negated = accept("not");
    expect(accept("in"), is_negated ? "'in'" : "'=', '!=', 'in' or 'not in'");
    expect(token().type == Token::Type::expression, "a regular expression between slashes");
    const FormulaId atom = formulas_.atom(Membership{std::move(left), line_[next_++].language});
    return is_negated ? !atom : atom;
  }

  Relation parse_relation() {
    constexpr std::array spellings{"<", "<=", "=", ">=", ">"};
    const auto* const found =
        std::ranges::find_if(spellings, [&](const char* sign) { return accept(sign); });
    expect(found != spellings.end(), "one of = != < <= > >=");
    return static_cast<Relation>(found - spellings.begin());
  }

  Term parse_sum() {
    Term sum;
    for (int sign = accept("-") ? -1 : 1; sign != 0; sign = accept("+")   ? 1
                                                            : accept("-") ? -1
                                                                          : 0) {
      Integer factor = sign;
      bool may_be_number = false;
      if (token().type == Token::Type::number) {
        factor = factor * Integer::from_decimal(line_[next_++].text);
        may_be_number = !accept("*") && !accept("·");
      }
      if (accept("|")) {
        sum.add(factor, store_.length(parse_word(0)));
        expect(accept("|"), "'|'");
      } else {
        expect(may_be_number, "a number or a length such as |X|");
        sum.constant += factor;
      }
    }
    return sum;
  }

  Word parse_word(std::size_t depth) {
    if (depth > deepest_parentheses) {
      source_.fail(token().place, "parentheses are nested more than 1000 deep");
    }
    Word word;
    const std::size_t first = next_;
    while (std::optional<Word> factor = parse_factor(depth)) {
      if (accept("^")) {
        expect(token().type == Token::Type::number, "an exponent (0, 1, 2, ...)");
        factor = store_.power(*factor, Integer::from_decimal(line_[next_++].text));
      }
      append(word, *factor);
      accept("·");
    }
    expect(next_ > first, "a word (1 is the empty word)");
    return word;
  }

  std::optional<Word> parse_factor(std::size_t depth) {
    if (accept("(")) {
      Word inner = parse_word(depth + 1);
      expect(accept(")"), "')'");
      return inner;
    }
    switch (token().type) {
      case Token::Type::variable:
        return Word{variable(line_[next_++].text)};
      case Token::Type::number:
        expect(token().text == "1", "a word (digits need quotes, as in \"42\")");
        [[fallthrough]];
      case Token::Type::letters:
        return line_[next_++].letters;
      default:
        return std::nullopt;
    }
  }

  Symbol variable(const std::string& name) {
    if (!variables_.contains(name)) {
      const Unknown unknown(Unknown::Kind::length, variables_.size());
      declarations_.push_back({name, unknown});
      variables_.emplace(name, Symbol::of(unknown));
    }
    return variables_.at(name);
  }

  Source& source_;
  Store& store_;
  Formulas formulas_;
  std::vector<FormulaId> assertions_;
  std::vector<Declaration> declarations_;
  std::optional<Language> alphabet_;
  std::map<std::string, Symbol> variables_;
  std::vector<Token> line_;
  std::size_t next_ = 0;
};

}  // namespace

Problem read_weq(Source& source, Store& store) {
  return Parser(source, store).parse();
}

bool is_weq_keyword(std::string_view word) {
  constexpr std::string_view keywords =
      " or in not alphabet involution group forall exists terms monadic ";
  return !word.empty() && keywords.find(" " + std::string(word) + " ") != std::string_view::npos;
}

bool is_weq(Source& source, bool is_session) {
  std::string extension =
      source.name().substr(std::min(source.name().rfind('.'), source.name().size()));
  for (char& c : extension) {
    c = is_capital(static_cast<char32_t>(c)) ? static_cast<char>(c - 'A' + 'a') : c;
  }
  if (extension == ".weq" || extension == ".smt2") {
    return extension == ".weq";
  }
  std::size_t ahead = 0;
  const auto next_visible = [&] {
    while (is_blank(source.peek(ahead)) || is_line_break(source.peek(ahead))) {
      ++ahead;
    }
    return source.peek(ahead++);
  };
  const char32_t first = next_visible();
  if (is_session && (first == '(' || first == Source::end)) {
    return false;
  }
  if (first != '(') {
    return first != ';';
  }
  std::string name;
  for (char32_t c = next_visible(); is_small(c) || c == '-'; c = source.peek(ahead++)) {
    name += static_cast<char>(c);
  }
  constexpr std::array<std::string_view, 5> short_commands{"assert", "push", "echo", "exit",
                                                           "reset"};
  return name.find('-') == std::string::npos && std::ranges::count(short_commands, name) == 0;
}

}  // namespace wordeq
