// The commands that assert, declare and define.
#include <algorithm>
#include <set>

#include "problem/smtlib.hpp"

namespace wordeq {

using Type = SmtToken::Type;

void Script::read_assertion() {
  Assertion assertion;
  const std::size_t first_label = labels_.size();
  const bool is_listed = undefined_languages_ == 0 || !read_language_definition();
  if (is_listed) {
    const FormulaId formula = std::get<FormulaId>(terms_.parse("Bool"));
    assertion.index = context_.assertions.size();
    context_.assertions.push_back(formula);
  }
  end_command();
  define_labels();
  for (const Label& label : std::span(labels_).subspan(first_label)) {
    if (is_listed && label.formula == context_.assertions.back()) {
      assertion.name = label.name;
    }
  }
  assertion.command = lexer_.command_extent();
  assertions_.push_back(std::move(assertion));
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

/// If this fails for a new name, so does every use of the name, and nothing goes unnoticed.
void Script::read_declaration() {
  harm_ = Harm::none;
  const SmtToken name = lexer_.expect(Type::symbol, "a name");
  require_new(name);
  Function function;
  if (form_.ends_with("-fun")) {
    lexer_.expect(Type::open, "a list of parameters");
    if (form_ == "declare-fun" && lexer_.peek().type != Type::close) {
      lexer_.fail(lexer_.peek().place, "declared functions with parameters are not supported");
    }
    function.parameters = read_parameters();
  }
  function.sort = read_sort();
  if (form_.starts_with("declare-")) {
    define(name, new_variable(name.text, function.sort));
  } else if (function.parameters.empty()) {
    define(name, terms_.parse(function.sort));
  } else {
    function.body = lexer_.take_term();
    define(name, std::make_shared<const Function>(std::move(function)));
  }
  end_command();
  define_labels();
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

/// Later commands would go on with the old meaning of a name that is taken.
void Script::require_new(const SmtToken& name) {
  const Harm before = std::exchange(harm_, Harm::level);
  if (terms_.has_meaning(name.text)) {
    lexer_.fail(name.place, "'" + name.text + "' is already declared");
  }
  terms_.require_usable(name);
  harm_ = before;
}

void Script::define(const SmtToken& name, Names::Meaning meaning) {
  terms_.push_name(name, std::move(meaning));
  names_.push_back(name.text);
}

void Script::define_labels() {
  for (TermParser::Label& label : terms_.take_labels()) {
    if (label.name.type != Type::symbol) {
      lexer_.fail(label.name.place, "expected a name after :named");
    }
    require_new(label.name);
    if (const auto* formula = std::get_if<FormulaId>(&label.term)) {
      labels_.push_back({label.name.text, *formula});
    }
    define(label.name, std::move(label.term));
  }
}

}  // namespace wordeq
