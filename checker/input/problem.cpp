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

Constraint comparison(const Term& left, std::string_view relation, const Term& right) {
  const Term difference = relation.starts_with('<') ? right - left : left - right;
  return {relation.ends_with('=') ? difference : difference - 1, relation == "="};
}

}  // namespace checker
