#include "input/problem.hpp"

#include <algorithm>
#include <cctype>

namespace checker {
namespace {

/// A script opens with a comment or a command, and a command's name has a hyphen or is one of a
/// few.
bool looks_like_smtlib(Cursor cursor) {
  const auto skip_space = [&] {
    do {
      cursor.skip_blanks();
    } while (!cursor.take_any_of("\r\n").empty());
  };
  skip_space();
  if (!cursor.accept("(")) {
    return cursor.peek() == ';';
  }
  skip_space();
  const std::string_view name = cursor.take_any_of("abcdefghijklmnopqrstuvwxyz-");
  return name.find('-') != std::string_view::npos || name == "assert" || name == "push" ||
         name == "echo" || name == "exit" || name == "reset";
}

}  // namespace

std::vector<Question> read_problem(const std::string& name, std::string_view text,
                                   WordTable& table) {
  std::string lower = name;
  std::transform(lower.begin(), lower.end(), lower.begin(),
                 [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
  Cursor cursor(name, text);
  if (lower.ends_with(".smt2") || (!lower.ends_with(".weq") && looks_like_smtlib(cursor))) {
    return read_smtlib(cursor, table);
  }
  return {read_weq(cursor, table)};
}

std::vector<Word> Question::words() const {
  std::vector<Word> found;
  for (const Declaration& declaration : declarations) {
    if (declaration.variable.kind == Kind::word && !declaration.name.starts_with('|')) {
      found.push_back({Item::of(declaration.variable)});
    }
  }
  return found;
}

Variable Draft::declare(const std::string& name, Kind kind, bool is_boolean) {
  declarations.push_back({name, after({kind, 0}, counts_[kind]++), is_boolean});
  return declarations.back().variable;
}

/// No name in a problem has a bar.
Variable Draft::helper(Kind kind) {
  return declare((kind == Kind::word ? "|X" : "|k") + std::to_string(counts_[kind]), kind);
}

Question Draft::question() const {
  for (const Declaration& declaration : declarations) {
    table.meter.charge(sizeof(Declaration) + declaration.name.size());
  }
  Question asked{declarations, Formula(table), {}, {}};
  asked.assertions = asked.formula.copy(formula, assertions);
  asked.goal = asked.formula.goal_of(asked.formula.conjuncts(asked.assertions));
  return asked;
}

}  // namespace checker
