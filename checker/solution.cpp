#include "claims.hpp"
#include "core/equality.hpp"
#include "input/notation.hpp"

namespace checker {
namespace {

Substitution read_values(Json claim, const Question& question, WordTable& table) {
  std::map<std::string_view, Variable> missing;
  for (const auto& [name, variable] : question.declarations) {
    missing.emplace(name, variable);
  }
  const WordReader reader(claim, table);
  Substitution values(table);
  for (const auto& [name, value] : claim["values"].members()) {
    const auto entry = missing.find(name.string());
    name.require(entry != missing.end(), "the problem has no such variable, or it is given twice");
    if (entry->second.kind == Kind::word) {
      const Word word = reader.read_word(value);
      value.require(table.variables(word).empty(), "the value mentions a variable");
      values.set_word(entry->second, word);
    } else {
      values.set_number(entry->second, value.integer());
    }
    missing.erase(entry);
  }
  if (!missing.empty()) {
    claim["values"].reject("there is no value for " + std::string(missing.begin()->first));
  }
  return values;
}

}  // namespace

void check_solution(Json claim, const Question& question, WordTable& table) {
  Substitution values = read_values(claim, question, table);
  const Goal ground = question.goal.substituted(values);
  const auto require = [&](bool holds, const std::string& atom, std::size_t index) {
    if (!holds) {
      claim["values"].reject(atom + " " + std::to_string(index) + " of the problem is false");
    }
  };
  for (std::size_t i = 0; i < ground.constraints.size(); ++i) {
    const auto& [term, is_equality] = ground.constraints[i];
    const int sign = sgn(term.constant());
    require(term.is_constant() && (is_equality ? sign == 0 : sign >= 0), "constraint", i);
  }
  std::vector<Word> sides;
  for (const Equation& equation : ground.equations) {
    sides.insert(sides.end(), equation.begin(), equation.end());
  }
  const std::vector<std::size_t> texts = identify(sides, table);
  for (std::size_t i = 0; i < ground.equations.size(); ++i) {
    require(texts[2 * i] == texts[2 * i + 1], "equation", i);
  }
}

}  // namespace checker
