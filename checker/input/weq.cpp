// The .weq format, as docs/weq.md defines it.
#include <array>
#include <cctype>

#include "input/problem.hpp"

namespace checker {
namespace {

constexpr std::array<std::string_view, 10> keywords{
    "or", "in", "not", "alphabet", "involution", "group", "forall", "exists", "terms", "monadic"};

bool is_alphanumeric(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0;
}

class WeqReader {
 public:
  WeqReader(Cursor& cursor, WordTable& table) : cursor_(cursor), table_(table) {}

  Question read() {
    while (!cursor_.at_end()) {
      if (!at_line_end()) {
        read_fact();
      }
      if (!at_line_end()) {
        fail_expecting("the end of the line");
      }
      cursor_.skip_comment();
      cursor_.take_any_of("\r\n");
    }
    if (question_.goal.equations.empty() && question_.goal.constraints.empty()) {
      cursor_.fail("the file states no equation or constraint");
    }
    return question_;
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

  [[noreturn]] void fail_expecting(const std::string& what) {
    refuse_keyword();
    for (const char* token : {"!=", "≠", "~", "/", "["}) {
      if (cursor_.rest().starts_with(token)) {
        cursor_.fail("'" + std::string(token) + "' is not supported");
      }
    }
    cursor_.fail("expected " + what + ", but found " + cursor_.describe_next());
  }

  void refuse_keyword() const {
    const std::string_view rest = cursor_.rest();
    for (const std::string_view keyword : keywords) {
      if (rest.starts_with(keyword) &&
          (rest.size() == keyword.size() || !is_alphanumeric(rest[keyword.size()]))) {
        cursor_.fail("'" + std::string(keyword) + "' is not supported");
      }
    }
  }

  /// A fact is about lengths if it has one of | < > ≤ ≥ outside quotes.
  bool at_length_fact() const {
    bool is_quoted = false;
    for (std::string_view rest = cursor_.rest(); !rest.empty(); rest.remove_prefix(1)) {
      const char c = rest.front();
      is_quoted = is_quoted != (c == '"');
      if (c == '\r' || c == '\n' || (c == '#' && !is_quoted)) {
        break;
      }
      if (!is_quoted &&
          (c == '|' || c == '<' || c == '>' || rest.starts_with("≤") || rest.starts_with("≥"))) {
        return true;
      }
    }
    return false;
  }

  void read_fact() {
    if (at_length_fact()) {
      const Term left = read_sum();
      const std::string_view relation = read_relation();
      question_.goal.constraints.push_back(comparison(left, relation, read_sum()));
      return;
    }
    const Word left = read_word(0);
    if (!accept("=")) {
      fail_expecting("'='");
    }
    question_.goal.equations.push_back({left, read_word(0)});
  }

  std::string_view read_relation() {
    if (accept("≤")) {
      return "<=";
    }
    if (accept("≥")) {
      return ">=";
    }
    for (const char* relation : {"<=", ">=", "<", ">", "="}) {
      if (accept(relation)) {
        return relation;
      }
    }
    fail_expecting("=, <, <=, > or >=");
  }

  Term read_sum() {
    Term sum = accept("-") ? -read_summand() : read_summand();
    while (true) {
      if (accept("+")) {
        sum += read_summand();
      } else if (accept("-")) {
        sum -= read_summand();
      } else {
        return sum;
      }
    }
  }

  Term read_summand() {
    cursor_.skip_blanks();
    const std::string_view number = cursor_.take_any_of(digits);
    const bool needs_length = number.empty() || accept("*") || accept("·");
    Term factor = number.empty() ? mpz_class(1) : decimal(number);
    if (!accept("|")) {
      if (needs_length) {
        fail_expecting("a number or a length such as |X|");
      }
      return factor;
    }
    const Word word = read_word(0);
    if (!accept("|")) {
      fail_expecting("'|'");
    }
    return factor.times(table_.length(word), table_.meter);
  }

  Word read_word(std::size_t depth) {
    if (depth > 1000) {
      cursor_.fail("parentheses are nested more than 1000 deep");
    }
    Word word;
    Word factor;
    if (!read_factor(factor, depth)) {
      fail_expecting("a word (1 is the empty word)");
    }
    for (bool more = true; more; more = read_factor(factor, depth)) {
      if (accept("^")) {
        cursor_.skip_blanks();
        const std::string_view number = cursor_.take_any_of(digits);
        if (number.empty()) {
          fail_expecting("an exponent: 0, 1, 2, ...");
        }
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
    if (start != end_of_name_) {
      refuse_keyword();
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
      if (!accept(")")) {
        fail_expecting("')'");
      }
    } else if (const std::string_view number = cursor_.take_any_of(digits); !number.empty()) {
      if (number != "1") {
        cursor_.fail(start, "a number is not a word; quote digits, as in \"42\"");
      }
      factor = {};
    } else {
      factor = {};
      return accept("ε");
    }
    return true;
  }

  Variable variable(const std::string& name) {
    const Variable next = after({Kind::word, 0}, variables_.size());
    const auto [entry, is_new] = variables_.try_emplace(name, next);
    if (is_new) {
      question_.declarations.push_back({name, next});
    }
    return entry->second;
  }

  Cursor& cursor_;
  WordTable& table_;
  Question question_;
  std::map<std::string, Variable> variables_;
  std::size_t end_of_name_ = std::string::npos;  ///< no keyword starts right after a name
};

}  // namespace

Question read_weq(Cursor& cursor, WordTable& table) {
  return WeqReader(cursor, table).read();
}

}  // namespace checker
