#include "problem/smtlib.hpp"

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
    return command::CheckSat{{declarations_, terms_.conjoin(assertions_)}};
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
    assertions_.push_back(std::get<FormulaId>(read_term_of_sort("Bool")));
  } else if (form == "declare-const" || form == "declare-fun" || form == "define-fun") {
    read_declaration(form);
  } else if (form == "push") {
    scopes_.push_back(
        {names_.size(), declarations_.size(), assertions_.size(), read_level_count()});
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

Command Script::read_value_requests() {
  command::GetValue result;
  lexer_.expect(Type::open, "a list of terms");
  do {
    const Place place = lexer_.peek().place;
    lexer_.start_transcript();
    Value value = terms_.parse();
    if (Word* word = std::get_if<Word>(&value)) {
      result.requests.push_back({lexer_.finish_transcript(), std::move(*word)});
    } else if (Term* term = std::get_if<Term>(&value)) {
      result.requests.push_back({lexer_.finish_transcript(), std::move(*term)});
    } else {
      lexer_.fail(place, "get-value is not supported for terms of sort Bool");
    }
  } while (lexer_.peek().type != Type::close);
  lexer_.take();
  return result;
}

void Script::read_declaration(const std::string& form) {
  const SmtToken name = lexer_.expect(Type::symbol, "a name");
  if (terms_.has_meaning(name.text)) {
    lexer_.fail(name.place, "'" + name.text + "' is already declared");
  }
  if (form != "declare-const") {
    lexer_.expect(Type::open, "()");
    if (lexer_.peek().type != Type::close) {
      lexer_.fail(lexer_.peek().place, "functions with parameters are not supported");
    }
    lexer_.take();
  }
  const SmtToken sort = lexer_.expect(Type::symbol, "the sort String or Int");
  if (form == "define-fun") {
    terms_.push_name(name, read_term_of_sort(sort.text));
  } else if (sort.text == "String") {
    declarations_.push_back({name.text, {Unknown::Kind::length, words_declared_++}});
    terms_.push_name(name, Word{Symbol::of(declarations_.back().unknown)});
  } else if (sort.text == "Int") {
    declarations_.push_back({name.text, {Unknown::Kind::integer, integers_declared_++}});
    terms_.push_name(name, Term(declarations_.back().unknown));
  } else {
    lexer_.fail(sort.place, "variables of the sort '" + sort.text + "' are not supported");
  }
  names_.push_back(name.text);
}

Value Script::read_term_of_sort(const std::string& sort) {
  const Place place = lexer_.peek().place;
  Value value = terms_.parse();
  if (sort != sort_name(value)) {
    lexer_.fail(place, "expected a term of the sort " + sort + ", but this one has the sort " +
                           sort_name(value));
  }
  return value;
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
    declarations_.resize(scope.declarations);
    assertions_.resize(scope.assertions);
    const std::size_t removed = std::min(levels, scope.copies);
    levels -= removed;
    scope.copies -= removed;
    if (scope.copies == 0) {
      scopes_.pop_back();
    }
  }
}

}  // namespace wordeq
