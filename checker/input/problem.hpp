// A problem file as the checker understands it: a list of questions.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/formula.hpp"
#include "input/text.hpp"

namespace checker {

struct Declaration {
  std::string name;
  Variable variable;
  bool is_boolean = false;
};

/// "Can all these assertions be true?": a .weq file, or one check-sat of a script.
struct Question {
  std::vector<Declaration> declarations;
  Formula formula;  ///< just the nodes that the assertions reach, in the order of their numbers
  Literals assertions;
  Goal goal;  ///< every solution of the question solves it

  /// The word variables without the helpers, each as a word.
  std::vector<Word> words() const;
};

/// A problem as far as it has been read.
class Draft {
 public:
  explicit Draft(WordTable& words) : table(words), formula(words) {}

  /// Both take the next variable of the kind, which is a word or an integer.
  Variable declare(const std::string& name, Kind kind, bool is_boolean = false);
  Variable helper(Kind kind);

  Question question() const;

  WordTable& table;
  Formula formula;
  std::vector<Declaration> declarations;
  Literals assertions;

 private:
  std::map<Kind, std::size_t> counts_;
};

/// Reads `text` in the format that the extension of `name`, or else the text itself, shows.
std::vector<Question> read_problem(const std::string& name, std::string_view text,
                                   WordTable& table);

std::vector<Question> read_smtlib(Cursor& cursor, WordTable& table);
Question read_weq(Cursor& cursor, WordTable& table);
/// Reads a regular expression of the .weq format, from after its first slash to after its last.
Language read_regex(Cursor& cursor, LanguageTable& languages);

}  // namespace checker
