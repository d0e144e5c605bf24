#include "problem/smtlib_terms.hpp"

#include <set>

namespace wordeq {

using Type = SmtToken::Type;

const char* sort_name(const Value& value) {
  return std::array{"String", "Int", "Bool"}.at(value.index());
}

std::optional<TermParser::Signature> TermParser::signature_of(const std::string& name) {
  static const std::map<std::string_view, Signature> operators{
      {"str.++", {Operator::concatenate}},
      {"str.len", {Operator::length}},
      {"+", {Operator::add}},
      {"-", {Operator::subtract}},
      {"*", {Operator::multiply}},
      {"and", {Operator::conjoin}},
      {"not", {Operator::negate}},
      {"=", {Operator::relate, Relation::equal}},
      {"<", {Operator::relate, Relation::less}},
      {"<=", {Operator::relate, Relation::at_most}},
      {">=", {Operator::relate, Relation::at_least}},
      {">", {Operator::relate, Relation::greater}}};
  const auto entry = operators.find(name);
  return entry == operators.end() ? std::nullopt : std::optional(entry->second);
}

void TermParser::push_name(const SmtToken& name, Value value) {
  if (signature_of(name.text)) {
    lexer_.fail(name.place, "'" + name.text + "' is the name of an operator");
  }
  if (name.text.find('\xFF') != std::string::npos) {
    lexer_.fail(name.place, "this name is not UTF-8 (save the file as UTF-8)");
  }
  if (value.index() == 0 && std::get<Word>(value).size() >= 2) {
    value = store_.power(std::get<Word>(value), 1);
  }
  meanings_[name.text].push_back(std::move(value));
}

void TermParser::pop_name(const std::string& name) {
  const auto entry = meanings_.find(name);
  entry->second.pop_back();
  if (entry->second.empty()) {
    meanings_.erase(entry);
  }
}

bool TermParser::has_meaning(const std::string& name) const {
  return meanings_.contains(name) || name == "true" || name == "false";
}

Value TermParser::parse() {
  pending_.clear();
  operands_.clear();
  do {
    while (lexer_.peek().type == Type::open) {
      open();
    }
    if (lexer_.peek().type == Type::close) {
      lexer_.fail_expecting("a term");
    }
    const SmtToken token = lexer_.take();
    operands_.push_back({constant(token), token.place});
    while (!pending_.empty() && !continue_after_term(pending_.back())) {
      pending_.pop_back();
    }
  } while (!pending_.empty());
  return std::move(operands_.back().value);
}

void TermParser::open() {
  lexer_.take();
  if (lexer_.peek().type == Type::open) {
    lexer_.fail(lexer_.peek().place, "indexed and qualified operators are not supported");
  }
  Pending pending;
  pending.head = lexer_.expect(Type::symbol, "an operator");
  pending.first_operand = operands_.size();
  if (pending.head.is_reserved("let")) {
    lexer_.expect(Type::open, "the bindings of the let");
    open_binding(pending);
  } else if (pending.head.is_reserved("!")) {
    pending.state = Pending::State::annotation;
  } else if (const std::optional<Signature> signature = signature_of(pending.head.text)) {
    pending.signature = *signature;
  } else {
    const char* cause =
        has_meaning(pending.head.text) ? "' takes no operands" : "' is not supported";
    lexer_.fail(pending.head.place, "the operator '" + pending.head.text + cause);
  }
  pending_.push_back(std::move(pending));
}

void TermParser::open_binding(Pending& let) {
  let.state = Pending::State::binding;
  lexer_.expect(Type::open, "a binding such as (name term)");
  let.names.push_back(lexer_.expect(Type::symbol, "a name"));
}

/// Reads on to the next term inside `pending`. False if there is none, and `pending` is closed.
bool TermParser::continue_after_term(Pending& pending) {
  switch (pending.state) {
    case Pending::State::application:
      if (lexer_.peek().type != Type::close) {
        return true;
      }
      lexer_.take();
      close_application(pending);
      return false;
    case Pending::State::annotation:
      lexer_.skip_to_close();
      return false;
    case Pending::State::let_body:
      lexer_.expect(Type::close, "the end of the let");
      for (const SmtToken& name : pending.names) {
        pop_name(name.text);
      }
      return false;
    case Pending::State::binding:
      break;
  }
  lexer_.expect(Type::close, "the end of the binding");
  if (lexer_.peek().type != Type::close) {
    open_binding(pending);
    return true;
  }
  lexer_.take();
  std::set<std::string> bound;
  std::size_t operand = pending.first_operand;
  for (const SmtToken& name : pending.names) {
    if (!bound.insert(name.text).second) {
      lexer_.fail(name.place, "this let binds '" + name.text + "' twice");
    }
    push_name(name, std::move(operands_[operand++].value));
  }
  operands_.resize(pending.first_operand);
  pending.state = Pending::State::let_body;
  return true;
}

void TermParser::close_application(const Pending& pending) {
  const auto concatenates = [](const Pending& each) {
    return each.state == Pending::State::application &&
           each.signature.meaning == Operator::concatenate;
  };
  // Nested concatenations are joined once, by the outermost, which keeps the time linear.
  if (pending_.size() >= 2 && concatenates(pending) && concatenates(pending_.end()[-2])) {
    return;
  }
  Value value = evaluate(pending, std::span(operands_).subspan(pending.first_operand));
  operands_.resize(pending.first_operand + 1);
  operands_.back() = {std::move(value), pending.head.place};
}

Value TermParser::constant(const SmtToken& token) {
  switch (token.type) {
    case Type::string:
      return token.letters;
    case Type::numeral:
      return Term(Integer::from_decimal(token.text));
    case Type::symbol:
      break;
    default:
      lexer_.fail(token.place, "'" + token.text + "' is not a term of sort String, Int or Bool");
  }
  if (const auto entry = meanings_.find(token.text); entry != meanings_.end()) {
    return entry->second.back();
  }
  if (has_meaning(token.text)) {
    return remember(Constraint{token.text == "false" ? -1 : 0});
  }
  const bool is_negative = token.text.size() > 1 && token.text[0] == '-' &&
                           is_digit(static_cast<char32_t>(token.text[1]));
  lexer_.fail(token.place,
              "'" + token.text + "' is not declared" +
                  (is_negative ? " (SMT-LIB writes (- " + token.text.substr(1) + "))" : ""));
}

template <typename Sort>
Sort& TermParser::require(Operand& operand, const Pending& pending) const {
  Sort* value = std::get_if<Sort>(&operand.value);
  if (value == nullptr) {
    lexer_.fail(operand.place, "'" + pending.head.text + "' needs the sort " + sort_name(Sort{}) +
                                   " here, but this term has the sort " + sort_name(operand.value));
  }
  return *value;
}

Value TermParser::evaluate(const Pending& pending, std::span<Operand> operands) {
  const Operator meaning = pending.signature.meaning;
  if ((meaning == Operator::length || meaning == Operator::negate) && operands.size() != 1) {
    lexer_.fail(pending.head.place, "'" + pending.head.text + "' takes one operand");
  }
  switch (meaning) {
    case Operator::concatenate: {
      Word joined;
      for (Operand& operand : operands) {
        append(joined, require<Word>(operand, pending));
      }
      return joined;
    }
    case Operator::conjoin: {
      std::vector<FormulaId> conjuncts;
      for (Operand& operand : operands) {
        conjuncts.push_back(require<FormulaId>(operand, pending));
      }
      return remember(std::move(conjuncts));
    }
    case Operator::length:
      return store_.length(require<Word>(operands[0], pending));
    case Operator::negate:
      return negation(pending, require<FormulaId>(operands[0], pending));
    case Operator::relate:
      return chain(pending, operands);
    default:
      return fold(pending, operands);
  }
}

Term TermParser::fold(const Pending& pending, std::span<Operand> operands) const {
  const Operator meaning = pending.signature.meaning;
  Term total = std::move(require<Term>(operands[0], pending));
  if (meaning == Operator::subtract && operands.size() == 1) {
    return -total;
  }
  for (Operand& operand : operands.subspan(1)) {
    const Term& term = require<Term>(operand, pending);
    if (meaning != Operator::multiply) {
      total.add(meaning == Operator::add ? 1 : -1, term);
    } else if (!total.is_constant() && !term.is_constant()) {
      lexer_.fail(pending.head.place, "a product of two unknowns is not supported");
    } else {
      total = store_.multiply(total, term);
    }
  }
  return total;
}

FormulaId TermParser::chain(const Pending& pending, std::span<Operand> operands) {
  if (operands.size() < 2) {
    lexer_.fail(pending.head.place, "'" + pending.head.text + "' takes at least two operands");
  }
  const Relation relation = pending.signature.relation;
  const std::size_t sort = relation == Relation::equal ? operands[0].value.index() : 1;
  if (sort == 2) {
    lexer_.fail(pending.head.place, "'=' between terms of sort Bool is not supported");
  }
  std::vector<FormulaId> links;
  for (auto left = operands.begin(), right = left + 1; right != operands.end(); ++left, ++right) {
    if (sort == 0) {
      links.push_back(
          remember(Equation{require<Word>(*left, pending), require<Word>(*right, pending)}));
    } else {
      const Term& first = require<Term>(*left, pending);
      links.push_back(remember(relate(first, relation, require<Term>(*right, pending))));
    }
  }
  return remember(std::move(links));
}

FormulaId TermParser::negation(const Pending& pending, FormulaId formula) {
  const Formula& inner = formulas_[static_cast<std::size_t>(formula)];
  if (inner.index() != 1 || std::get<Constraint>(inner).is_equality) {
    lexer_.fail(pending.head.place,
                "'not' is supported only around one of <, <=, > and >=; disequations and "
                "disjunctions are not supported");
  }
  return remember(relate(std::get<Constraint>(inner).term, Relation::less, 0));
}

FormulaId TermParser::remember(Formula formula) {
  if (formula.index() == 2 && std::get<2>(formula).size() == 1) {
    return std::get<2>(formula).front();
  }
  formulas_.push_back(std::move(formula));
  return static_cast<FormulaId>(formulas_.size() - 1);
}

Goal TermParser::conjoin(std::span<const FormulaId> formulas) const {
  Goal goal;
  std::vector<bool> is_included(formulas_.size());
  for (std::vector<std::span<const FormulaId>> lists{formulas}; !lists.empty();) {
    if (lists.back().empty()) {
      lists.pop_back();
      continue;
    }
    const auto index = static_cast<std::size_t>(lists.back().front());
    lists.back() = lists.back().subspan(1);
    if (is_included[index]) {
      continue;
    }
    is_included[index] = true;
    const Formula& formula = formulas_[index];
    if (formula.index() == 0) {
      goal.equations.push_back(std::get<Equation>(formula));
    } else if (formula.index() == 1) {
      goal.constraints.push_back(std::get<Constraint>(formula));
    } else {
      lists.emplace_back(std::get<2>(formula));
    }
  }
  return goal;
}

}  // namespace wordeq
