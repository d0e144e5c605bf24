#include "problem/smtlib_terms.hpp"

#include <charconv>
#include <set>

namespace wordeq {

using Type = SmtToken::Type;

/// A token counts 1, and so does each letter or summand that is copied or computed.
constexpr std::uint64_t most_work_for_calls = 10'000'000;

void TermParser::require_usable(const SmtToken& name) const {
  if (find_operator(name.text) != nullptr) {
    lexer_.fail(name.place, "'" + name.text + "' is the name of an operator");
  }
  if (name.text.find('\xFF') != std::string::npos) {
    lexer_.fail(name.place, "this name is not UTF-8 (save the file as UTF-8)");
  }
}

void TermParser::bind(const SmtToken& name, Names::Meaning meaning, bool is_global) {
  require_usable(name);
  if (is_global && (name.is_reserved("!") || name.is_reserved("let"))) {
    lexer_.fail(name.place, "'" + name.text + "' is a reserved word");
  }
  if (Word* word = std::get_if<Word>(std::get_if<Value>(&meaning));
      word != nullptr && word->size() >= 2) {
    try {
      *word = context_.store.power(*word, 1);
    } catch (const GaveUp& error) {
      lexer_.fail(name.place, "'" + name.text + "' cannot be defined: " + error.what());
    }
  }
  names_.push(name.text, std::move(meaning), is_global);
}

bool TermParser::has_meaning(const std::string& name) const {
  return names_.find(name) != nullptr || name == "true" || name == "false" ||
         regular_constant(name);
}

bool TermParser::is_undefined(const SmtToken& token) const {
  return token.type == Type::symbol && std::get_if<Undefined>(names_.find(token.text)) != nullptr;
}

void TermParser::abandon() {
  names_.abandon_term();
  labels_.clear();
}

Value TermParser::parse() {
  pending_.clear();
  operands_.clear();
  spent_before_term_ = context_.budget.spent();
  do {
    operands_.push_back(next_leaf());
    const Word* word = std::get_if<Word>(&operands_.back().value);
    const Term* term = std::get_if<Term>(&operands_.back().value);
    context_.budget.spend(1 + (word != nullptr ? word->size() : 0) +
                          (term != nullptr ? term->entries().size() : 0));
    while (!pending_.empty() && !continue_after_term(pending_.back())) {
      pending_.pop_back();
    }
  } while (!pending_.empty());
  return std::move(operands_.back().value);
}

Value TermParser::parse(const std::string& sort) {
  const Place place = lexer_.peek().place;
  Operand term{parse(), place};
  require_sort(term, sort);
  return std::move(term.value);
}

void TermParser::require_sort(const Operand& operand, const std::string& sort) const {
  if (sort != sort_name(operand.value)) {
    lexer_.fail(operand.place, "expected a term of the sort " + sort +
                                   ", but this one has the sort " + sort_name(operand.value));
  }
}

/// Opens parentheses until a term comes that has no operands.
Operand TermParser::next_leaf() {
  while (lexer_.peek().type == Type::open) {
    const Place place = lexer_.take().place;
    if (lexer_.peek().is_reserved("_")) {
      return {character(), place};
    }
    open();
  }
  if (lexer_.peek().type == Type::close) {
    lexer_.fail_expecting("a term");
  }
  const SmtToken token = lexer_.take();
  return {constant(token), token.place};
}

void TermParser::open() {
  Pending pending;
  pending.first_operand = operands_.size();
  if (lexer_.peek().type == Type::open) {
    open_indexed(pending);
  } else {
    pending.head = lexer_.expect(Type::symbol, "an operator");
  }
  const std::string& name = pending.head.text;
  if (pending.head.is_reserved("let")) {
    lexer_.expect(Type::open, "the bindings of the let");
    open_binding(pending);
  } else if (pending.head.is_reserved("!")) {
    pending.state = Pending::State::annotation;
  } else if (const Operator* applied = find_operator(name)) {
    pending.applied = applied;
  } else if (const auto* function = std::get_if<1>(names_.find(name))) {
    pending.function = *function;
  } else {
    const char* cause = has_meaning(name) ? "' takes no operands" : "' is not supported";
    lexer_.fail(pending.head.place, "the operator '" + name + cause);
  }
  pending_.push_back(std::move(pending));
}

void TermParser::open_indexed(Pending& pending) {
  const Place place = lexer_.take().place;
  if (!lexer_.take().is_reserved("_")) {
    lexer_.fail(place, "expected an operator; qualified ones are not supported");
  }
  pending.head = lexer_.expect(Type::symbol, "an operator");
  if (pending.head.text != "re.loop" && pending.head.text != "re.^") {
    lexer_.fail(pending.head.place,
                "the indexed operator '" + pending.head.text + "' is not supported");
  }
  do {
    pending.indices.push_back(
        Integer::from_decimal(lexer_.expect(Type::numeral, "a numeral").text));
  } while (lexer_.peek().type != Type::close);
  lexer_.take();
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
      return lexer_.peek().type != Type::close || close_application(pending);
    case Pending::State::annotation:
      read_attributes();
      return false;
    case Pending::State::binding:
      lexer_.expect(Type::close, "the end of the binding");
      if (lexer_.peek().type != Type::close) {
        open_binding(pending);
        return true;
      }
      lexer_.take();
      bind_operands(pending);
      pending.state = Pending::State::let_body;
      return true;
    case Pending::State::let_body:
      lexer_.expect(Type::close, "the end of the let");
      break;
    case Pending::State::function_body:
      require_sort(operands_.back(), pending.function->sort);
      operands_.back().place = pending.head.place;
      names_.leave_call();
      break;
  }
  names_.pop_locals(pending.names.size());
  return false;
}

void TermParser::read_attributes() {
  while (lexer_.peek().type != Type::close) {
    const SmtToken first = lexer_.take_attribute();
    if (first.type == Type::keyword && first.text == ":named" && !names_.is_in_call()) {
      labels_.push_back({lexer_.peek(), operands_.back().value});
    }
    lexer_.skip_list_after(first);
  }
  lexer_.take();
}

void TermParser::bind_operands(Pending& pending) {
  std::set<std::string> bound;
  std::size_t operand = pending.first_operand;
  for (const SmtToken& name : pending.names) {
    if (!bound.insert(name.text).second) {
      lexer_.fail(name.place, "this let binds '" + name.text + "' twice");
    }
    bind(name, std::move(operands_[operand++].value), false);
  }
  operands_.resize(pending.first_operand);
}

void TermParser::enter_function(Pending& pending) {
  const std::vector<Function::Parameter>& parameters = pending.function->parameters;
  if (operands_.size() - pending.first_operand != parameters.size()) {
    lexer_.fail(pending.head.place, "wrong number of operands: '" + pending.head.text + "' takes " +
                                        std::to_string(parameters.size()));
  }
  for (const auto& [name, sort] : parameters) {
    require_sort(operands_[pending.first_operand + pending.names.size()], sort);
    pending.names.push_back(name);
  }
  names_.enter_call(pending.head.text);
  bind_operands(pending);
  context_.budget.spend(pending.function->body.size());
  if (context_.budget.spent() - spent_before_term_ > most_work_for_calls) {
    lexer_.fail(pending_.front().head.place,
                "the functions in this term expand to more than 10 million tokens and letters");
  }
  lexer_.replay(pending.function->body);
  pending.state = Pending::State::function_body;
}

/// True if the body of a function comes next.
bool TermParser::close_application(Pending& pending) {
  lexer_.take();
  if (pending.function) {
    enter_function(pending);
    return true;
  }
  // Nested concatenations and the like are joined once, by the outermost, in linear time.
  if (pending.applied->is_associative && pending_.size() >= 2 &&
      pending_.end()[-2].applied == pending.applied) {
    return false;
  }
  Value value = apply(*pending.applied, {context_, lexer_, pending.head, pending.indices,
                                         std::span(operands_).subspan(pending.first_operand)});
  operands_.resize(pending.first_operand + 1);
  operands_.back() = {std::move(value), pending.head.place};
  return false;
}

/// The rest of (_ char #x41).
Value TermParser::character() {
  lexer_.take();
  const SmtToken name = lexer_.expect(Type::symbol, "the name of an indexed constant");
  if (name.text != "char") {
    lexer_.fail(name.place, "the indexed constant '" + name.text + "' is not supported");
  }
  const std::string_view text = lexer_.peek().text;
  std::uint32_t code = 0;
  if (lexer_.peek().type != Type::literal || !text.starts_with("#x") || text.size() == 2 ||
      text.size() > 7 || std::from_chars(&text[2], text.end(), code, 16).ptr != text.end() ||
      code > Symbol::last_letter) {
    lexer_.fail_expecting("a code point from #x0 to #x2FFFF");
  }
  lexer_.take();
  lexer_.expect(Type::close, "the end of the character");
  return Word{Symbol::letter(code)};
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
  if (const Names::Meaning* meaning = names_.find(token.text)) {
    if (const Value* value = std::get_if<Value>(meaning)) {
      return *value;
    }
    lexer_.fail(
        token.place,
        "'" + token.text +
            (is_undefined(token) ? "' must first be defined, by (assert (= " + token.text + " ...))"
                                 : "' needs operands"));
  }
  if (const std::optional<Language> language = regular_constant(token.text)) {
    return *language;
  }
  if (has_meaning(token.text)) {
    return context_.formulas.constant(token.text == "true");
  }
  const bool is_negative = token.text.size() > 1 && token.text[0] == '-' &&
                           is_digit(static_cast<char32_t>(token.text[1]));
  lexer_.fail(token.place,
              "'" + token.text + "' is not declared" +
                  (is_negative ? " (SMT-LIB writes (- " + token.text.substr(1) + "))" : ""));
}

}  // namespace wordeq
