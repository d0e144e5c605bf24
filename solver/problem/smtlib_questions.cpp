// The commands that ask a question, and those that ask about its answer.
#include <utility>

#include "problem/smtlib.hpp"

namespace wordeq {

using Type = SmtToken::Type;

Command Script::read_question() {
  const Context::Mark before = context_.mark();
  std::vector<std::vector<SmtToken>> assumptions;
  if (form_ == "check-sat-assuming") {
    lexer_.expect(Type::open, "a list of assumptions");
    while (lexer_.peek().type != Type::close) {
      assume(assumptions.emplace_back(lexer_.take_term()));
    }
    lexer_.take();
  }
  end_command();
  command::CheckSat question{context_.problem()};
  if (flaw_) {
    question.flaw = flaw_->error;
  }
  question.takes_numbers = context_.words_declared != before.words_declared ||
                           context_.integers_declared != before.integers_declared;
  context_.forget_since(before);
  assumptions_ = std::move(assumptions);
  return question;
}

void Script::assume(const std::vector<SmtToken>& term) {
  lexer_.replay(term);
  const FormulaId formula = std::get<FormulaId>(terms_.parse("Bool"));
  context_.assertions.push_back(formula);
  terms_.take_labels();
}

Command Script::read_value_requests() {
  const Context::Mark before = context_.mark();
  std::vector<command::GetValue::Request> requests;
  lexer_.expect(Type::open, "a list of terms");
  do {
    const Place place = lexer_.peek().place;
    lexer_.start_transcript();
    Value value = terms_.parse();
    if (std::holds_alternative<Language>(value)) {
      lexer_.fail(place, "get-value is not supported for terms of sort RegLan");
    }
    requests.push_back({lexer_.finish_transcript(), std::move(value)});
  } while (lexer_.peek().type != Type::close);
  lexer_.take();
  terms_.take_labels();
  return value_request(std::move(requests), before);
}

Command Script::assignment_request() {
  std::vector<command::GetValue::Request> requests;
  for (const Label& label : labels_) {
    requests.push_back({smt_symbol(label.name), label.formula});
  }
  return value_request(std::move(requests), context_.mark());
}

/// The checker does not read these terms, so their helpers must leave no trace.
Command Script::value_request(std::vector<command::GetValue::Request> requests,
                              const Context::Mark& before) {
  command::GetValue result;
  std::vector<FormulaId> formulas;
  const auto list = [&](FormulaId& formula) {
    formulas.push_back(std::exchange(formula, static_cast<FormulaId>(formulas.size())));
  };
  result.requests = std::move(requests);
  for (command::GetValue::Request& request : result.requests) {
    if (auto* formula = std::get_if<FormulaId>(&request.term)) {
      list(*formula);
    }
  }
  result.helpers.assign(context_.helpers.begin() + std::ptrdiff_t(before.helpers),
                        context_.helpers.end());
  for (Helper& helper : result.helpers) {
    if (auto* choice = std::get_if<Helper::Choice>(&helper.definition)) {
      list(choice->condition);
    }
  }
  result.formula = context_.formulas.extract(formulas);
  context_.undo_since(before);
  return result;
}

/// The assumptions are read again, and this time leave no trace.
Command Script::core_request() {
  const Context::Mark before = context_.mark();
  command::GetCore result;
  result.lists_named = form_ == "get-unsat-core";
  for (const Assertion& assertion : assertions_) {
    if (assertion.name) {
      result.named.push_back({smt_symbol(*assertion.name), assertion.index});
    }
  }
  for (const std::vector<SmtToken>& term : assumptions_) {
    assume(term);
    result.assumed.push_back({spelling_of(term), context_.assertions.size() - 1});
  }
  result.context = std::make_shared<Context>(context_);
  context_.undo_since(before);
  return result;
}

Command Script::assertions_request() const {
  command::GetAssertions result;
  for (const Assertion& assertion : assertions_) {
    Source text = lexer_.source().excerpt(assertion.command);
    const std::vector<SmtToken> tokens = SmtLexer(text).take_term();
    result.terms.push_back(spelling_of(std::span(tokens).subspan(2, tokens.size() - 3)));
  }
  return result;
}

}  // namespace wordeq
