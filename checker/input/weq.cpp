// The .weq format, as docs/weq.md defines it.
#include <algorithm>
#include <array>
#include <cctype>
#include <optional>

#include "input/problem.hpp"

namespace checker {
namespace {

constexpr std::array<std::string_view, 4> keywords{"or", "in", "not", "alphabet"};
constexpr std::array<std::string_view, 6> unsupported_keywords{"involution", "group", "forall",
                                                               "exists",     "terms", "monadic"};

bool is_alphanumeric(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0;
}

class WeqReader {
 public:
  WeqReader(Cursor& cursor, WordTable& table) : cursor_(cursor), table_(table), draft_(table) {}

  Question read() {
    while (!cursor_.at_end()) {
      if (!at_line_end()) {
        read_line();
      }
      expect(at_line_end(), "the end of the line");
      cursor_.skip_comment();
      cursor_.take_any_of("\r\n");
    }
    cursor_.fail_if(draft_.assertions.empty(), cursor_.offset(),
                    "the file states no equation or constraint");
    if (alphabet_) {
      for (const Declaration& declaration : draft_.declarations) {
        const Word word{Item::of(declaration.variable)};
        draft_.assertions.push_back(draft_.formula.add(Membership{word, *alphabet_}));
      }
    }
    return draft_.question();
  }

 private:
  bool at_line_end() {
    cursor_.skip_blanks();
    return cursor_.at_end() || std::string_view("#\r\n").find(cursor_.peek()) != std::string::npos;
  }

  bool accept(std::string_view token) {
    cursor_.skip_blanks();
    return cursor_.accept(token);
  }

  bool accept_unequal() { return accept("!=") || accept("≠"); }

  /// True if the keyword comes next and stands alone.
  bool at_keyword(std::string_view keyword) const {
    const std::string_view rest = cursor_.rest();
    return cursor_.offset() != end_of_name_ && rest.starts_with(keyword) &&
           (rest.size() == keyword.size() || !is_alphanumeric(rest[keyword.size()]));
  }

  bool accept_keyword(std::string_view keyword) {
    cursor_.skip_blanks();
    return at_keyword(keyword) && cursor_.accept(keyword);
  }

  /// The reserved word that comes next, or nothing.
  std::string_view next_keyword() const {
    for (const std::string_view keyword : unsupported_keywords) {
      cursor_.fail_if(at_keyword(keyword), cursor_.offset(), "'", keyword, "' is not supported");
    }
    const auto* found = std::find_if(keywords.begin(), keywords.end(),
                                     [&](std::string_view keyword) { return at_keyword(keyword); });
    return found == keywords.end() ? "" : *found;
  }

  [[noreturn]] void fail_expecting(const std::string& what) {
    if (cursor_.peek() == '~' || cursor_.peek() == '[') {
      cursor_.fail(cursor_.describe_next() + " is not supported");
    }
    const std::string keyword(next_keyword());
    cursor_.fail("expected " + what + ", but found " +
                 (keyword.empty() ? cursor_.describe_next() : "'" + keyword + "'"));
  }

  void expect(bool is_found, const char* what) {
    if (!is_found) {
      fail_expecting(what);
    }
  }

  void read_line() {
    if (at_keyword("alphabet")) {
      read_alphabet();
      return;
    }
    Literals facts;
    do {
      facts.push_back(at_length_fact() ? read_length_fact() : read_word_fact());
    } while (accept_keyword("or"));
    draft_.assertions.push_back(draft_.formula.any_of(facts));
  }

  void read_alphabet() {
    cursor_.fail_if(alphabet_ || !draft_.assertions.empty(), cursor_.offset(),
                    "'alphabet' comes once, before the first fact");
    accept_keyword("alphabet");
    const auto at_letters = [&] {
      return !at_line_end() &&
             (cursor_.peek() == '"' || (cursor_.peek() >= 'a' && cursor_.peek() <= 'z'));
    };
    std::vector<Language> letters;
    for (Word listed; at_letters() && read_factor(listed, 0);) {
      for (const Item letter : listed) {
        letters.push_back(table_.languages.range(letter.index, letter.index));
      }
    }
    expect(!letters.empty(), "a letter of the alphabet");
    alphabet_ = table_.languages.star(table_.languages.unite(letters));
  }

  /// A fact is about lengths if one of | < > ≤ ≥ comes first, apart from numbers and signs.
  bool at_length_fact() {
    const std::size_t start = cursor_.offset();
    while (accept_unequal() || accept("·") || !cursor_.take_any_of("0123456789+-*=").empty()) {
    }
    const bool found = accept("|") || accept("<") || accept(">") || accept("≤") || accept("≥");
    cursor_.go_back_to(start);
    return found;
  }

  Literal read_length_fact() {
    const Term left = read_sum();
    if (accept_unequal()) {
      return !draft_.formula.compare(left, "=", read_sum());
    }
    const std::string_view relation = read_relation();
    return draft_.formula.compare(left, relation, read_sum());
  }

  Literal read_word_fact() {
    const Word left = read_word(0);
    if (const bool is_negated = accept_unequal(); is_negated || accept("=")) {
      const Word right = read_word(0);
      return {draft_.formula.add(Equation{left, right}).node, is_negated};
    }
    const bool is_negated = accept_keyword("not");
    expect(accept_keyword("in"), is_negated ? "'in'" : "'=', '!=', 'in' or 'not in'");
    expect(accept("/"), "a regular expression between slashes");
    const Language language = read_regex(cursor_, table_.languages);
    return {draft_.formula.add(Membership{left, language}).node, is_negated};
  }

  std::string_view read_relation() {
    static constexpr std::array<std::array<std::string_view, 2>, 7> spellings{
        {{"≤", "<="}, {"≥", ">="}, {"<=", "<="}, {">=", ">="}, {"<", "<"}, {">", ">"}, {"=", "="}}};
    for (const auto& [written, relation] : spellings) {
      if (accept(written)) {
        return relation;
      }
    }
    fail_expecting("=, !=, <, <=, > or >=");
  }

  Term read_sum() {
    Term sum;
    bool is_negative = accept("-");
    do {
      sum += is_negative ? -read_summand() : read_summand();
      is_negative = accept("-");
    } while (is_negative || accept("+"));
    return sum;
  }

  Term read_summand() {
    cursor_.skip_blanks();
    const std::string_view number = cursor_.take_any_of(digits);
    const bool needs_length = number.empty() || accept("*") || accept("·");
    Term factor = number.empty() ? mpz_class(1) : decimal(number);
    if (!accept("|")) {
      expect(!needs_length, "a number or a length such as |X|");
      return factor;
    }
    const Word word = read_word(0);
    expect(accept("|"), "'|'");
    return factor.times(table_.length(word), table_.meter);
  }

  Word read_word(std::size_t depth) {
    cursor_.fail_if(depth > 1000, cursor_.offset(), "parentheses are nested more than 1000 deep");
    Word word;
    Word factor;
    expect(read_factor(factor, depth), "a word (1 is the empty word)");
    for (bool more = true; more; more = read_factor(factor, depth)) {
      if (accept("^")) {
        cursor_.skip_blanks();
        const std::string_view number = cursor_.take_any_of(digits);
        expect(!number.empty(), "an exponent: 0, 1, 2, ...");
        factor = table_.power(factor, decimal(number));
      }
      append(word, factor);
      accept("·");
    }
    return word;
  }

  bool read_factor(Word& factor, std::size_t depth) {
    cursor_.skip_blanks();
    const std::size_t start = cursor_.offset();
    const char first = cursor_.peek();
    if (!next_keyword().empty()) {
      return false;
    }
    if (first >= 'a' && first <= 'z') {
      cursor_.advance();
      factor = {Item::letter(static_cast<std::uint32_t>(first))};
      end_of_name_ = cursor_.offset();
    } else if (first >= 'A' && first <= 'Z') {
      cursor_.advance();
      factor = {Item::of(variable(first + std::string(cursor_.take_any_of(digits))))};
      end_of_name_ = cursor_.offset();
    } else if (first == '"') {
      const std::string_view line = cursor_.rest();
      factor = cursor_.take_string();
      if (line.substr(0, cursor_.offset() - start).find_first_of("\r\n") != std::string::npos) {
        cursor_.fail(start, "the string is not closed on its line");
      }
    } else if (accept("(")) {
      factor = read_word(depth + 1);
      expect(accept(")"), "')'");
    } else if (const std::string_view number = cursor_.take_any_of(digits); !number.empty()) {
      cursor_.fail_if(number != "1", start, "a number is not a word; quote digits, as in \"42\"");
      factor = {};
    } else {
      factor = {};
      return accept("ε");
    }
    return true;
  }

  Variable variable(const std::string& name) {
    if (!variables_.contains(name)) {
      variables_.emplace(name, draft_.declare(name, Kind::word));
    }
    return variables_.at(name);
  }

  Cursor& cursor_;
  WordTable& table_;
  Draft draft_;
  std::optional<Language> alphabet_;  ///< all the words over it
  std::map<std::string, Variable> variables_;
  std::size_t end_of_name_ = std::string::npos;  ///< no keyword starts right after a name
};

}  // namespace

Question read_weq(Cursor& cursor, WordTable& table) {
  return WeqReader(cursor, table).read();
}

}  // namespace checker
