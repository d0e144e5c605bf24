// A problem file as the checker understands it: a list of questions.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/goal.hpp"
#include "input/text.hpp"

namespace checker {

struct Declaration {
  std::string name;
  Variable variable;
};

/// "Does this goal have a solution?": a .weq file, or one check-sat of a script.
struct Question {
  std::vector<Declaration> declarations;
  Goal goal;
};

/// Reads `text` in the format that the extension of `name`, or else the text itself, shows.
std::vector<Question> read_problem(const std::string& name, std::string_view text,
                                   WordTable& table);

std::vector<Question> read_smtlib(Cursor& cursor, WordTable& table);
Question read_weq(Cursor& cursor, WordTable& table);

/// The constraint `left relation right`, where the relation is =, <, <=, > or >=.
Constraint comparison(const Term& left, std::string_view relation, const Term& right);

}  // namespace checker
