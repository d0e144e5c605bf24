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
    Value term;
  };
  std::vector<Request> requests;
  /// The variables that the terms use beyond the declared ones, each after those that it needs.
  std::vector<Helper> helpers;
  /// Each FormulaId above is the index of one of this formula's assertions.
  Formula formula;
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
  /// Reading can take long, since it compares regular expressions; `stop` ends it with Stopped.
  Script(Source& source, Store& store, const Stop* stop = nullptr)
      : lexer_(source), stop_(stop), context_(store, stop_), terms_(lexer_, context_) {}

  /// Nothing after `exit` or at the end. Throws an InputError for a bad command.
  std::optional<Command> next();

 private:
  struct Scope {
    std::size_t names = 0;
    Context::Mark mark;
    std::size_t copies = 1;  ///< how many levels were pushed at once
  };

  Command read_body(const SmtToken& name);
  Command read_option();
  Command read_value_requests();
  void read_assertion();
  bool read_language_definition();
  void read_declaration(const std::string& form);
  std::vector<Function::Parameter> read_parameters();
  std::string read_sort();
  Names::Meaning new_variable(const std::string& name, const std::string& sort);
  void define(const SmtToken& name, Names::Meaning meaning);
  std::size_t read_level_count();
  void pop(std::size_t levels, Place place);

  SmtLexer lexer_;
  Stop stop_;
  Context context_;
  TermParser terms_;
  std::vector<std::string> names_;
  std::vector<Scope> scopes_;
  std::size_t undefined_languages_ = 0;  ///< declared so far, and perhaps defined since
};

}  // namespace wordeq
