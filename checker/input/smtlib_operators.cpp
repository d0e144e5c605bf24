// Each function follows a line of the tables in docs/certificates.md and docs/functions.md.
#include "input/smtlib_operators.hpp"

#include <algorithm>

#include "core/tape.hpp"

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
  return draft.formula.truth(
      draft.table.languages.are_equal(std::get<Language>(left), std::get<Language>(right)));
}

/// The value of a call, if its operands allow it to be computed, and otherwise its result.
Value called(Draft& draft, Call call) {
  WordTable& table = draft.table;
  const Function function = call.function;
  const bool is_boolean = function == Function::contains || function == Function::less;
  const bool is_number = is_boolean || function == Function::indexof ||
                         function == Function::to_code || function == Function::to_int;
  const bool is_computed =
      std::all_of(call.words.begin(), call.words.end(),
                  [&](const Word& word) { return is_short(word, table); }) &&
      std::all_of(call.numbers.begin(), call.numbers.end(), std::mem_fn(&Term::is_constant));
  if (!is_number) {
    return is_computed ? spelled(std::get<Word>(evaluate(call, table)), table)
                       : Word{Item::of(draft.result_of(std::move(call), Kind::word))};
  }
  const Term number = is_computed ? Term(std::get<mpz_class>(evaluate(call, table)))
                                  : Term(draft.result_of(std::move(call), Kind::integer));
  return is_boolean ? Value(draft.formula.compare(number, ">=", 1)) : number;
}

void refuse_parameter(const Application& term, std::size_t i) {
  const auto* language = std::get_if<Language>(&term.operands[i].value);
  term.cursor.fail_if(language != nullptr && term.draft.table.languages.is_parametric(*language),
                      term.operands[i].offset, "'", term.name,
                      "' takes no regular expression with a parameter");
}

Literal related(const Application& term, std::size_t i, std::size_t j) {
  refuse_parameter(term, i);
  refuse_parameter(term, j);
  if (term.name == "=" || term.name == "distinct") {
    const Literal is_equal = equal(term.draft, term.operands[i].value, term.operands[j].value);
    return term.name == "=" ? is_equal : !is_equal;
  }
  if (term.name.starts_with("str.")) {
    const auto less = [&](std::size_t a, std::size_t b) {
      return std::get<Literal>(
          called(term.draft, {Function::less, {term.get<Word>(a), term.get<Word>(b)}}));
    };
    return term.name == "str.<" ? less(i, j) : !less(j, i);
  }
  return term.draft.formula.compare(term.get<Term>(i), term.name, term.get<Term>(j));
}

/// Each operand is related to the next, or for distinct to all later ones.
Value chain(const Application& term) {
  Literals links;
  for (std::size_t i = 0; i + 1 < term.operands.size(); ++i) {
    const std::size_t end = term.name == "distinct" ? term.operands.size() : i + 2;
    for (std::size_t j = i + 1; j < end; ++j) {
      links.push_back(related(term, i, j));
    }
  }
  return term.draft.formula.all_of(links);
}

/// `Join` takes the value so far, and the place of the next operand.
template <typename Sort, Sort (*Join)(const Application&, Sort, std::size_t)>
Value from_left(const Application& term) {
  Sort result = term.get<Sort>(0);
  for (std::size_t i = 1; i < term.operands.size(); ++i) {
    result = Join(term, std::move(result), i);
  }
  return result;
}

Literal exclusive_or(const Application& term, Literal left, std::size_t operand) {
  return !equal(term.draft, left, term.get<Literal>(operand));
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
  term.cursor.fail_if(std::holds_alternative<Language>(then), term.offset,
                      "'ite' on regular expressions is not supported");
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
Term divide(const Application& term, Term dividend, std::size_t operand) {
  Draft& draft = term.draft;
  const mpz_class divisor = term.get<Term>(operand).constant();
  term.cursor.fail_if(!term.get<Term>(operand).is_constant() || divisor == 0,
                      term.operands[operand].offset, "the divisor must be a constant other than 0");
  draft.table.meter.charge(dividend.size());
  mpz_class rest;
  mpz_mod(rest.get_mpz_t(), dividend.constant().get_mpz_t(), divisor.get_mpz_t());
  const Term quotient = dividend.is_constant() ? Term((dividend.constant() - rest) / divisor)
                                               : Term(draft.helper(Kind::integer));
  const Term remainder = std::move(dividend) - quotient.times(divisor, draft.table.meter);
  if (!quotient.is_constant()) {
    draft.assertions.push_back(draft.formula.compare(remainder, ">=", 0));
    draft.assertions.push_back(draft.formula.compare(remainder, "<", Term(abs(divisor))));
  }
  return term.name == "div" ? quotient : remainder;
}

Value concatenate(const Application& term) {
  Word word;
  for (std::size_t i = 0; i < term.operands.size(); ++i) {
    append(word, term.get<Word>(i));
  }
  term.draft.table.meter.charge(word.size());
  return word;
}

Value reverse(const Application& term) {
  return term.draft.table.mirrored(term.get<Word>(0));
}

Value length(const Application& term) {
  return term.draft.table.length(term.get<Word>(0));
}

Value member(const Application& term) {
  const Language language = term.name == "str.is_digit" ? term.draft.table.languages.range('0', '9')
                                                        : term.get<Language>(1);
  return term.draft.formula.add(Membership{term.get<Word>(0), language});
}

/// The language that has just the operand, which is a constant or a parameter.
Language word_at(const Application& term, std::size_t i) {
  WordTable& table = term.draft.table;
  const Word& word = term.get<Word>(i);
  if (term.draft.takes_parameters && word.size() == 1 && word[0].type == Item::Type::variable) {
    return table.languages.parameter(word[0].index);
  }
  term.cursor.fail_if(!table.is_constant(word), term.operands[i].offset,
                      "a regular expression needs a constant string",
                      term.draft.takes_parameters ? " or a single variable" : "");
  return table.singleton(word);
}

Value singleton(const Application& term) {
  return word_at(term, 0);
}

Value range(const Application& term) {
  const Language first = word_at(term, 0);
  return term.draft.table.languages.between(first, word_at(term, 1));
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
    term.cursor.fail_if(!term.get<Term>(i).is_constant() || bounds.back() < 0,
                        term.operands[i].offset, "a bound must be a constant that is at least 0");
  }
  const bool is_endless = term.name == "re.loop" && bounds.size() == 1;
  return term.draft.table.languages.loop(body, bounds[0],
                                         is_endless ? mpz_class(unbounded) : bounds.back());
}

/// A regular expression comes second. The operand that str.at and str.indexof may lack comes last.
template <Function Called>
Value call(const Application& term) {
  Call made{Called, term.all<Word>(), term.all<Term>()};
  for (const Language operand : term.all<Language>()) {
    refuse_parameter(term, 1);
    made.language = operand;
  }
  if (term.name == "str.at" || (Called == Function::indexof && made.numbers.empty())) {
    made.numbers.emplace_back(term.name == "str.at" ? 1 : 0);
  }
  return called(term.draft, std::move(made));
}

/// str.contains, str.prefixof and str.suffixof.
Value has_part(const Application& term) {
  WordTable& table = term.draft.table;
  const bool is_prefix = term.name == "str.prefixof";
  const bool is_suffix = term.name == "str.suffixof";
  const Word& part = term.get<Word>(is_prefix || is_suffix ? 0 : 1);
  const Word& whole = term.get<Word>(is_prefix || is_suffix ? 1 : 0);
  if (is_short(part, table)) {
    const Language before = is_prefix ? Language::empty_word : Language::all;
    const Language behind = is_suffix ? Language::empty_word : Language::all;
    return term.draft.formula.add(
        Membership{whole, table.languages.product({before, table.singleton(part), behind})});
  }
  if (!is_prefix && !is_suffix) {
    return call<Function::contains>(term);
  }
  const Term size = table.length(part);
  const Term start = is_prefix ? 0 : table.length(whole) - size;
  return equal(term.draft, part, called(term.draft, {Function::substr, {whole}, {start, size}}));
}

}  // namespace
}  // namespace operators

const Operator* find_operator(std::string_view name) {
  using namespace operators;
  static const std::map<std::string_view, Operator> table{
      {"true", {"", truth}},
      {"false", {"", truth}},
      {"not", {"B", connective}},
      {"and", {"B+", connective}},
      {"or", {"B+", connective}},
      {"=>", {"BB+", connective}},
      {"xor", {"BB+", from_left<Literal, exclusive_or>}},
      {"ite", {"BAA", if_then_else}},
      {"distinct", {"AA+", chain}},
      {"=", {"AA+", chain}},
      {"<", {"II+", chain}},
      {"<=", {"II+", chain}},
      {">", {"II+", chain}},
      {">=", {"II+", chain}},
      {"+", {"I+", calculate}},
      {"-", {"I+", calculate}},
      {"*", {"I+", calculate}},
      {"abs", {"I", absolute}},
      {"div", {"II+", from_left<Term, divide>}},
      {"mod", {"II", from_left<Term, divide>}},
      {"str.++", {"S+", concatenate}},
      {"str.rev", {"S", reverse}},
      {"str.len", {"S", length}},
      {"str.in_re", {"SR", member}},
      {"str.in.re", {"SR", member}},
      {"str.to_re", {"S", singleton}},
      {"str.to.re", {"S", singleton}},
      {"str.at", {"SI", call<Function::substr>}},
      {"str.substr", {"SII", call<Function::substr>}},
      {"str.contains", {"SS", has_part}},
      {"str.prefixof", {"SS", has_part}},
      {"str.suffixof", {"SS", has_part}},
      {"str.indexof", {"SSI?", call<Function::indexof>}},
      {"str.indexof_re", {"SRI", call<Function::indexof>}},
      {"str.replace", {"SSS", call<Function::replace>}},
      {"str.replace_re", {"SRS", call<Function::replace>}},
      {"str.replace_all", {"SSS", call<Function::replace_all>}},
      {"str.replace_re_all", {"SRS", call<Function::replace_all>}},
      {"str.<", {"SS+", chain}},
      {"str.<=", {"SS+", chain}},
      {"str.is_digit", {"S", member}},
      {"str.to_code", {"S", call<Function::to_code>}},
      {"str.from_code", {"I", call<Function::from_code>}},
      {"str.to_int", {"S", call<Function::to_int>}},
      {"str.to.int", {"S", call<Function::to_int>}},
      {"str.from_int", {"I", call<Function::from_int>}},
      {"int.to.str", {"I", call<Function::from_int>}},
      {"re.range", {"SS", range}},
      {"re.none", {"", language<Language::none>}},
      {"re.nostr", {"", language<Language::none>}},
      {"re.all", {"", language<Language::all>}},
      {"re.allchar", {"", language<Language::any_letter>}},
      {"re.++", {"R+", combine}},
      {"re.union", {"R+", combine}},
      {"re.inter", {"R+", combine}},
      {"re.diff", {"RR+", combine}},
      {"re.comp", {"R", combine}},
      {"re.*", {"R", repeat<0, unbounded>}},
      {"re.+", {"R", repeat<1, unbounded>}},
      {"re.opt", {"R", repeat<0, 1>}},
      {"re.^", {"RI", loop}},
      {"re.loop", {"RII?", loop}}};
  const auto entry = table.find(name);
  return entry == table.end() ? nullptr : &entry->second;
}

void Operand::require_sort(std::string_view sort, const Cursor& cursor) const {
  cursor.fail_if(sorts.at(value.index()) != sort, offset, "expected a term of sort ", sort,
                 ", not ", sorts.at(value.index()));
}

bool Operator::takes(std::size_t operands) const {
  if (signature.ends_with('+')) {
    return operands + 1 >= signature.size();
  }
  return signature.ends_with('?')
             ? operands + 1 == signature.size() || operands + 2 == signature.size()
             : operands == signature.size();
}

Value Operator::apply(const Application& term) const {
  const std::string_view initials = signature.substr(0, signature.find_first_of("+?"));
  for (std::size_t i = 0; i < term.operands.size(); ++i) {
    const char initial = initials[std::min(i, initials.size() - 1)];
    const std::size_t sort = initial == 'A' ? term.operands[initials.find('A')].value.index()
                                            : std::string_view("SIBR").find(initial);
    term.operands[i].require_sort(sorts.at(sort), term.cursor);
  }
  return meaning(term);
}

}  // namespace checker
