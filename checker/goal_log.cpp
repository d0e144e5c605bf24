#include "goal_log.hpp"

#include "input/problem.hpp"

namespace checker {
namespace {

constexpr std::size_t allowance_for_each = 256;
constexpr std::size_t most_logged_edges = 4096;

std::string json_list(const auto& elements, const auto& text_of) {
  std::string all;
  for (const auto& element : elements) {
    all += (all.empty() ? "" : ",") + text_of(element);
  }
  return "[" + all + "]";
}

using Members = std::vector<std::pair<std::string, std::string>>;

std::string json_object(const Members& members) {
  std::string all;
  for (const auto& [key, value] : members) {
    all.append(all.empty() ? "\"" : ",\"").append(key).append("\":").append(value);
  }
  return "{" + all + "}";
}

std::string json_line(const char* key, const std::string& value) {
  return json_object({{key, value}}) + "\n";
}

std::string json_string(std::string_view bytes) {
  std::string text = "\"";
  for (const unsigned char c : bytes) {
    const bool is_plain = c >= ' ' && c != '"' && c != '\\';
    text += is_plain ? std::string(1, static_cast<char>(c))
                     : message("\\u00", c / 16) + "0123456789abcdef"[c % 16];
  }
  return text + "\"";
}

std::string name_of(Variable variable) {
  return "Xnk"[static_cast<int>(variable.kind)] + std::to_string(variable.index);
}

std::string json_term(const Term& term) {
  Members members;
  for (const auto& [monomial, coefficient] : term.coefficients()) {
    std::string key;
    for (const Variable factor : monomial) {
      key += (key.empty() ? "" : "*") + name_of(factor);
    }
    members.emplace_back(key.empty() ? "1" : key, json_string(coefficient.get_str()));
  }
  return json_object(members);
}

std::string json_constraint(const Constraint& constraint) {
  return json_object(
      {{constraint.is_equality ? "zero" : "nonnegative", json_term(constraint.term)}});
}

std::string json_literal(Literal literal) {
  return message(literal.is_negated ? "-" : "", literal.node + 1);
}

/// Appends the value at `place`, and returns the place after it. Large numbers become strings.
std::size_t echo(const JsonDocument& document, std::size_t place, std::string& out) {
  using enum JsonDocument::Type;
  const auto [value, size, type] = document.entries[place];
  if (type == array || type == object) {
    out += type == array ? '[' : '{';
    for (std::size_t next = place + 1, count = 0; next <= place + size; ++count) {
      out += count == 0 ? "" : type == object && count % 2 == 1 ? ":" : ",";
      next = echo(document, next, out);
    }
    out += type == array ? ']' : '}';
    return place + size + 1;
  }
  const std::string text = size > 0 ? document.strings.substr(value, size) : "";
  const bool is_truth = type == literal && (text == "true" || text == "false");
  out += type == null     ? "null"
         : type == number ? message(value)
         : is_truth       ? text
                          : json_string(text);
  return place + 1;
}

}  // namespace

void GoalLog::universal(const std::string& name) {
  lines_ += json_line("universal", json_string(name));
}

void GoalLog::certificate(const JsonDocument& document) {
  std::string copy;
  echo(document, 0, copy);
  lines_ += json_line("certificate", copy);
}

void GoalLog::question(const char* key, const Question& question) {
  const auto variable = [](const Declaration& each) {
    return json_object({{"variable", json_string(name_of(each.variable))},
                        {"name", json_string(each.name)},
                        {"boolean", each.is_boolean ? "true" : "false"}});
  };
  const auto call = [&](const auto& each) {
    return json_object({{"result", json_string(name_of(each->result))},
                        {"function", message(static_cast<int>(each->function))},
                        {"words", json_list(each->words, [&](auto& word) { return text(word); })},
                        {"language", each->language ? text(*each->language) : "null"},
                        {"numbers", json_list(each->numbers, json_term)}});
  };
  const auto node = [&](const Formula::Node& each) {
    Members members{{"parts", json_list(each.parts, json_literal)}};
    if (const auto* equation = std::get_if<Equation>(&each.atom)) {
      members.emplace_back("equation", text(*equation));
    } else if (const auto* membership = std::get_if<Membership>(&each.atom)) {
      members.emplace_back("membership", text(*membership));
    } else if (const auto* constraint = std::get_if<Constraint>(&each.atom)) {
      members.emplace_back("constraint", json_constraint(*constraint));
    }
    return json_object(members);
  };
  const auto swap = [&](const auto& each) { return text(Word{each.first, each.second}); };
  lines_ +=
      json_line(key, json_object({{"variables", json_list(question.declarations, variable)},
                                  {"calls", json_list(question.calls, call)},
                                  {"generators", text(question.generators)},
                                  {"involution", json_list(table_.involution, swap)},
                                  {"nodes", json_list(question.formula.nodes(), node)},
                                  {"assertions", json_list(question.assertions, json_literal)}}));
}

void GoalLog::relators(const std::vector<Word>& words) {
  lines_ += json_line("relators", json_list(words, [&](const Word& word) { return text(word); }));
}

void GoalLog::goal(const Goal& goal, std::string_view rule) {
  wants_sums_ = rule == "arithmetic";
  // Even measuring a goal takes time, so that is paid for first.
  if (!affords(goal.equations.size() + goal.disequations.size() + goal.memberships.size() +
               goal.constraints.size() + (goal.values ? goal.values->size() : 0)) ||
      !affords(goal.size())) {
    lines_ += json_line("goal", "null");
    return;
  }
  const auto each = [&](const auto& element) { return text(element); };
  lines_ += json_line(
      "goal", json_object({{"equations", json_list(goal.equations, each)},
                           {"disequations", json_list(goal.disequations, each)},
                           {"memberships", json_list(goal.memberships, each)},
                           {"constraints", json_list(goal.constraints, json_constraint)},
                           {"values", goal.values ? json_list(*goal.values, each) : "null"}}));
}

void GoalLog::substitution(Item variable, const Word& value) {
  lines_ += json_line("substitution",
                      affords(value.size()) ? text(Equation{Word{variable}, value}) : "null");
}

void GoalLog::sum(const Constraint& constraint) {
  if (wants_sums_) {
    lines_ +=
        json_line("sum", affords(constraint.term.size()) ? json_constraint(constraint) : "null");
  }
}

void GoalLog::edge(bool is_strict, bool is_reset) {
  lines_ += json_line("edge", json_string(is_reset ? "reset" : is_strict ? "strict" : "level"));
}

std::string GoalLog::finish() {
  std::string tables;
  // A base has only earlier powers, so going down meets them all.
  while (!powers_.empty()) {
    const Item item = powers_.extract(std::prev(powers_.end())).value();
    tables += json_line("power", json_object({{"index", message(item.index)},
                                              {"base", text(table_[item].base)},
                                              {"exponent", json_term(table_[item].exponent)}}));
  }
  for (const Language language : languages_) {
    tables += json_line(
        "language", json_object({{"index", text(language)}, {"automaton", automaton(language)}}));
  }
  return std::move(lines_.insert(0, tables));
}

/// Small things are always written, and large ones while the allowance lasts. So the goals take
/// room in proportion to their number.
bool GoalLog::affords(std::size_t units) {
  allowance_ += allowance_for_each;
  const bool is_enough = units <= allowance_;
  allowance_ -= is_enough ? units : 0;
  return is_enough;
}

std::string GoalLog::text(const Word& word) {
  return json_list(word, [&](Item item) {
    if (item.is_variable()) {
      return json_object(
          {{item.is_mirror() ? "mirror" : "variable", json_string(name_of(item.variable()))}});
    }
    if (item.is_power()) {
      powers_.insert(item);
    }
    return message(item.is_power() ? "{\"power\":" : "{\"letter\":", item.index, "}");
  });
}

std::string GoalLog::text(const Equation& sides) {
  return json_list(sides, [&](const Word& side) { return text(side); });
}

std::string GoalLog::text(const Membership& membership) {
  return json_object({{"word", text(membership.word)}, {"language", text(membership.language)}});
}

std::string GoalLog::text(Language language) {
  languages_.insert(language);
  return message(static_cast<std::uint32_t>(language));
}

/// Null for a large one. Every verdict has been reached by now, so a limit may strike freely.
std::string GoalLog::automaton(Language start) try {
  std::vector<Language> states{start};
  std::map<Language, std::size_t> numbers{{start, 0}};
  std::vector<std::string> accepting;
  std::vector<std::string> edges;
  for (std::size_t from = 0; from < states.size(); ++from) {
    if (table_.languages.has_empty_word(states[from])) {
      accepting.push_back(message(from));
    }
    for (const auto& [first, last, target] : table_.languages.moves(states[from])) {
      if (numbers.emplace(target, states.size()).second) {
        states.push_back(target);
      }
      edges.push_back(message("[", from, ",", first, ",", last, ",", numbers[target], "]"));
    }
    if (edges.size() > std::min(most_logged_edges, allowance_ + allowance_for_each)) {
      allowance_ -= std::min(allowance_, edges.size());
      return "null";
    }
  }
  affords(edges.size());
  return json_object({{"final", json_list(accepting, std::identity())},
                      {"edges", json_list(edges, std::identity())}});
} catch (const LimitReached&) {
  return "null";
}

}  // namespace checker
