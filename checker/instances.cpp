// Whatever its arguments are, some values of a fact's witnesses make it true. Nothing earlier
// mentions the witnesses or the results of new calls, so every solution of the question extends to
// one of the question with the instance.
#include "claims.hpp"
#include "input/facts.hpp"
#include "input/notation.hpp"
#include "input/smtlib_terms.hpp"

namespace checker {
namespace {

using Facts = std::map<std::string, std::deque<Sexpr>, std::less<>>;

Facts read_facts() {
  Facts facts;
  Cursor cursor("facts", facts_text);
  for (std::deque<Sexpr> storage; read_sexpr(cursor, storage);) {
    facts[storage.front()[0].text].swap(storage);
  }
  return facts;
}

/// An argument has a value in every solution, and it does not depend on the variables to come.
Value read_argument(Json json, const std::string& parameter, const WordReader& reader,
                    Draft& draft) {
  if (parameter == "L") {
    return json.pick(reader.automata());
  }
  const auto require_given_out = [&](const Variables& variables) {
    for (const auto& [kind, index] : variables) {
      json.require(kind != Kind::exponent, "the argument mentions an exponent variable");
      json.require(index < draft.given_out[kind], "a variable has not been given out");
    }
  };
  if (parameter == "i" || parameter == "j" || parameter == "n") {
    const Term term = read_term(json);
    require_given_out(term.variables());
    json.require(!term.has_product(), "the argument has a product");
    return term;
  }
  const Word word = reader.read_word(json);
  require_given_out(draft.table.variables(word));
  const auto varies = [&](Item power) { return !draft.table[power].variables.empty(); };
  for (const Item power : draft.table.powers_in(word, varies)) {
    json.require(draft.table[power].exponent.is_constant(), "an exponent is not constant");
  }
  return word;
}

void add_instance(Json json, const WordReader& reader, Draft& draft) {
  static const Facts facts = read_facts();
  const auto entry = facts.find(json["fact"].string());
  json["fact"].require(entry != facts.end(), "there is no such fact");
  const Sexpr& fact = entry->second.front();
  const std::vector<Json> arguments = json["arguments"].elements();
  json.require(arguments.size() == fact[1].items.size(), "wrong number of arguments");

  const Cursor cursor("facts", facts_text);
  TermReader terms(cursor, draft);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const std::string& parameter = fact[1][i].text;
    terms.globals[parameter].value = read_argument(arguments[i], parameter, reader, draft);
  }
  for (const Sexpr* witness : fact[2].items) {
    terms.globals[witness->text].value = Word{Item::of(draft.fresh(Kind::word))};
  }
  try {
    const Literal body = std::get<Literal>(terms.read(fact[3], "Bool"));
    draft.assertions.push_back(body);
  } catch (const InputError& error) {
    json.reject(std::string("the fact cannot take these arguments: ") + error.what());
  }
}

}  // namespace

Question with_instances(Json claim, const Question& question, WordTable& table) {
  const WordReader reader(claim, table);
  Draft draft(question, table);
  draft.takes_parameters = false;
  for (const Json instance : claim.list("instances")) {
    add_instance(instance, reader, draft);
  }
  return draft.question();
}

}  // namespace checker
