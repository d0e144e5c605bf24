// Reads SMT-LIB terms. The parser keeps its own stack, so nesting is limited by memory alone.
#pragma once

#include <utility>

#include "problem/smtlib_names.hpp"

namespace wordeq {

class TermParser {
 public:
  TermParser(SmtLexer& lexer, Context& context) : lexer_(lexer), context_(context) {}

  Value parse();
  /// Fails unless the term has the sort.
  Value parse(const std::string& sort);

  /// What follows a `:named`, which need not be a symbol, and the term that it is to name.
  struct Label {
    SmtToken name;
    Value term;
  };
  /// Those read since the last call, except in the bodies of functions.
  std::vector<Label> take_labels() { return std::exchange(labels_, {}); }
  /// Forgets the term in which an error was found.
  void abandon();

  /// Gives the name a global meaning, which hides any that it had.
  void push_name(const SmtToken& name, Names::Meaning meaning) {
    bind(name, std::move(meaning), true);
  }
  /// Fails if no meaning can be given to this name.
  void require_usable(const SmtToken& name) const;
  void pop_name(const std::string& name) { names_.pop(name); }
  bool has_meaning(const std::string& name) const;
  /// True for the name of a RegLan variable that has yet to be defined.
  bool is_undefined(const SmtToken& token) const;

 private:
  /// A parenthesis that is still open, or a function whose body is being read.
  struct Pending {
    enum class State { application, binding, let_body, function_body, annotation };

    State state = State::application;
    SmtToken head;
    const Operator* applied = nullptr;
    std::shared_ptr<const Function> function;
    std::vector<Integer> indices;
    std::size_t first_operand = 0;
    std::vector<SmtToken> names;  ///< those of a let, or the parameters
  };

  void bind(const SmtToken& name, Names::Meaning meaning, bool is_global);
  Operand next_leaf();
  void open();
  void open_indexed(Pending& pending);
  void open_binding(Pending& let);
  bool continue_after_term(Pending& pending);
  void read_attributes();
  bool close_application(Pending& pending);
  void enter_function(Pending& pending);
  void bind_operands(Pending& pending);
  void require_sort(const Operand& operand, const std::string& sort) const;
  Value constant(const SmtToken& token);
  Value character();

  SmtLexer& lexer_;
  Context& context_;
  Names names_;
  std::vector<Pending> pending_;
  std::vector<Operand> operands_;
  std::vector<Label> labels_;
  std::uint64_t spent_before_term_ = 0;
};

}  // namespace wordeq
