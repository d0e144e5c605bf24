// Each function follows a line of the tables in docs/certificates.md.
#include "input/smtlib_operators.hpp"

namespace checker {
namespace operators {
namespace {

Value connective(const Application& term) {
  Literals parts = term.all<Literal>();
  if (term.name == "not") {
    return !parts[0];
  }
  if (term.name == "=>") {
    parts = negations(parts);
    parts.back() = !parts.back();
  }
  return term.name == "and" ? term.draft.formula.all_of(parts) : term.draft.formula.any_of(parts);
}

Value truth(const Application& term) {
  return term.draft.formula.truth(term.name == "true");
}

/// Both values are of one sort.
Literal equal(Draft& draft, const Value& left, const Value& right) {
  if (const auto* word = std::get_if<Word>(&left)) {
    return draft.formula.add(Equation{*word, std::get<Word>(right)});
  }
  if (const auto* number = std::get_if<Term>(&left)) {
    return draft.formula.compare(*number, "=", std::get<Term>(right));
  }
  if (const auto* literal = std::get_if<Literal>(&left)) {
    return draft.formula.if_then_else(*literal, std::get<Literal>(right),
                                      !std::get<Literal>(right));
  }
  LanguageTable& languages = draft.table.languages;
  return draft.formula.truth(
      languages.is_subset(std::get<Language>(left), std::get<Language>(right)) &&
      languages.is_subset(std::get<Language>(right), std::get<Language>(left)));
}

Literal equal_operands(const Application& term, std::size_t i, std::size_t j) {
  term.operands[j].require_sort(sorts.at(term.operands[i].value.index()), term.cursor);
  return equal(term.draft, term.operands[i].value, term.operands[j].value);
}

Value chain(const Application& term) {
  Formula& formula = term.draft.formula;
  Literals links;
  for (std::size_t i = 1; i < term.operands.size(); ++i) {
    if (term.name == "=") {
      links.push_back(equal_operands(term, i - 1, i));
    } else {
      const Term& left = term.get<Term>(i - 1);
      links.push_back(formula.compare(left, term.name, term.get<Term>(i)));
    }
  }
  return formula.all_of(links);
}

Value distinct(const Application& term) {
  Literals pairs;
  for (std::size_t i = 0; i < term.operands.size(); ++i) {
    for (std::size_t j = i + 1; j < term.operands.size(); ++j) {
      pairs.push_back(!equal_operands(term, i, j));
    }
  }
  return term.draft.formula.all_of(pairs);
}

Value exclusive_or(const Application& term) {
  Literal result = term.get<Literal>(0);
  for (std::size_t i = 1; i < term.operands.size(); ++i) {
    result = !equal(term.draft, result, term.get<Literal>(i));
  }
  return result;
}

/// A helper variable that equals one of two words, or one of two integers.
Value chosen(Draft& draft, Literal condition, const Value& then, const Value& otherwise) {
  Value helper = std::holds_alternative<Word>(then)
                     ? Value(Word{Item::of(draft.helper(Kind::word))})
                     : Value(Term(draft.helper(Kind::integer)));
  draft.assertions.push_back(draft.formula.if_then_else(condition, equal(draft, helper, then),
                                                        equal(draft, helper, otherwise)));
  return helper;
}

Value if_then_else(const Application& term) {
  const Literal condition = term.get<Literal>(0);
  const Value& then = term.operands[1].value;
  term.operands[2].require_sort(sorts.at(then.index()), term.cursor);
  if (std::holds_alternative<Language>(then)) {
    term.cursor.fail(term.offset, "'ite' on regular expressions is not supported");
  }
  if (std::holds_alternative<Literal>(then)) {
    return term.draft.formula.if_then_else(condition, term.get<Literal>(1), term.get<Literal>(2));
  }
  return chosen(term.draft, condition, then, term.operands[2].value);
}

Value calculate(const Application& term) {
  Term result = term.get<Term>(0);
  for (std::size_t i = 1; i < term.operands.size(); ++i) {
    const Term& next = term.get<Term>(i);
    if (term.name == "+") {
      result += next;
    } else if (term.name == "-") {
      result -= next;
    } else if (result.is_constant() || next.is_constant()) {
      result = result.times(next, term.draft.table.meter);
    } else {
      term.cursor.fail(term.offset, "a product of two unknowns is not supported");
    }
  }
  term.draft.table.meter.charge(result.size());
  return term.name == "-" && term.operands.size() == 1 ? -result : result;
}

Value absolute(const Application& term) {
  const Term& number = term.get<Term>(0);
  term.draft.table.meter.charge(number.size());
  if (number.is_constant()) {
    return Term(abs(number.constant()));
  }
  return chosen(term.draft, term.draft.formula.compare(number, ">=", 0), number, -number);
}

/// The quotient is the one that leaves a remainder from 0 up to, but without, |divisor|.
Term divide_once(const Application& term, const Term& dividend, std::size_t operand) {
  Draft& draft = term.draft;
  const mpz_class divisor = term.get<Term>(operand).constant();
  if (!term.get<Term>(operand).is_constant() || divisor == 0) {
    term.cursor.fail(term.operands[operand].offset, "the divisor must be a constant other than 0");
  }
  draft.table.meter.charge(dividend.size());
  mpz_class rest;
  mpz_mod(rest.get_mpz_t(), dividend.constant().get_mpz_t(), divisor.get_mpz_t());
  const Term quotient = dividend.is_constant() ? Term((dividend.constant() - rest) / divisor)
                                               : Term(draft.helper(Kind::integer));
  const Term remainder = dividend - quotient.times(divisor, draft.table.meter);
  if (!dividend.is_constant()) {
    draft.assertions.push_back(draft.formula.compare(remainder, ">=", 0));
    draft.assertions.push_back(draft.formula.compare(remainder, "<", Term(abs(divisor))));
  }
  return term.name == "div" ? quotient : remainder;
}

Value divide(const Application& term) {
  Term result = term.get<Term>(0);
  for (std::size_t i = 1; i < term.operands.size(); ++i) {
    result = divide_once(term, result, i);
  }
  return result;
}

Value concatenate(const Application& term) {
  Word word;
  for (std::size_t i = 0; i < term.operands.size(); ++i) {
    append(word, term.get<Word>(i));
  }
  term.draft.table.meter.charge(word.size());
  return word;
}

Value length(const Application& term) {
  return term.draft.table.length(term.get<Word>(0));
}

Value member(const Application& term) {
  const Word& word = term.get<Word>(0);
  return term.draft.formula.add(Membership{word, term.get<Language>(1)});
}

const Word& constant_word(const Application& term, std::size_t i) {
  if (!term.draft.table.is_constant(term.get<Word>(i))) {
    term.cursor.fail(term.operands[i].offset, "a regular expression needs a constant string");
  }
  return term.get<Word>(i);
}

Value singleton(const Application& term) {
  return term.draft.table.singleton(constant_word(term, 0));
}

/// A power in a script names two or more items, so it is never a single letter.
Value range(const Application& term) {
  const Word& first = constant_word(term, 0);
  const Word& last = constant_word(term, 1);
  if (first.size() != 1 || last.size() != 1 || !first[0].is_letter() || !last[0].is_letter()) {
    return Language::none;
  }
  return term.draft.table.languages.range(first[0].index, last[0].index);
}

template <Language Constant>
Value language(const Application& /*term*/) {
  return Constant;
}

Value combine(const Application& term) {
  LanguageTable& languages = term.draft.table.languages;
  std::vector<Language> operands = term.all<Language>();
  if (term.name == "re.comp") {
    return languages.complement(operands[0]);
  }
  if (term.name == "re.++") {
    return languages.product(operands);
  }
  for (std::size_t i = 1; term.name == "re.diff" && i < operands.size(); ++i) {
    operands[i] = languages.complement(operands[i]);
  }
  return term.name == "re.union" ? languages.unite(operands) : languages.intersect(operands);
}

template <long Least, long Most>
Value repeat(const Application& term) {
  return term.draft.table.languages.loop(term.get<Language>(0), Least, Most);
}

/// The bounds follow the expression.
Value loop(const Application& term) {
  const Language body = term.get<Language>(0);
  std::vector<mpz_class> bounds;
  for (std::size_t i = 1; i < term.operands.size(); ++i) {
    bounds.push_back(term.get<Term>(i).constant());
    if (!term.get<Term>(i).is_constant() || bounds.back() < 0) {
      term.cursor.fail(term.operands[i].offset, "a bound must be a constant that is at least 0");
    }
  }
  const bool is_endless = term.name == "re.loop" && bounds.size() == 1;
  return term.draft.table.languages.loop(body, bounds[0],
                                         is_endless ? mpz_class(unbounded) : bounds.back());
}

constexpr std::size_t any = SIZE_MAX;

const std::map<std::string_view, Operator>& by_name() {
  static const std::map<std::string_view, Operator> table{
      {"true", {0, 0, truth}},
      {"false", {0, 0, truth}},
      {"not", {1, 1, connective}},
      {"and", {1, any, connective}},
      {"or", {1, any, connective}},
      {"=>", {2, any, connective}},
      {"xor", {2, any, exclusive_or}},
      {"ite", {3, 3, if_then_else}},
      {"distinct", {2, any, distinct}},
      {"=", {2, any, chain}},
      {"<", {2, any, chain}},
      {"<=", {2, any, chain}},
      {">", {2, any, chain}},
      {">=", {2, any, chain}},
      {"+", {1, any, calculate}},
      {"-", {1, any, calculate}},
      {"*", {1, any, calculate}},
      {"abs", {1, 1, absolute}},
      {"div", {2, any, divide}},
      {"mod", {2, 2, divide}},
      {"str.++", {1, any, concatenate}},
      {"str.len", {1, 1, length}},
      {"str.in_re", {2, 2, member}},
      {"str.in.re", {2, 2, member}},
      {"str.to_re", {1, 1, singleton}},
      {"str.to.re", {1, 1, singleton}},
      {"re.range", {2, 2, range}},
      {"re.none", {0, 0, language<Language::none>}},
      {"re.nostr", {0, 0, language<Language::none>}},
      {"re.all", {0, 0, language<Language::all>}},
      {"re.allchar", {0, 0, language<Language::any_letter>}},
      {"re.++", {1, any, combine}},
      {"re.union", {1, any, combine}},
      {"re.inter", {1, any, combine}},
      {"re.diff", {2, any, combine}},
      {"re.comp", {1, 1, combine}},
      {"re.*", {1, 1, repeat<0, unbounded>}},
      {"re.+", {1, 1, repeat<1, unbounded>}},
      {"re.opt", {1, 1, repeat<0, 1>}},
      {"re.^", {2, 2, loop}},
      {"re.loop", {2, 3, loop}}};
  return table;
}

}  // namespace
}  // namespace operators

void Operand::require_sort(std::string_view sort, const Cursor& cursor) const {
  if (sorts.at(value.index()) != sort) {
    cursor.fail(offset, "expected a term of sort " + std::string(sort) + ", not " +
                            std::string(sorts.at(value.index())));
  }
}

const Operator* find_operator(std::string_view name) {
  const auto entry = operators::by_name().find(name);
  return entry == operators::by_name().end() ? nullptr : &entry->second;
}

}  // namespace checker
