// Applies one rule of the checker, and shows its children as text.
#pragma once

#include "input/notation.hpp"
#include "input/problem.hpp"
#include "rules/rules.hpp"
#include "support/claims.hpp"

inline checker::Word letters_of(const std::string& text) {
  checker::Word word;
  for (const char c : text) {
    word.push_back(checker::Item::letter(static_cast<std::uint32_t>(c)));
  }
  return word;
}

inline std::string show(checker::Variable variable) {
  return std::string("Xnk").at(static_cast<std::size_t>(variable.kind)) +
         std::to_string(variable.index);
}

inline std::string show(const checker::Term& term) {
  std::string text;
  for (const auto& [monomial, coefficient] : term.coefficients()) {
    text += coefficient < 0 ? "-" : text.empty() ? "" : "+";
    text += abs(coefficient) == 1 && !monomial.empty() ? "" : mpz_class(abs(coefficient)).get_str();
    for (const checker::Variable factor : monomial) {
      text += show(factor);
    }
  }
  return text.empty() ? "0" : text;
}

/// The variables X0, X1, X2 are shown as X, Y, Z, and later ones as A, B, C and so on.
inline std::string show(const checker::Word& word, const checker::WordTable& table) {
  std::string text;
  for (const checker::Item item : word) {
    if (item.is_power()) {
      text += "(" + show(table[item].base, table) + ")^{" + show(table[item].exponent) + "}";
    } else {
      text += item.is_mirror() ? "~" : "";
      text += static_cast<char>(item.is_letter() ? item.index : 'A' + (item.index + 23) % 26);
    }
  }
  return text;
}

/// A language is shown by its words over a and b of up to two letters, with 1 for the empty word.
inline std::string show(checker::Language language, checker::WordTable& table) {
  std::string text;
  for (const std::string sample : {"", "a", "b", "aa", "ab", "ba", "bb"}) {
    if (table.is_in(letters_of(sample), language)) {
      text += (text.empty() ? "" : ",") + (sample.empty() ? "1" : sample);
    }
  }
  return "{" + text + "}";
}

inline std::string show(const checker::Child& child, checker::WordTable& table) {
  std::string text = child.is_reset ? "reset; " : child.is_strict ? "strict; " : "";
  for (const auto& [left, right] : child.goal.equations) {
    text += show(left, table) + " = " + show(right, table) + "; ";
  }
  for (const auto& [left, right] : child.goal.disequations) {
    text += show(left, table) + " != " + show(right, table) + "; ";
  }
  for (const auto& [word, language] : child.goal.memberships) {
    text += show(word, table) + " in " + show(language, table) + "; ";
  }
  for (const auto& [term, is_equality] : child.goal.constraints) {
    text += show(term) + (is_equality ? " = 0; " : " >= 0; ");
  }
  return text.substr(0, text.size() - std::min<std::size_t>(text.size(), 2));
}

/// The problem's goal at its last question.
inline std::string goal_of(const std::string& problem) {
  checker::WordTable table;
  return show({checker::read_problem("problem", problem, table).back().goal()}, table);
}

using Rule = checker::Children (*)(checker::Step&);
using Lines = std::vector<std::string>;

/// Applies the rules in turn, each to the first child of the one before. Returns the children of
/// the last, or a single line with a rejection. The arguments may list "automata", as a claim does.
inline Lines children_after(const std::string& problem,
                            const std::vector<std::pair<Rule, std::string>>& steps) {
  checker::WordTable table;
  checker::Children children{{checker::read_problem("problem.weq", problem, table).front().goal()}};
  try {
    for (const auto& [rule, arguments] : steps) {
      const checker::JsonDocument document("arguments", with_double_quotes("{" + arguments + "}"));
      const checker::WordReader reader(checker::Json(document), table);
      checker::Step step(checker::Json(document), children.at(0).goal, table, reader.automata());
      children = rule(step);
    }
  } catch (const checker::Rejection& rejection) {
    return {std::string("rejected: ") + rejection.what()};
  }
  Lines lines;
  for (const checker::Child& child : children) {
    lines.push_back(show(child, table));
  }
  return lines;
}

inline Lines children(const std::string& problem, Rule rule, const std::string& arguments) {
  return children_after(problem, {{rule, arguments}});
}

/// The only child, or the rejection.
inline std::string child(const std::string& problem, Rule rule, const std::string& arguments) {
  const Lines lines = children(problem, rule, arguments);
  return lines.size() == 1 ? lines[0] : std::to_string(lines.size()) + " children";
}

namespace rules = checker::rules;
