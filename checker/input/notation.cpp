#include "input/notation.hpp"

#include <algorithm>

#include "input/text.hpp"

namespace checker {
namespace {

Variable parse_variable(Json where, std::string_view name) {
  const std::size_t kind = name.empty() ? std::string::npos : std::string_view("Xnk").find(name[0]);
  where.require(kind != std::string::npos && name.size() > 1 && name.size() <= 10 &&
                    name.find_first_not_of(digits, 1) == std::string::npos,
                "expected a variable: X, n or k, and a number");
  return {static_cast<Kind>(kind),
          static_cast<std::uint32_t>(std::stoul(std::string(name.substr(1))))};
}

Monomial read_monomial(Json json) {
  std::string_view rest = json.string();
  Monomial factors;
  for (bool more = rest != "1"; more;) {
    const std::size_t star = rest.find('*');
    factors.push_back(parse_variable(json, rest.substr(0, star)));
    more = star != std::string::npos;
    rest.remove_prefix(more ? star + 1 : 0);
  }
  degree_limit.enforce(factors.size());
  std::sort(factors.begin(), factors.end());
  return factors;
}

/// Appends a string of printable ASCII, or {"letter": code point}.
void append_letters(Word& word, Json json) {
  if (json.is_object()) {
    json.require(json.members().size() == 1, "expected one key");
    word.push_back(read_letter(json["letter"]));
    return;
  }
  for (const char c : json.string()) {
    json.require(c >= ' ' && c <= '~', "text must be printable ASCII");
    word.push_back(Item::letter(static_cast<std::uint32_t>(c)));
  }
}

Automaton read_automaton(Json json) {
  const std::vector<Json> edges = json["edges"].elements();
  Automaton automaton{{false}, {}};
  const auto letter = [](Json code) { return read_letter(code).index; };
  const auto state = [&](Json number) {
    const std::size_t index = number.index(edges.size() + 1);
    automaton.is_final.resize(std::max(automaton.is_final.size(), index + 1));
    return static_cast<std::uint32_t>(index);
  };
  for (const Json edge : edges) {
    const std::vector<Json> parts = edge.elements();
    edge.require(parts.size() == 4, "expected an edge: [from, first, last, to]");
    edge.require(letter(parts[1]) <= letter(parts[2]), "the range is reversed");
    automaton.edges.push_back(
        {state(parts[0]), letter(parts[1]), letter(parts[2]), state(parts[3])});
  }
  for (const Json number : json["final"].elements()) {
    const std::uint32_t index = state(number);
    automaton.is_final[index] = true;
  }
  return automaton;
}

}  // namespace

Variable read_variable(Json json) {
  return parse_variable(json, json.string());
}

Variable read_variable(Json json, Kind kind) {
  const Variable variable = read_variable(json);
  json.require(variable.kind == kind, "the variable is of the wrong kind");
  return variable;
}

Term read_term(Json json) {
  if (!json.is_object()) {
    return json.integer();
  }
  Term term;
  std::set<Monomial> seen;
  for (const auto& [key, coefficient] : json.members()) {
    const Monomial monomial = read_monomial(key);
    key.require(seen.insert(monomial).second, "the monomial occurs twice");
    term.add(monomial, coefficient.integer());
  }
  return term;
}

Constraint read_constraint(Json json) {
  json.require(json.members().size() == 1, "expected a constraint");
  const bool is_equality = json.find("zero").has_value();
  return {read_term(json[is_equality ? "zero" : "nonnegative"]), is_equality};
}

Word read_letters(Json json) {
  Word word;
  for (const Json item : json.elements()) {
    append_letters(word, item);
  }
  return word;
}

Item read_letter(Json json) {
  return Item::letter(static_cast<std::uint32_t>(json.index(last_letter + 1)));
}

Word read_word(Json json, std::span<const Word> powers) {
  Word word;
  for (const Json item : json.elements()) {
    item.require(!item.is_object() || item.members().size() == 1, "expected one key");
    if (item.is_object() && item.find("variable")) {
      word.push_back(Item::of(read_variable(item["variable"], Kind::word)));
    } else if (item.is_object() && item.find("mirror")) {
      word.push_back(Item::mirror_of(read_variable(item["mirror"], Kind::word)));
    } else if (item.is_object() && item.find("power")) {
      append(word, item["power"].pick(powers));
    } else {
      append_letters(word, item);
    }
  }
  return word;
}

WordReader::WordReader(Json claim, WordTable& table) {
  for (const Json power : claim.list("powers")) {
    const Term exponent = read_term(power["exponent"]);
    power.require(!exponent.is_constant() || exponent.constant() >= 0, "the exponent is negative");
    powers_.push_back(table.power(read_word(power["base"]), exponent));
  }
  for (const Json automaton : claim.list("automata")) {
    automata_.push_back(table.languages.accepted_by(read_automaton(automaton)));
  }
}

std::vector<Equation> WordReader::read_equations(const std::vector<Json>& list) const {
  std::vector<Equation> equations;
  for (const Json equation : list) {
    const std::vector<Json> sides = equation.elements();
    equation.require(sides.size() == 2, "an equation has two sides");
    equations.push_back({read_word(sides[0]), read_word(sides[1])});
  }
  return equations;
}

Goal WordReader::read_goal(Json json) const {
  Goal goal;
  goal.equations = read_equations(json.list("equations"));
  goal.disequations = read_equations(json.list("disequations"));
  for (const Json membership : json.list("memberships")) {
    const Language language = membership["language"].pick(automata_);
    goal.memberships.push_back({read_word(membership["word"]), language});
  }
  for (const Json constraint : json.list("constraints")) {
    goal.constraints.push_back(read_constraint(constraint));
  }
  return goal;
}

}  // namespace checker
