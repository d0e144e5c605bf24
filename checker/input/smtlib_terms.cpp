#include "input/smtlib_terms.hpp"

#include <array>
#include <limits>
#include <set>

#include "input/problem.hpp"

namespace checker {
namespace {

constexpr std::size_t any = std::numeric_limits<std::size_t>::max();

/// The most operands that each operator takes, or 0 for a name that is no operator.
std::size_t most_operands(std::string_view name) {
  for (const char* chained : {"str.++", "+", "-", "*", "=", "<", "<=", ">", ">=", "and"}) {
    if (name == chained) {
      return any;
    }
  }
  return name == "str.len" || name == "not" ? 1 : 0;
}

bool is_relation(std::string_view name) {
  return name.find_first_of("<=>") == 0;
}

bool is_concatenation(const Sexpr& term) {
  return term[0].text == "str.++";
}

}  // namespace

void TermReader::bind(const std::string& name, Value value) {
  if (Word* word = std::get_if<Word>(&value); word != nullptr && word->size() > 1) {
    *word = table_.power(*word, 1);  // Shared, so that nested definitions cannot explode.
  }
  names_[name].push_back(std::move(value));
}

bool TermReader::is_taken(const std::string& name) const {
  const auto entry = names_.find(name);
  return (entry != names_.end() && !entry->second.empty()) || most_operands(name) > 0 ||
         name == "true" || name == "false";
}

Value TermReader::read(const Sexpr& root) {
  std::vector<Frame> frames;
  std::vector<Operand> operands;
  for (const Sexpr* next = &root; next != nullptr || !frames.empty();) {
    if (next == nullptr) {
      const Frame done = frames.back();
      frames.pop_back();
      // A concatenation inside another leaves its operands to the outer one.
      if (frames.empty() || !is_concatenation(*done.term) ||
          !is_concatenation(*frames.back().term)) {
        Value value = apply(*done.term, Operands(operands).subspan(done.first_operand));
        operands.resize(done.first_operand);
        operands.push_back({std::move(value), done.term->offset});
      }
    } else if (next->type == Sexpr::Type::list) {
      frames.push_back({next, operands.size()});
    } else {
      operands.push_back({read_atom(*next), next->offset});
    }
    next = frames.empty() ? nullptr : next_operand(frames.back(), operands);
  }
  return std::move(operands.back().value);
}

Value TermReader::read_atom(const Sexpr& atom) {
  if (atom.type == Sexpr::Type::string) {
    return atom.letters;
  }
  if (atom.type == Sexpr::Type::numeral) {
    return Term(decimal(atom.text));
  }
  if (atom.type == Sexpr::Type::other) {
    cursor_.fail(atom.offset, "'" + atom.text + "' is not a supported term");
  }
  if (const auto entry = names_.find(atom.text); entry != names_.end() && !entry->second.empty()) {
    const Term* term = std::get_if<Term>(&entry->second.back());
    table_.meter.charge(term != nullptr ? term->size() : 1);
    return entry->second.back();
  }
  if (atom.text != "true" && atom.text != "false") {
    cursor_.fail(atom.offset, "'" + atom.text + "' is not declared");
  }
  return add(Constraint{atom.text == "true" ? 0 : -1});
}

/// The next part of the frame's term to read, or null when all are read.
const Sexpr* TermReader::next_operand(Frame& frame, std::vector<Operand>& operands) {
  const Sexpr& term = *frame.term;
  if (term.items.size() < 2 || term[0].type != Sexpr::Type::symbol) {
    cursor_.fail(term.offset, "expected a supported operator and its operands");
  }
  if (term[0].is_reserved("let")) {
    return next_of_let(frame, operands);
  }
  const std::string& name = term[0].text;
  const std::size_t count = term[0].is_reserved("!") ? 1 : term.items.size() - 1;
  if (frame.next == 0 && !term[0].is_reserved("!")) {
    if (most_operands(name) == 0) {
      cursor_.fail(term[0].offset, "the operator '" + name + "' is not supported");
    }
    if (count > most_operands(name) || (is_relation(name) && count < 2)) {
      cursor_.fail(term.offset, "wrong number of operands for '" + name + "'");
    }
  }
  return frame.next < count ? &term[++frame.next] : nullptr;
}

/// All the values of a let are read before any of its names is bound.
const Sexpr* TermReader::next_of_let(Frame& frame, std::vector<Operand>& operands) {
  const Sexpr& term = *frame.term;
  const std::vector<const Sexpr*>& bindings = term[1].items;
  if (term.items.size() != 3 || bindings.empty()) {
    cursor_.fail(term.offset, "expected (let ((name term) ...) term)");
  }
  const std::size_t stage = frame.next++;
  if (stage < bindings.size()) {
    const Sexpr& binding = *bindings[stage];
    if (binding.items.size() != 2 || binding[0].type != Sexpr::Type::symbol ||
        most_operands(binding[0].text) > 0) {
      cursor_.fail(binding.offset, "expected (name term)");
    }
    return &binding[1];
  }
  if (stage > bindings.size()) {
    for (const Sexpr* binding : bindings) {
      unbind((*binding)[0].text);
    }
    return nullptr;
  }
  std::set<std::string_view> seen;
  for (std::size_t i = 0; i < bindings.size(); ++i) {
    const Sexpr& name = (*bindings[i])[0];
    if (!seen.insert(name.text).second) {
      cursor_.fail(name.offset, "'" + name.text + "' is bound twice");
    }
    bind(name.text, std::move(operands[frame.first_operand + i].value));
  }
  return &term[2];
}

template <typename Sort>
const Sort& TermReader::as(const Operand& operand) const {
  constexpr std::array sorts{"String", "Int", "Bool"};
  if (!std::holds_alternative<Sort>(operand.value)) {
    cursor_.fail(operand.offset, std::string("expected a term of sort ") +
                                     sorts.at(Value(Sort{}).index()) + ", not " +
                                     sorts.at(operand.value.index()));
  }
  return std::get<Sort>(operand.value);
}

Value TermReader::apply(const Sexpr& term, Operands operands) {
  const std::string& name = term[0].text;
  if (name == "let" || name == "!") {
    return operands.back().value;
  }
  if (name == "str.++") {
    Word word;
    for (const Operand& operand : operands) {
      append(word, as<Word>(operand));
    }
    return word;
  }
  if (name == "str.len") {
    return table_.length(as<Word>(operands[0]));
  }
  if (name == "not") {
    return negate(term, as<Formula>(operands[0]));
  }
  if (name == "and") {
    Conjunction parts;
    for (const Operand& operand : operands) {
      parts.push_back(as<Formula>(operand));
    }
    return parts.size() == 1 ? parts[0] : add(parts);
  }
  return is_relation(name) ? Value(compare(name, operands)) : Value(calculate(term, operands));
}

Term TermReader::calculate(const Sexpr& term, Operands operands) const {
  const std::string& name = term[0].text;
  Term result = as<Term>(operands[0]);
  for (const Operand& operand : operands.subspan(1)) {
    const Term& next = as<Term>(operand);
    if (name == "+") {
      result += next;
    } else if (name == "-") {
      result -= next;
    } else if (result.is_constant() || next.is_constant()) {
      result = result.times(next, table_.meter);
    } else {
      cursor_.fail(term.offset, "a product of two unknowns is not supported");
    }
  }
  table_.meter.charge(result.size());
  return name == "-" && operands.size() == 1 ? -result : result;
}

Formula TermReader::compare(const std::string& relation, Operands operands) {
  if (relation == "=" && std::holds_alternative<Formula>(operands[0].value)) {
    cursor_.fail(operands[0].offset, "'=' between formulas is not supported");
  }
  Conjunction chain;
  for (std::size_t i = 1; i < operands.size(); ++i) {
    if (relation == "=" && std::holds_alternative<Word>(operands[0].value)) {
      chain.push_back(add(Equation{as<Word>(operands[i - 1]), as<Word>(operands[i])}));
    } else {
      const Term& left = as<Term>(operands[i - 1]);
      chain.push_back(add(comparison(left, relation, as<Term>(operands[i]))));
    }
  }
  return chain.size() == 1 ? chain[0] : add(chain);
}

Formula TermReader::negate(const Sexpr& term, Formula formula) {
  const auto* atom = std::get_if<Constraint>(&formulas_[static_cast<std::size_t>(formula)]);
  if (atom == nullptr || atom->is_equality) {
    cursor_.fail(term.offset, "'not' is supported only around one of <, <=, > and >=");
  }
  table_.meter.charge(atom->term.size());
  return add(Constraint{-atom->term - 1});
}

Formula TermReader::add(Node node) {
  formulas_.push_back(std::move(node));
  return Formula{formulas_.size() - 1};
}

Goal TermReader::goal_of(const std::vector<Formula>& formulas) const {
  Goal goal;
  std::set<Formula> seen;
  for (std::vector<Formula> pending(formulas.rbegin(), formulas.rend()); !pending.empty();) {
    const Formula formula = pending.back();
    pending.pop_back();
    table_.meter.charge(cost_of_word);
    if (!seen.insert(formula).second) {
      continue;
    }
    const Node& node = formulas_[static_cast<std::size_t>(formula)];
    if (const auto* parts = std::get_if<Conjunction>(&node)) {
      pending.insert(pending.end(), parts->rbegin(), parts->rend());
    } else if (const auto* equation = std::get_if<Equation>(&node)) {
      goal.equations.push_back(*equation);
    } else {
      goal.constraints.push_back(std::get<Constraint>(node));
    }
  }
  table_.meter.charge(goal.size());
  return goal;
}

}  // namespace checker
