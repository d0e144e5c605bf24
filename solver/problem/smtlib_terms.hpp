// Reads SMT-LIB terms. The parser keeps its own stack, so nesting is limited by memory alone.
#pragma once

#include <unordered_map>
#include <variant>

#include "problem/problem.hpp"
#include "problem/smtlib_lexer.hpp"

namespace wordeq {

enum class FormulaId : std::size_t {};

/// A term of sort String, Int or Bool, in this order.
using Value = std::variant<Word, Term, FormulaId>;

const char* sort_name(const Value& value);

class TermParser {
 public:
  TermParser(SmtLexer& lexer, Store& store) : lexer_(lexer), store_(store) {}

  Value parse();

  /// Gives the name a meaning, which hides any that it had.
  void push_name(const SmtToken& name, Value value);
  void pop_name(const std::string& name);
  bool has_meaning(const std::string& name) const;

  /// The atoms of all the formulas, from left to right. A shared formula counts once.
  Goal conjoin(std::span<const FormulaId> formulas) const;

 private:
  enum class Operator { concatenate, length, add, subtract, multiply, conjoin, negate, relate };
  struct Signature {
    Operator meaning;
    Relation relation = Relation::equal;
  };
  struct Operand {
    Value value;
    Place place;
  };
  /// A parenthesis that is still open.
  struct Pending {
    enum class State { application, binding, let_body, annotation };

    State state = State::application;
    SmtToken head;
    Signature signature{};
    std::size_t first_operand = 0;
    std::vector<SmtToken> names;  ///< those of a let
  };
  using Formula = std::variant<Equation, Constraint, std::vector<FormulaId>>;

  static std::optional<Signature> signature_of(const std::string& name);
  void open();
  void open_binding(Pending& let);
  bool continue_after_term(Pending& pending);
  void close_application(const Pending& pending);
  Value constant(const SmtToken& token);
  Value evaluate(const Pending& pending, std::span<Operand> operands);
  Term fold(const Pending& pending, std::span<Operand> operands) const;
  FormulaId chain(const Pending& pending, std::span<Operand> operands);
  FormulaId negation(const Pending& pending, FormulaId formula);
  FormulaId remember(Formula formula);
  template <typename Sort>
  Sort& require(Operand& operand, const Pending& pending) const;

  SmtLexer& lexer_;
  Store& store_;
  std::unordered_map<std::string, std::vector<Value>> meanings_;
  std::vector<Formula> formulas_;
  std::vector<Pending> pending_;
  std::vector<Operand> operands_;
};

}  // namespace wordeq
