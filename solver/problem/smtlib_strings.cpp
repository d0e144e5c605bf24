// The operators of SMT-LIB for the functions of docs/functions.md.
#include "problem/smtlib_operators.hpp"

namespace wordeq {
namespace {

/// `Sorts` are those of the operands.
template <StringFunction function, typename... Sorts>
Value call_of(const Application& term) {
  term.refuse_parameters();
  std::size_t next = 0;
  return term.context.apply({function, {Value(std::move(term.get<Sorts>(next++)))...}});
}

Value letter_at(const Application& term) {
  return term.context.apply(
      {StringFunction::substr, {term.get<Word>(0), term.get<Term>(1), Term(1)}});
}

Value index_of(const Application& term) {
  return term.context.apply({StringFunction::indexof,
                             {term.get<Word>(0), term.get<Word>(1),
                              term.operands.size() > 2 ? term.get<Term>(2) : Term()}});
}

Value has_factor(const Application& term) {
  const std::vector<Word> words = term.all<Word>();
  return term.context.contains(words[0], words[1]);
}

Value is_prefix(const Application& term) {
  const std::vector<Word> words = term.all<Word>();
  return term.context.starts_with(words[1], words[0]);
}

Value is_suffix(const Application& term) {
  const std::vector<Word> words = term.all<Word>();
  return term.context.ends_with(words[1], words[0]);
}

Value reversal(const Application& term) {
  return term.context.store.mirror(term.get<Word>(0));
}

Value is_one_digit(const Application& term) {
  return term.context.formulas.atom(
      Membership{term.get<Word>(0), term.context.store.languages().range('0', '9')});
}

template <bool is_strict>
Value are_in_order(const Application& term) {
  const std::vector<Word> words = term.all<Word>();
  const auto is_less = [&](const Word& left, const Word& right) {
    return std::get<FormulaId>(term.context.apply({StringFunction::less, {left, right}}));
  };
  std::vector<FormulaId> links;
  for (std::size_t i = 0; i + 1 < words.size(); ++i) {
    links.push_back(is_strict ? is_less(words[i], words[i + 1]) : !is_less(words[i + 1], words[i]));
  }
  return term.context.formulas.all_of(links);
}

constexpr std::array table_of_string_operators{
    Operator{"str.at", 2, 2, letter_at},
    Operator{"str.substr", 3, 3, call_of<StringFunction::substr, Word, Term, Term>},
    Operator{"str.contains", 2, 2, has_factor},
    Operator{"str.prefixof", 2, 2, is_prefix},
    Operator{"str.suffixof", 2, 2, is_suffix},
    Operator{"str.indexof", 2, 3, index_of},
    Operator{"str.indexof_re", 3, 3, call_of<StringFunction::indexof_re, Word, Language, Term>},
    Operator{"str.replace", 3, 3, call_of<StringFunction::replace, Word, Word, Word>},
    Operator{"str.replace_all", 3, 3, call_of<StringFunction::replace_all, Word, Word, Word>},
    Operator{"str.replace_re", 3, 3, call_of<StringFunction::replace_re, Word, Language, Word>},
    Operator{"str.replace_re_all", 3, 3,
             call_of<StringFunction::replace_re_all, Word, Language, Word>},
    Operator{"str.<", 2, Operator::any, are_in_order<true>},
    Operator{"str.<=", 2, Operator::any, are_in_order<false>},
    Operator{"str.rev", 1, 1, reversal},
    Operator{"str.is_digit", 1, 1, is_one_digit},
    Operator{"str.to_code", 1, 1, call_of<StringFunction::to_code, Word>},
    Operator{"str.from_code", 1, 1, call_of<StringFunction::from_code, Term>},
    Operator{"str.to_int", 1, 1, call_of<StringFunction::to_int, Word>},
    Operator{"str.to.int", 1, 1, call_of<StringFunction::to_int, Word>},
    Operator{"str.from_int", 1, 1, call_of<StringFunction::from_int, Term>},
    Operator{"int.to.str", 1, 1, call_of<StringFunction::from_int, Term>},
};

}  // namespace

std::span<const Operator> string_operators() {
  return table_of_string_operators;
}

}  // namespace wordeq
