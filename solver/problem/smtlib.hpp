// Reads an SMT-LIB script command by command, and keeps track of declarations and assertions.
#pragma once

#include "problem/smtlib_terms.hpp"

namespace wordeq {

/// What is left for the caller to do about a command.
namespace command {

/// Nothing to print but `success`.
struct Done {
  bool changes_assertions = false;
};
struct CheckSat {
  Problem problem;
};
struct GetModel {};
struct GetValue {
  struct Request {
    std::string text;
    std::variant<Word, Term> term;
  };
  std::vector<Request> requests;
};
struct GetInfo {
  std::string keyword;
};
struct Echo {
  Word text;
};
struct PrintSuccess {
  bool is_on;
};

}  // namespace command

using Command = std::variant<command::Done, command::CheckSat, command::GetModel, command::GetValue,
                             command::GetInfo, command::Echo, command::PrintSuccess>;

class Script {
 public:
  Script(Source& source, Store& store) : lexer_(source), terms_(lexer_, store) {}

  /// Nothing after `exit` or at the end. Throws an InputError for a bad command.
  std::optional<Command> next();

 private:
  struct Scope {
    std::size_t names = 0;
    std::size_t declarations = 0;
    std::size_t assertions = 0;
    std::size_t copies = 1;  ///< how many levels were pushed at once
  };

  Command read_body(const SmtToken& name);
  Command read_option();
  Command read_value_requests();
  void read_declaration(const std::string& form);
  Value read_term_of_sort(const std::string& sort);
  std::size_t read_level_count();
  void pop(std::size_t levels, Place place);

  SmtLexer lexer_;
  TermParser terms_;
  std::vector<std::string> names_;
  std::vector<Declaration> declarations_;
  std::vector<FormulaId> assertions_;
  std::vector<Scope> scopes_;
  std::size_t words_declared_ = 0;
  std::size_t integers_declared_ = 0;
};

}  // namespace wordeq
