#include <algorithm>

#include "claims.hpp"
#include "core/equality.hpp"
#include "input/notation.hpp"

namespace checker {
namespace {

Substitution read_values(Json claim, const Question& question, WordTable& table) {
  std::map<std::string_view, const Declaration*> missing;
  for (const Declaration& declaration : question.declarations) {
    missing.emplace(declaration.name, &declaration);
  }
  const WordReader reader(claim, table);
  Substitution values(table);
  for (const auto& [name, value] : claim["values"].members()) {
    const auto entry = missing.find(name.string());
    name.require(entry != missing.end(), "the problem has no such variable, or it is given twice");
    const Variable variable = entry->second->variable;
    if (variable.kind == Kind::word) {
      const Word word = reader.read_word(value);
      value.require(table.is_constant(word), "the value mentions a variable");
      values.set_word(variable, word);
    } else if (entry->second->is_boolean) {
      values.set_number(variable, value.boolean() ? 1 : 0);
    } else {
      values.set_number(variable, value.integer());
    }
    missing.erase(entry);
  }
  if (!missing.empty()) {
    claim["values"].reject("there is no value for " + std::string(missing.begin()->first));
  }
  return values;
}

/// For each equation among the nodes, in order, two numbers that are equal exactly if it holds.
std::vector<std::size_t> identify_sides(const Formula& formula, Substitution& values,
                                        WordTable& table) {
  std::vector<Word> sides;
  for (const Formula::Node& node : formula.nodes()) {
    if (const auto* equation = std::get_if<Equation>(&node.atom)) {
      sides.push_back(values.apply((*equation)[0]));
      sides.push_back(values.apply((*equation)[1]));
    }
  }
  return identify(sides, table);
}

}  // namespace

void check_solution(Json claim, const Question& question, WordTable& table) {
  Substitution values = read_values(claim, question, table);
  const std::vector<std::size_t> texts = identify_sides(question.formula, values, table);
  std::size_t sides_used = 0;
  std::vector<bool> truth;
  const auto is_true = [&](Literal literal) { return truth[literal.node] != literal.is_negated; };
  for (const auto& [atom, parts] : question.formula.nodes()) {
    if (std::holds_alternative<Equation>(atom)) {
      truth.push_back(texts[sides_used] == texts[sides_used + 1]);
      sides_used += 2;
    } else if (const auto* membership = std::get_if<Membership>(&atom)) {
      truth.push_back(table.is_in(values.apply(membership->word), membership->language));
    } else if (const auto* constraint = std::get_if<Constraint>(&atom)) {
      const int sign = sgn(values.apply(constraint->term).constant());
      truth.push_back(constraint->is_equality ? sign == 0 : sign >= 0);
    } else {
      truth.push_back(std::all_of(parts.begin(), parts.end(), is_true));
    }
  }
  for (std::size_t i = 0; i < question.assertions.size(); ++i) {
    if (!is_true(question.assertions[i])) {
      claim["values"].reject("assertion " + std::to_string(i) + " of the problem is false");
    }
  }
}

}  // namespace checker
