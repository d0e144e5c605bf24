#include "problem/smtlib.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace wordeq {

using Type = SmtToken::Type;

std::optional<Command> Script::next() {
  if (lexer_.peek().type == Type::end) {
    return std::nullopt;
  }
  lexer_.expect(Type::open, "a command");
  const SmtToken name = lexer_.expect(Type::symbol, "the name of a command");
  if (name.text == "set-logic" || name.text == "set-info" || name.text == "exit") {
    lexer_.skip_to_close();
    return name.text == "exit" ? std::nullopt : std::optional<Command>(command::Done{});
  }
  if (name.text == "set-option") {
    return read_option();
  }
  Command result = read_body(name);
  lexer_.expect(Type::close, "the end of the " + name.text + " command");
  return result;
}

Command Script::read_body(const SmtToken& name) {
  const std::string& form = name.text;
  if (form == "check-sat") {
    return command::CheckSat{context_.problem()};
  }
  if (form == "get-model") {
    return command::GetModel{};
  }
  if (form == "get-value") {
    return read_value_requests();
  }
  if (form == "get-info") {
    return command::GetInfo{lexer_.expect(Type::keyword, "a keyword").text};
  }
  if (form == "echo") {
    return command::Echo{lexer_.expect(Type::string, "a string").letters};
  }
  if (form == "assert") {
    read_assertion();
  } else if (form == "declare-const" || form == "declare-fun" || form == "define-fun") {
    read_declaration(form);
  } else if (form == "push") {
    scopes_.push_back({names_.size(), context_.mark(), read_level_count()});
  } else if (form == "pop") {
    pop(read_level_count(), name.place);
  } else {
    lexer_.fail(name.place, "the command '" + form + "' is not supported");
  }
  return command::Done{true};
}

Command Script::read_option() {
  const SmtToken option = lexer_.expect(Type::keyword, "an option");
  const std::string value = lexer_.peek().text;
  lexer_.skip_to_close();
  if (option.text == ":global-declarations" && value != "false") {
    lexer_.fail(option.place, "the option :global-declarations is not supported");
  }
  if (option.text == ":print-success") {
    return command::PrintSuccess{value == "true"};
  }
  return command::Done{};
}

/// The checker does not read these terms, so their helpers must leave no trace.
Command Script::read_value_requests() {
  const Context::Mark before = context_.mark();
  command::GetValue result;
  std::vector<FormulaId> formulas;
  const auto list = [&](FormulaId& formula) {
    formulas.push_back(std::exchange(formula, static_cast<FormulaId>(formulas.size())));
  };
  lexer_.expect(Type::open, "a list of terms");
  do {
    const Place place = lexer_.peek().place;
    lexer_.start_transcript();
    Value value = terms_.parse();
    if (std::holds_alternative<Language>(value)) {
      lexer_.fail(place, "get-value is not supported for terms of sort RegLan");
    }
    if (auto* formula = std::get_if<FormulaId>(&value)) {
      list(*formula);
    }
    result.requests.push_back({lexer_.finish_transcript(), std::move(value)});
  } while (lexer_.peek().type != Type::close);
  lexer_.take();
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

void Script::read_assertion() {
  if (undefined_languages_ == 0 || !read_language_definition()) {
    const FormulaId formula = std::get<FormulaId>(terms_.parse("Bool"));
    context_.assertions.push_back(formula);
  }
}

/// Reads (= name R) or (= R name) for an undefined RegLan variable. Any other term is put back.
bool Script::read_language_definition() {
  const std::vector<SmtToken> term = lexer_.take_term();
  lexer_.expect(Type::close, "the end of the assert command");
  lexer_.replay({{Type::close, term.back().place, ")", false, {}}});
  const bool is_equality = term.size() >= 5 && term[1].type == Type::symbol && term[1].text == "=";
  const bool is_first = is_equality && terms_.is_undefined(term[2]);
  if (!is_first && !(is_equality && terms_.is_undefined(term.end()[-2]))) {
    lexer_.replay(term);
    return false;
  }
  lexer_.replay({term.back()});
  lexer_.replay({term.begin() + (is_first ? 3 : 2), term.end() - (is_first ? 1 : 2)});
  Value language = terms_.parse("RegLan");
  lexer_.expect(Type::close, "the end of the definition");
  define(is_first ? term[2] : term.end()[-2], std::move(language));
  return true;
}

void Script::read_declaration(const std::string& form) {
  const SmtToken name = lexer_.expect(Type::symbol, "a name");
  if (terms_.has_meaning(name.text)) {
    lexer_.fail(name.place, "'" + name.text + "' is already declared");
  }
  Function function;
  if (form != "declare-const") {
    lexer_.expect(Type::open, "a list of parameters");
    if (form == "declare-fun" && lexer_.peek().type != Type::close) {
      lexer_.fail(lexer_.peek().place, "declared functions with parameters are not supported");
    }
    function.parameters = read_parameters();
  }
  function.sort = read_sort();
  if (form != "define-fun") {
    define(name, new_variable(name.text, function.sort));
  } else if (function.parameters.empty()) {
    define(name, terms_.parse(function.sort));
  } else {
    function.body = lexer_.take_term();
    define(name, std::make_shared<const Function>(std::move(function)));
  }
}

std::vector<Function::Parameter> Script::read_parameters() {
  std::vector<Function::Parameter> parameters;
  std::set<std::string> seen;
  while (lexer_.peek().type != Type::close) {
    lexer_.expect(Type::open, "a parameter such as (name String)");
    SmtToken name = lexer_.expect(Type::symbol, "a name");
    terms_.require_usable(name);
    if (!seen.insert(name.text).second) {
      lexer_.fail(name.place, "this function binds '" + name.text + "' twice");
    }
    parameters.push_back({std::move(name), read_sort()});
    lexer_.expect(Type::close, "the end of the parameter");
  }
  lexer_.take();
  return parameters;
}

std::string Script::read_sort() {
  SmtToken sort = lexer_.expect(Type::symbol, "the sort String, Int, Bool or RegLan");
  if (std::ranges::count(sort_names, sort.text) == 0) {
    lexer_.fail(sort.place, "the sort '" + sort.text + "' is not supported");
  }
  return std::move(sort.text);
}

Names::Meaning Script::new_variable(const std::string& name, const std::string& sort) {
  if (sort == "RegLan") {
    ++undefined_languages_;
    return Undefined{};
  }
  const Unknown unknown =
      context_.new_unknown(sort == "String" ? Unknown::Kind::length : Unknown::Kind::integer);
  context_.declarations.push_back(
      {name, unknown, sort == "Bool" ? Declaration::Role::boolean : Declaration::Role::plain});
  if (sort == "Bool") {
    return context_.formulas.atom(Constraint{Term(unknown) - 1});
  }
  return sort == "Int" ? Value(Term(unknown)) : Value(Word{Symbol::of(unknown)});
}

void Script::define(const SmtToken& name, Names::Meaning meaning) {
  terms_.push_name(name, std::move(meaning));
  names_.push_back(name.text);
}

std::size_t Script::read_level_count() {
  if (lexer_.peek().type == Type::close) {
    return 1;
  }
  if (lexer_.peek().text.size() > 6) {
    lexer_.fail_expecting("a number below a million");
  }
  return std::stoul(lexer_.expect(Type::numeral, "a number of levels").text);
}

void Script::pop(std::size_t levels, Place place) {
  while (levels > 0) {
    if (scopes_.empty()) {
      lexer_.fail(place, "pop removes more levels than were pushed");
    }
    Scope& scope = scopes_.back();
    while (names_.size() > scope.names) {
      terms_.pop_name(names_.back());
      names_.pop_back();
    }
    context_.forget_since(scope.mark);
    const std::size_t removed = std::min(levels, scope.copies);
    levels -= removed;
    scope.copies -= removed;
    if (scope.copies == 0) {
      scopes_.pop_back();
    }
  }
}

}  // namespace wordeq
