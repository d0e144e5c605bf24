#include "problem/weq.hpp"

#include <algorithm>
#include <map>

#include "base/errors.hpp"
#include "problem/reductions.hpp"
#include "problem/smtlib_lexer.hpp"
#include "problem/weq_headers.hpp"

namespace wordeq {
namespace {

constexpr std::size_t deepest_parentheses = 1000;

class Parser {
 public:
  Parser(Source& source, Store& store)
      : source_(source), store_(store), headers_(store.languages()) {}

  Problem parse() {
    Languages& languages = store_.languages();
    while (source_.peek() != Source::end) {
      line_.emplace(source_, languages, group() ? group()->generators : std::u32string());
      if (!line_->is_over() && !headers_.read(*line_, !assertions_.empty())) {
        begin_facts();
        parse_line();
      }
    }
    if (assertions_.empty()) {
      source_.fail(source_.place(), "there is no equation or constraint in the file");
    }
    assert_ranges();
    Problem problem = formulas_.problem_of(assertions_, languages);
    problem.declarations = std::move(declarations_);
    if (group()) {
      problem.formula = formulas_.extract(assertions_);
      problem.formula->group = group();
    }
    return problem;
  }

  const std::vector<EquationLine>& equation_lines() const { return equation_lines_; }

 private:
  using Type = WeqToken::Type;

  const WeqToken& token() const { return line_->next(); }
  bool accept(std::string_view sign) { return line_->accept(sign); }
  void expect(bool is_there, const std::string& what) const { line_->expect(is_there, what); }
  std::optional<Group>& group() { return headers_.group; }

  void begin_facts() {
    if (!group() || reducer_) {
      return;
    }
    reducer_.emplace(*group(), store_, formulas_, declarations_, assertions_);
    for (const std::string& name : headers_.existentials) {
      declare(name);
    }
    for (std::size_t i = 0; i < group()->universals.size(); ++i) {
      variables_.emplace(group()->universals[i],
                         Symbol::letter(char32_t(Group::first_universal + 2 * i)));
    }
  }

  /// Says what each variable ranges over.
  void assert_ranges() {
    for (const auto& [name, unknown, role] : declarations_) {
      if (role != Declaration::Role::helper && (group() || headers_.alphabet)) {
        const Language range =
            group() ? reducer_->reduced_words(group()->ranks.at(unknown)) : *headers_.alphabet;
        assertions_.push_back(formulas_.atom(Membership{{Symbol::of(unknown)}, range}));
      }
    }
    for (const Symbol parameter : parameters_) {
      assertions_.push_back(formulas_.atom(Membership{{parameter}, Language::any_letter}));
    }
  }

  /// The theorem that turns a universal variable into a generator holds for these sentences only.
  void require_positive(bool is_equation, Place place) {
    if (!is_equation && group() && !group()->universals.empty()) {
      source_.fail(place,
                   "with 'forall', each fact must be an equation with '=': only in a positive "
                   "sentence does a universal variable behave like a new generator");
    }
  }

  /// In a group, the word as it was written and its reduction. Otherwise only the second.
  std::pair<Word, Word> parse_reduced() {
    const Place place = token().place;
    Word word = parse_word(0);
    try {
      return reducer_ ? std::pair(word, reducer_->reduction(word))
                      : std::pair(Word(), std::move(word));
    } catch (const GaveUp& error) {
      source_.fail(place, error.what());
    }
  }

  void parse_line() {
    std::vector<FormulaId> facts;
    const std::size_t lines_before = equation_lines_.size();
    do {
      facts.push_back(is_about_lengths() ? parse_comparison() : parse_fact_about_word());
    } while (accept("or"));
    expect(token().type == Type::line_end, "the end of the line");
    if (facts.size() > 1) {
      equation_lines_.resize(lines_before);
    }
    assertions_.push_back(formulas_.any_of(std::move(facts)));
  }

  bool is_about_lengths() const {
    const WeqToken& first = *std::ranges::find_if(line_->rest(), [](const WeqToken& each) {
      constexpr std::array<std::string_view, 6> neutral{"+", "-", "*", "·", "=", "!="};
      return each.type != Type::number && std::ranges::count(neutral, each.text) == 0;
    });
    return first.type == Type::sign && first.text.find_first_of("|<>") == 0;
  }

  FormulaId parse_comparison() {
    require_positive(false, token().place);
    const Term left = parse_sum();
    const bool is_negated = accept("!=");
    const Relation relation = is_negated ? Relation::equal : parse_relation();
    const FormulaId atom = formulas_.atom(relate(left, relation, parse_sum()));
    return is_negated ? !atom : atom;
  }

  FormulaId parse_fact_about_word() {
    auto [relator, left] = parse_reduced();
    const Place place = token().place;
    const std::size_t offset = token().offset;
    if (const bool is_negated = accept("!="); is_negated || accept("=")) {
      if (!is_negated) {
        equation_lines_.push_back({place.line, offset});
      }
      require_positive(!is_negated, place);
      auto [written, right] = parse_reduced();
      append(relator, store_.mirror(written));
      Equation sides{std::move(left), std::move(right)};
      const FormulaId atom = group() ? formulas_.atom(std::move(sides), std::move(relator))
                                     : formulas_.atom(std::move(sides));
      return is_negated ? !atom : atom;
    }
    const bool is_negated = accept("not");
    expect(accept("in"), is_negated ? "'in'" : "'=', '!=', 'in' or 'not in'");
    require_positive(false, place);
    expect(token().type == Type::expression, "a regular expression between slashes");
    const WeqToken& expression = line_->take();
    const std::optional<Language> language =
        reducer_ ? reducer_->descendants(expression.language) : with_parameters(expression);
    if (!language) {
      source_.fail(expression.place, "the automaton of this rational subset has over 1000 states");
    }
    const FormulaId atom = formulas_.atom(Membership{std::move(left), *language});
    return is_negated ? !atom : atom;
  }

  /// The expression, with its parameters numbered as the variables are.
  Language with_parameters(const WeqToken& expression) {
    Word variables;
    for (const std::string& name : expression.parameters) {
      variables.push_back(variable({Type::variable, expression.place, name, {}}));
      parameters_.insert(variables.back());
    }
    const auto renumbered = [&](Placeholder::End end) {
      return end.is_parameter ? Placeholder::End{variables[end.code].index(), true} : end;
    };
    return store_.languages().filled(expression.language, [&](const Placeholder& open) {
      return store_.languages().placeholder(
          {renumbered(open.first),
           open.last ? std::optional(renumbered(*open.last)) : std::nullopt});
    });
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
      if (token().type == Type::number) {
        factor = factor * Integer::from_decimal(line_->take().text);
        may_be_number = !accept("*") && !accept("·");
      }
      if (accept("|")) {
        sum.add(factor, store_.length(parse_reduced().second));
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
    const std::size_t tokens = line_->rest().size();
    while (std::optional<Word> factor = parse_mirrored(depth)) {
      append(word, accept("^") ? parse_power(*factor) : *factor);
      accept("·");
    }
    expect(line_->rest().size() < tokens, "a word (1 is the empty word)");
    return word;
  }

  Word parse_power(const Word& base) {
    const Place place = token().place;
    const bool is_negative = accept("-");
    if (is_negative && !group()) {
      source_.fail(place, "a negative exponent needs a 'group' line");
    }
    expect(token().type == Type::number, group() ? "an exponent" : "an exponent (0, 1, 2, ...)");
    const Integer exponent = Integer::from_decimal(line_->take().text);
    if (!is_negative) {
      return store_.power(base, exponent);
    }
    return exponent == 1 ? store_.mirror(base) : store_.power(store_.mirror(base), exponent);
  }

  std::optional<Word> parse_mirrored(std::size_t depth) {
    std::size_t mirrors = 0;
    while (accept("~")) {
      ++mirrors;
    }
    const bool is_row =
        mirrors > 0 && token().type == Type::letters && is_small(token().text.front());
    std::optional<Word> factor = parse_factor(depth);
    expect(factor || mirrors == 0, "a letter, a variable or '(' after '~'");
    if (mirrors % 2 == 1 && is_row) {
      factor->front() = store_.mirror(factor->front());  // Each letter is a factor of its own.
    } else if (mirrors % 2 == 1) {
      factor = store_.mirror(*factor);
    }
    return factor;
  }

  std::optional<Word> parse_factor(std::size_t depth) {
    if (accept("(")) {
      Word inner = parse_word(depth + 1);
      expect(accept(")"), "')'");
      return inner;
    }
    if (const Place place = token().place; accept("[")) {
      if (!group()) {
        source_.fail(place, "a commutator needs a 'group' line");
      }
      return parse_commutator(depth + 1);
    }
    switch (token().type) {
      case Type::variable:
        return Word{variable(line_->take())};
      case Type::number:
        expect(token().text == "1", "a word (digits need quotes, as in \"42\")");
        [[fallthrough]];
      case Type::letters:
        return letters(line_->take());
      default:
        return std::nullopt;
    }
  }

  Word parse_commutator(std::size_t depth) {
    std::array<Word, 2> operands;
    for (const char* sign : {",", "]"}) {
      const Word operand = parse_word(depth);
      operands.at(*sign == ',' ? 0 : 1) = operand.size() > 1 ? store_.power(operand, 1) : operand;
      expect(accept(sign), std::string("'") + sign + "'");
    }
    Word word = store_.mirror(extended(operands[1], End::front, operands[0]));
    append(word, operands[0]);
    append(word, operands[1]);
    return word;
  }

  Word letters(const WeqToken& row) {
    for (const Symbol letter : row.letters) {
      if (group() && (!is_small(letter.index()) ||
                      group()->generators.find(letter.index()) == std::u32string::npos)) {
        source_.fail(row.place, smt_string({&letter, 1}) + " is not a generator of the group");
      }
    }
    return row.letters;
  }

  void declare(const std::string& name) {
    const Unknown unknown(Unknown::Kind::length, declarations_.size());
    declarations_.push_back({name, unknown});
    variables_.emplace(name, Symbol::of(unknown));
    if (group()) {
      group()->ranks.try_emplace(unknown, group()->generators.size());
    }
  }

  Symbol variable(const WeqToken& name) {
    if (!variables_.contains(name.text)) {
      if (headers_.has_prefix) {
        source_.fail(name.place, name.text + " is not bound by a quantifier");
      }
      declare(name.text);
    }
    return variables_.at(name.text);
  }

  Source& source_;
  Store& store_;
  Formulas formulas_;
  std::vector<FormulaId> assertions_;
  std::vector<Declaration> declarations_;
  WeqHeaders headers_;
  std::optional<Reducer> reducer_;
  std::map<std::string, Symbol> variables_;
  std::set<Symbol> parameters_;
  std::vector<EquationLine> equation_lines_;
  std::optional<WeqLine> line_;
};

}  // namespace

std::vector<EquationLine> equation_lines(Source& source) {
  Store store;
  Parser parser(source, store);
  parser.parse();
  return parser.equation_lines();
}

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
