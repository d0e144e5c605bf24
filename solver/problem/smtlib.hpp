// Reads an SMT-LIB script command by command, and keeps track of declarations and assertions.
#pragma once

#include "problem/smtlib_commands.hpp"
#include "problem/smtlib_terms.hpp"

namespace wordeq {

class Script {
 public:
  /// Reading can take long, since it compares regular expressions; `stop` ends it with Stopped.
  Script(Source& source, Store& store, const Stop* stop = nullptr)
      : lexer_(source), stop_(stop), context_(store, stop_), terms_(lexer_, context_) {}

  /// Nothing after `exit` or at the end. Throws a TextError for a bad command, which then has had
  /// no effect, except that later questions may have a flaw.
  std::optional<Command> next();
  /// After a TextError, reads to the end of the bad command, so that `next` can go on.
  void skip_failed() { lexer_.skip_command(); }
  /// Where the latest command is in the source.
  Extent extent() const { return lexer_.command_extent(); }

 private:
  /// How much has been said.
  struct Mark {
    std::size_t names = 0;
    std::size_t labels = 0;
    std::size_t assertions = 0;
    Context::Mark context;
  };
  struct Scope {
    Mark mark;
    std::size_t copies = 1;  ///< how many levels were pushed at once
  };
  struct Assertion {
    Extent command;
    std::optional<std::string> name;
    std::size_t index = 0;  ///< among the context's assertions, if it has a name
  };
  /// A formula that `:named` gave a name.
  struct Label {
    std::string name;
    FormulaId formula;
  };
  /// Which questions are not the ones that were meant, if a command fails.
  enum class Harm : std::uint8_t { none, level, all_levels };
  struct Flaw {
    std::size_t level;
    std::string error;
  };

  Command read_command();
  Command read_request(const SmtToken& name);
  void read_change(const SmtToken& name);
  Command read_option();
  void suspect_assertion();
  /// Reads to the end of the command.
  void skip_attributes();
  void end_command();
  void undo_failed(const Mark& before, const std::string& error);
  std::size_t read_level_count();
  void pop(std::size_t levels, Place place);
  void reset_assertions();
  Mark mark() const;
  void forget_since(const Mark& earlier);

  // smtlib_declarations.cpp

  void read_assertion();
  bool read_language_definition();
  void read_declaration();
  std::vector<Function::Parameter> read_parameters();
  std::string read_sort();
  Names::Meaning new_variable(const std::string& name, const std::string& sort);
  void require_new(const SmtToken& name);
  void define(const SmtToken& name, Names::Meaning meaning);
  void define_labels();

  // smtlib_questions.cpp

  Command read_question();
  void assume(const std::vector<SmtToken>& term);
  Command read_value_requests();
  Command assignment_request();
  Command value_request(std::vector<command::GetValue::Request> requests,
                        const Context::Mark& before);
  Command core_request();
  Command assertions_request() const;

  SmtLexer lexer_;
  Stop stop_;
  Context context_;
  TermParser terms_;
  std::vector<std::string> names_;
  std::vector<Label> labels_;
  std::vector<Assertion> assertions_;
  /// Those of the latest question, until the assertions change.
  std::vector<std::vector<SmtToken>> assumptions_;
  std::vector<Scope> scopes_;
  std::size_t levels_ = 0;
  std::size_t undefined_languages_ = 0;  ///< declared so far, and perhaps defined since
  std::optional<Flaw> flaw_;             ///< the one that lasts longest
  bool has_exited_ = false;

  std::string form_;        ///< the name of the command that is being read
  Harm harm_ = Harm::none;  ///< if that fails now
};

}  // namespace wordeq
