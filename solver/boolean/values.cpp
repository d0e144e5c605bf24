#include "boolean/values.hpp"

#include "boolean/parameters/filling.hpp"
#include "words/comparison.hpp"
#include "words/reading.hpp"

namespace wordeq {

void Evaluator::define(const Helper& helper) {
  Constant value;
  if (const auto* quotient = std::get_if<Helper::Quotient>(&helper.definition)) {
    value = euclidean_div(solution_.evaluate(quotient->dividend, store_), quotient->divisor);
  } else if (const auto* choice = std::get_if<Helper::Choice>(&helper.definition)) {
    value = of(holds(static_cast<Literal>(choice->condition)) ? choice->then : choice->otherwise);
  } else {
    value = of(std::get<Call>(helper.definition));
  }
  if (Word* word = std::get_if<Word>(&value)) {
    solution_.set(helper.unknown, std::move(*word), store_);
  } else if (const bool* truth = std::get_if<bool>(&value)) {
    solution_.set_number(helper.unknown, *truth ? 1 : 0);
  } else {
    solution_.set_number(helper.unknown, std::get<Integer>(value));
  }
}

Constant Evaluator::of(const Value& term) {
  if (const Word* word = std::get_if<Word>(&term)) {
    return of_word(*word);
  }
  if (const Term* sum = std::get_if<Term>(&term)) {
    return solution_.evaluate(*sum, store_);
  }
  return holds(static_cast<Literal>(std::get<FormulaId>(term)));
}

Constant Evaluator::of(const Call& call) {
  Call constant = call;
  for (Value& operand : constant.operands) {
    if (Word* word = std::get_if<Word>(&operand)) {
      *word = of_word(*word);
    } else if (Term* term = std::get_if<Term>(&operand)) {
      *term = solution_.evaluate(*term, store_);
    }
  }
  return evaluate(constant, store_, budget_);
}

Word Evaluator::of_word(const Word& word) {
  budget_.spend(20 + word.size());
  return solution_.evaluate(&source_ == &store_ ? word : store_.adopt(word, source_, adopted_),
                            store_);
}

bool Evaluator::holds(Literal literal) {
  values_.resize(formula_.nodes.size() + 1);
  const auto is_open = [&](Literal each) { return !values_[std::abs(each)]; };
  const auto is_false = [&](Literal each) { return values_[std::abs(each)] == (each < 0); };
  // Each entry is a node, and how many of its parts are known to be true.
  for (std::vector<std::pair<Literal, std::size_t>> path{{literal, 0}}; is_open(literal);) {
    auto& [node, done] = path.back();
    const std::vector<Literal>& parts = formula_[node].parts;
    if (done == parts.size() || is_false(parts[done])) {
      values_[std::abs(node)] = parts.empty() ? holds(formula_[node]) : done == parts.size();
      path.pop_back();
    } else if (is_open(parts[done])) {
      path.emplace_back(parts[done], 0);
    } else {
      ++done;
    }
  }
  return !is_false(literal);
}

bool Evaluator::holds(const Formula::Node& node) {
  if (const auto* sides = std::get_if<Equation>(&node.atom)) {
    const Word left = of_word((*sides)[0]);
    return are_equal(left, of_word((*sides)[1]), store_, budget_);
  }
  if (const auto* membership = std::get_if<Membership>(&node.atom)) {
    return WordReader(store_, budget_)
        .matches(of_word(membership->word),
                 parameters::filled(membership->language, solution_, store_));
  }
  return solution_.satisfies({std::get<Constraint>(node.atom)}, store_);
}

std::vector<Constant> values_of(const command::GetValue& request, const Store& source,
                                Solution solution, Store& store, const Stop& stop) {
  Budget budget(stop);
  Evaluator evaluator(request.formula, source, solution, store, budget);
  const auto look_up = [&](FormulaId* index) {
    if (index != nullptr) {
      *index = FormulaId{request.formula.assertions[static_cast<std::size_t>(*index)]};
    }
  };
  for (Helper helper : request.helpers) {
    auto* choice = std::get_if<Helper::Choice>(&helper.definition);
    look_up(choice != nullptr ? &choice->condition : nullptr);
    evaluator.define(helper);
  }
  std::vector<Constant> values;
  for (auto [text, term] : request.requests) {
    look_up(std::get_if<FormulaId>(&term));
    values.push_back(evaluator.of(term));
  }
  return values;
}

}  // namespace wordeq
