#include "problem/smtlib_operators.hpp"

#include <algorithm>

namespace wordeq {
namespace {

constexpr std::size_t most_distinct_operands = 3000;
constexpr std::size_t most_words_in_product = std::size_t{1} << 18U;

Value concatenate(const Application& call) {
  Word joined;
  for (std::size_t i = 0; i < call.operands.size(); ++i) {
    append(joined, call.get<Word>(i));
  }
  return joined;
}

Value length_of(const Application& call) {
  return call.context.store.length(call.get<Word>(0));
}

template <int sign>
Value sum(const Application& call) {
  Term::Entries entries;
  Integer constant;
  for (std::size_t i = 0; i < call.operands.size(); ++i) {
    const Term& operand = call.get<Term>(i);
    const Integer factor = i > 0 && sign < 0 ? -1 : 1;
    constant += factor * operand.constant;
    for (const Term::Entry& entry : operand.entries()) {
      entries.push_back({entry.unknown, factor * entry.coefficient});
    }
  }
  const Term total = Term::sum(std::move(entries), std::move(constant));
  return sign < 0 && call.operands.size() == 1 ? -total : total;
}

Value multiply(const Application& call) {
  Term total = 1;
  for (const Term& factor : call.all<Term>()) {
    if (!total.is_constant() && !factor.is_constant()) {
      call.lexer.fail(call.head.place, "a product of two unknowns is not supported");
    }
    total = call.context.store.multiply(total, factor);
    if (total.constant.words() > most_words_in_product) {
      call.fail("gives a number of more than 5 million digits");
    }
  }
  return total;
}

FormulaId are_equal(const Application& call, std::size_t left, std::size_t right) {
  const Value& first = call.operands[left].value;
  if (first.index() != call.operands[right].value.index()) {
    call.fail_sort(right, sort_name(first));
  }
  if (std::holds_alternative<Language>(first)) {
    call.refuse_parameters();
  }
  return call.context.are_equal(first, call.operands[right].value);
}

template <Relation relation>
Value chain(const Application& call) {
  std::vector<FormulaId> links;
  for (std::size_t i = 0; i + 1 < call.operands.size(); ++i) {
    if (relation == Relation::equal) {
      links.push_back(are_equal(call, i, i + 1));
    } else {
      const Term& left = call.get<Term>(i);
      links.push_back(call.context.formulas.atom(relate(left, relation, call.get<Term>(i + 1))));
    }
  }
  return call.context.formulas.all_of(links);
}

Value distinct(const Application& call) {
  if (call.operands.size() > most_distinct_operands) {
    call.fail("has more than 3000 operands");
  }
  std::vector<FormulaId> pairs;
  for (std::size_t i = 0; i < call.operands.size(); ++i) {
    for (std::size_t j = i + 1; j < call.operands.size(); ++j) {
      pairs.push_back(!are_equal(call, i, j));
    }
  }
  return call.context.formulas.all_of(pairs);
}

Value negation(const Application& call) {
  return !call.get<FormulaId>(0);
}

Value conjunction(const Application& call) {
  return call.context.formulas.all_of(call.all<FormulaId>());
}

Value disjunction(const Application& call) {
  return call.context.formulas.any_of(call.all<FormulaId>());
}

Value implication(const Application& call) {
  std::vector<FormulaId> operands = call.all<FormulaId>();
  for (FormulaId& premise : std::span(operands).first(operands.size() - 1)) {
    premise = !premise;
  }
  return call.context.formulas.any_of(std::move(operands));
}

Value parity(const Application& call) {
  FormulaId result = call.get<FormulaId>(0);
  for (std::size_t i = 1; i < call.operands.size(); ++i) {
    result = !call.context.formulas.equivalence(result, call.get<FormulaId>(i));
  }
  return result;
}

Value if_then_else(const Application& call) {
  const FormulaId condition = call.get<FormulaId>(0);
  const Value& then = call.operands[1].value;
  if (then.index() != call.operands[2].value.index()) {
    call.fail_sort(2, sort_name(then));
  }
  if (std::holds_alternative<Language>(then)) {
    call.fail("is not supported for the sort RegLan");
  }
  if (const auto* formula = std::get_if<FormulaId>(&then)) {
    return call.context.formulas.choice(condition, *formula, call.get<FormulaId>(2));
  }
  return call.context.chosen({condition, then, call.operands[2].value});
}

Value absolute(const Application& call) {
  const Term& term = call.get<Term>(0);
  return term.is_constant()
             ? Term(abs(term.constant))
             : call.context.chosen({call.context.formulas.atom(Constraint{term}), term, -term});
}

/// The remainder is at least 0 and less than the divisor's absolute value.
Term quotient(const Application& call, const Term& dividend, std::size_t divisor_index) {
  const Term& divisor = call.get<Term>(divisor_index);
  if (!divisor.is_constant() || divisor.is_zero()) {
    call.lexer.fail(call.operands[divisor_index].place,
                    "'" + call.head.text + "' is supported only by a constant other than 0");
  }
  const Integer& by = divisor.constant;
  if (dividend.is_constant()) {
    return euclidean_div(dividend.constant, by);
  }
  return call.context.quotient({dividend, by});
}

Value divide(const Application& call) {
  Term result = call.get<Term>(0);
  for (std::size_t i = 1; i < call.operands.size(); ++i) {
    result = quotient(call, result, i);
  }
  return result;
}

Value modulo(const Application& call) {
  const Term& dividend = call.get<Term>(0);
  const Term times = quotient(call, dividend, 1);
  return dividend - call.get<Term>(1).constant * times;
}

constexpr std::size_t any = Operator::any;

constexpr std::array core_operators{
    Operator{"str.++", 1, any, concatenate, true},
    Operator{"str.len", 1, 1, length_of},
    Operator{"+", 1, any, sum<1>, true},
    Operator{"-", 1, any, sum<-1>},
    Operator{"*", 1, any, multiply},
    Operator{"div", 2, any, divide},
    Operator{"mod", 2, 2, modulo},
    Operator{"abs", 1, 1, absolute},
    Operator{"=", 2, any, chain<Relation::equal>},
    Operator{"<", 2, any, chain<Relation::less>},
    Operator{"<=", 2, any, chain<Relation::at_most>},
    Operator{">=", 2, any, chain<Relation::at_least>},
    Operator{">", 2, any, chain<Relation::greater>},
    Operator{"distinct", 2, any, distinct},
    Operator{"not", 1, 1, negation},
    Operator{"and", 1, any, conjunction},
    Operator{"or", 1, any, disjunction},
    Operator{"=>", 2, any, implication},
    Operator{"xor", 2, any, parity},
    Operator{"ite", 3, 3, if_then_else},
};

}  // namespace

void Application::refuse_parameters() const {
  for (const auto& [value, place] : operands) {
    const Language* language = std::get_if<Language>(&value);
    if (language != nullptr && context.store.languages().has_placeholders(*language)) {
      lexer.fail(place, "'" + head.text + "' takes no regular expression with a variable in it");
    }
  }
}

void Application::fail_sort(std::size_t index, const char* wanted) const {
  lexer.fail(operands[index].place, "'" + head.text + "' needs the sort " + wanted +
                                        " here, but this term has the sort " +
                                        sort_name(operands[index].value));
}

void Application::fail(const std::string& predicate) const {
  lexer.fail(head.place, "'" + head.text + "' " + predicate);
}

const Operator* find_operator(std::string_view name) {
  for (const auto table :
       {std::span<const Operator>(core_operators), regular_operators(), string_operators()}) {
    if (const auto entry = std::ranges::find(table, name, &Operator::name); entry != table.end()) {
      return &*entry;
    }
  }
  return nullptr;
}

Value apply(const Operator& applied, const Application& application) {
  const std::size_t count = application.operands.size();
  if (count < applied.fewest_operands || count > applied.most_operands) {
    constexpr std::array amounts{"one operand", "two operands", "three operands"};
    const bool is_short = count < applied.fewest_operands;
    const bool is_fixed = applied.fewest_operands == applied.most_operands;
    const std::string bound = is_short ? "at least " : "at most ";
    application.fail("takes " + (is_fixed ? "" : bound) +
                     amounts.at((is_short ? applied.fewest_operands : applied.most_operands) - 1));
  }
  return applied.meaning(application);
}

}  // namespace wordeq
