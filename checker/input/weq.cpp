// The .weq format, as docs/weq.md defines it.
#include <algorithm>
#include <array>
#include <cctype>
#include <optional>

#include "goal_log.hpp"
#include "input/lines.hpp"
#include "input/problem.hpp"
#include "input/weq_group.hpp"

namespace checker {
namespace {

constexpr std::array<std::string_view, 8> keywords{"or",         "in",    "not",    "alphabet",
                                                   "involution", "group", "forall", "exists"};
constexpr std::array<std::string_view, 2> term_keywords{"terms", "monadic"};

bool is_alphanumeric(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0;
}

class WeqReader : LineReader {
 public:
  WeqReader(Cursor& cursor, WordTable& table) : LineReader(cursor), table_(table), draft_(table) {}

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
    for (const Item parameter : parameters_) {
      draft_.assertions.push_back(
          draft_.formula.add(Membership{{parameter}, Language::any_letter}));
    }
    if (group_) {
      group_->assert_variables_reduced();
    }
    return draft_.question();
  }

  /// `u != v` is read as `u = v` is, and then negated.
  std::vector<Question> read_with_each_negated() {
    read();
    cursor_.fail_if(equation_lines_.empty(), cursor_.offset(),
                    "--independent needs a line that is a single equation");
    std::vector<Question> questions;
    for (const auto& [place, start] : equation_lines_) {
      cursor_.go_back_to(start);
      require_no_forall("a negation");
      draft_.assertions[place].is_negated = true;
      questions.push_back(draft_.question());
      draft_.assertions[place].is_negated = false;
    }
    return questions;
  }

 private:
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
    for (const std::string_view keyword : term_keywords) {
      cursor_.fail_if(at_keyword(keyword), cursor_.offset(), "'", keyword,
                      "' belongs at the start of a file about terms");
    }
    const auto* found = std::find_if(keywords.begin(), keywords.end(),
                                     [&](std::string_view keyword) { return at_keyword(keyword); });
    return found == keywords.end() ? "" : *found;
  }

  [[noreturn]] void fail_expecting(const std::string& what) {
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
    const std::size_t start = cursor_.offset();
    if (accept_keyword("alphabet")) {
      start_header("'alphabet'", start);
      read_alphabet();
    } else if (accept_keyword("involution")) {
      start_header("'involution'", start);
      read_involution();
    } else if (accept_keyword("group")) {
      start_header("'group'", start);
      const Word generators = read_listed_letters();
      expect(!generators.empty(), "a generator: a small letter");
      group_.emplace(cursor_, draft_, generators, start);
    } else if (at_keyword("forall") || at_keyword("exists")) {
      cursor_.fail_if(!group_, start, "quantifiers need the header 'group' before them");
      start_header("the line of quantifiers", start);
      read_quantifiers();
    } else {
      Literals facts;
      do {
        facts.push_back(at_length_fact() ? read_length_fact() : read_word_fact());
      } while (accept_keyword("or"));
      const Formula::Atom& first = draft_.formula.nodes()[facts[0].node].atom;
      if (facts.size() == 1 && !facts[0].is_negated && std::holds_alternative<Equation>(first)) {
        equation_lines_.emplace(draft_.assertions.size(), start);
      }
      draft_.assertions.push_back(draft_.formula.any_of(facts));
    }
  }

  void start_header(std::string_view name, std::size_t start) {
    cursor_.fail_if(!headers_.insert(name).second || !draft_.assertions.empty(), start, name,
                    " comes once, before the first fact");
    cursor_.fail_if(headers_.contains("'group'") &&
                        (headers_.contains("'alphabet'") || headers_.contains("'involution'")),
                    start, "'group' excludes 'alphabet' and 'involution'");
  }

  /// Small letters and quoted strings.
  Word read_listed_letters() {
    Word letters;
    for (Word listed; (at_range('a', 'z') || cursor_.peek() == '"') && read_factor(listed, 0);) {
      append(letters, listed);
    }
    return letters;
  }

  void read_alphabet() {
    std::vector<Language> letters;
    for (const Item letter : read_listed_letters()) {
      letters.push_back(table_.languages.range(letter.index, letter.index));
    }
    expect(!letters.empty(), "a letter of the alphabet");
    alphabet_ = table_.languages.star(table_.languages.unite(letters));
  }

  void read_involution() {
    do {
      cursor_.skip_blanks();
      const std::size_t start = cursor_.offset();
      const Word pair = read_listed_letters();
      cursor_.fail_if(pair.size() != 2, start, "expected a pair of two letters");
      cursor_.fail_if(table_.involution.contains(pair[0]) || table_.involution.contains(pair[1]),
                      start, "a letter is in two pairs");
      table_.involution.insert({{pair[0], pair[1]}, {pair[1], pair[0]}});
    } while (accept(","));
    std::erase_if(table_.involution, [](const auto& pair) { return pair.first == pair.second; });
  }

  void read_quantifiers() {
    while (at_keyword("forall") || at_keyword("exists")) {
      const bool is_universal = at_keyword("forall");
      accept_keyword(is_universal ? "forall" : "exists");
      expect(at_range('A', 'Z'), "a variable");
      while (at_range('A', 'Z')) {
        const std::size_t start = cursor_.offset();
        const std::string name = read_name();
        cursor_.fail_if(variables_.contains(name), start, "'", name, "' is bound twice");
        variables_[name] = is_universal ? group_->universal(start) : group_->existential(name);
        if (is_universal && draft_.table.log != nullptr) {
          draft_.table.log->universal(name);
        }
      }
    }
    is_closed_ = true;
  }

  /// A fact is about lengths if one of | < > ≤ ≥ comes first, apart from numbers and signs.
  bool at_length_fact() {
    const std::size_t start = cursor_.offset();
    while (accept("!=") || accept("·") || accept("-") ||
           !cursor_.take_any_of("0123456789+*=").empty()) {
    }
    const bool found = accept("|") || accept("<") || accept(">") || accept("<=") || accept(">=");
    cursor_.go_back_to(start);
    return found;
  }

  Literal read_length_fact() {
    require_no_forall("a length");
    const Term left = read_sum();
    if (accept("!=")) {
      return !draft_.formula.compare(left, "=", read_sum());
    }
    const std::string_view relation = read_relation();
    return draft_.formula.compare(left, relation, read_sum());
  }

  Literal read_word_fact() {
    const Word written = read_word(0);
    const Word left = reduced(written);
    if (accept("=")) {
      return read_equation(written, left);
    }
    if (cursor_.rest().starts_with("!=") || cursor_.rest().starts_with("≠") || at_keyword("not")) {
      require_no_forall("a negation");
    } else if (at_keyword("in") || cursor_.rest().starts_with("∈") ||
               cursor_.rest().starts_with("∉")) {
      require_no_forall("a membership");
    }
    if (accept("!=")) {
      return !read_equation(written, left);
    }
    bool is_negated = accept("∉");
    if (!is_negated) {
      is_negated = accept_keyword("not");
      expect(accept_keyword("in") || accept("∈"),
             is_negated ? "'in'" : "'=', '!=', 'in' or 'not in'");
    }
    expect(accept("/"), "a regular expression between slashes");
    const Language language =
        group_ ? group_->read_subset()
               : read_regex(cursor_, table_.languages, [&] { return read_parameter(); });
    return {draft_.formula.add(Membership{left, language}).node, is_negated};
  }

  Language read_parameter() {
    expect(cursor_.peek() >= 'A' && cursor_.peek() <= 'Z', "a variable");
    return table_.languages.parameter(parameters_.insert(read_variable()).first->index);
  }

  /// Reads the right side. The left one is given as it was written, and as the atom has it.
  Literal read_equation(const Word& written, const Word& left) {
    const Word right = read_word(0);
    const Literal atom = draft_.formula.add(Equation{left, reduced(right)});
    if (group_) {
      draft_.formula.set_relator(atom, written + table_.mirrored(right));
    }
    return atom;
  }

  Word reduced(const Word& word) { return group_ ? group_->reduction(word) : word; }

  void require_no_forall(const char* what) {
    cursor_.skip_blanks();
    cursor_.fail_if(group_ && group_->has_universal(), cursor_.offset(), what,
                    " is not supported with 'forall': Merzlyakov's theorem covers only positive "
                    "sentences made of equations");
  }

  std::string_view read_relation() {
    for (const std::string_view relation : {"<=", ">=", "<", ">", "="}) {
      if (accept(relation)) {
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
    const Word word = reduced(read_word(0));
    expect(accept("|"), "'|'");
    return factor.times(table_.length(word), table_.meter);
  }

  Word read_word(std::size_t depth) {
    cursor_.limit_depth(depth);
    Word word;
    Word factor;
    expect(read_signed_factor(factor, depth), "a word (1 is the empty word)");
    for (bool more = true; more; more = read_signed_factor(factor, depth)) {
      append(word, read_power(factor));
      accept("·");
    }
    return word;
  }

  /// The base, with its exponent if one follows: ^12 or ¹².
  Word read_power(const Word& base) {
    const bool has_caret = accept("^");
    cursor_.skip_blanks();
    const std::size_t start = cursor_.offset();
    const bool is_negative = accept(has_caret ? "-" : "⁻");
    cursor_.fail_if(is_negative && !group_, start, "a negative exponent needs the header 'group'");
    if (has_caret) {
      cursor_.skip_blanks();
    }
    const std::string number(has_caret ? std::string(cursor_.take_any_of(digits))
                                       : cursor_.take_digits(superscripts));
    if (!has_caret && !is_negative && number.empty()) {
      return base;
    }
    expect(!number.empty(), "an exponent: 0, 1, 2, ...");
    if (is_negative && decimal(number) == 1) {
      return table_.mirrored(base);
    }
    return table_.power(is_negative ? table_.mirrored(base) : base, decimal(number));
  }

  /// A factor, after any number of signs ~.
  bool read_signed_factor(Word& factor, std::size_t depth) {
    std::size_t signs = 0;
    while (accept("~")) {
      ++signs;
    }
    const bool is_found = read_factor(factor, depth);
    expect(is_found || signs == 0, "a word after '~'");
    if (signs % 2 == 1) {
      factor = table_.mirrored(factor);
    }
    return is_found;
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
      factor = {read_variable()};
    } else if (first == '"') {
      const std::string_view line = cursor_.rest();
      factor = cursor_.take_string();
      if (line.substr(0, cursor_.offset() - start).find_first_of("\r\n") != std::string::npos) {
        cursor_.fail(start, "the string is not closed on its line");
      }
    } else if (accept("(")) {
      factor = read_word(depth + 1);
      expect(accept(")"), "')'");
    } else if (accept("[")) {
      cursor_.fail_if(!group_, start, "a commutator needs the header 'group'");
      factor = read_commutator(depth + 1);
    } else if (const std::string_view number = cursor_.take_any_of(digits); !number.empty()) {
      cursor_.fail_if(number != "1", start, "a number is not a word; quote digits, as in \"42\"");
      factor = {};
    } else {
      factor = {};
      return accept("ε");
    }
    if (group_ && (first == '"' || (first >= 'a' && first <= 'z'))) {
      group_->require_generators(factor, start);
    }
    return true;
  }

  Word read_commutator(std::size_t depth) {
    const Word u = table_.named(read_word(depth));
    expect(accept(","), "','");
    const Word v = table_.named(read_word(depth));
    expect(accept("]"), "']'");
    return table_.mirrored(v + u) + u + v;
  }

  std::string read_name() {
    const char capital = cursor_.peek();
    cursor_.advance();
    std::string name = capital + std::string(cursor_.take_any_of(digits));
    name += cursor_.take_digits(subscripts);
    end_of_name_ = cursor_.offset();
    return name;
  }

  Item read_variable() {
    const std::size_t start = cursor_.offset();
    const std::string name = read_name();
    if (!variables_.contains(name)) {
      cursor_.fail_if(is_closed_, start, "no quantifier binds '", name, "'");
      variables_.emplace(name, Item::of(draft_.declare(name, Kind::word)));
    }
    return variables_.at(name);
  }

  WordTable& table_;
  Draft draft_;
  std::optional<Language> alphabet_;  ///< all the words over it
  std::optional<GroupReader> group_;
  std::set<std::string_view> headers_;
  std::set<Item> parameters_;
  /// The assertions that are lines with a single equation, and where these start.
  std::map<std::size_t, std::size_t> equation_lines_;
  std::map<std::string, Item> variables_;        ///< a universal one is a letter
  bool is_closed_ = false;                       ///< the quantifiers have named all variables
  std::size_t end_of_name_ = std::string::npos;  ///< no keyword starts right after a name
};

}  // namespace

Question read_weq(Cursor& cursor, WordTable& table) {
  return WeqReader(cursor, table).read();
}

std::vector<Question> read_independent(Cursor& cursor, WordTable& table) {
  return WeqReader(cursor, table).read_with_each_negated();
}

}  // namespace checker
