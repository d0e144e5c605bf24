// The meaning of SMT-LIB terms: words, integer terms and formulas.
#pragma once

#include <map>
#include <span>
#include <variant>

#include "core/goal.hpp"
#include "input/sexpr.hpp"

namespace checker {

/// A place in the TermReader's list of formulas.
enum class Formula : std::size_t {};

/// A term of sort String, Int or Bool.
using Value = std::variant<Word, Term, Formula>;

class TermReader {
 public:
  TermReader(const Cursor& cursor, WordTable& table) : cursor_(cursor), table_(table) {}

  Value read(const Sexpr& root);

  /// Makes a name stand for a value, until it is unbound. A later binding hides an earlier one.
  void bind(const std::string& name, Value value);
  void unbind(const std::string& name) { names_.at(name).pop_back(); }
  bool is_taken(const std::string& name) const;

  /// The conjunction of the formulas, with its atoms from left to right, each once.
  Goal goal_of(const std::vector<Formula>& formulas) const;

 private:
  struct Operand {
    Value value;
    std::size_t offset;
  };
  struct Frame {
    const Sexpr* term;
    std::size_t first_operand;
    std::size_t next = 0;
  };
  using Operands = std::span<const Operand>;
  using Conjunction = std::vector<Formula>;
  using Node = std::variant<Equation, Constraint, Conjunction>;

  Value read_atom(const Sexpr& atom);
  const Sexpr* next_operand(Frame& frame, std::vector<Operand>& operands);
  const Sexpr* next_of_let(Frame& frame, std::vector<Operand>& operands);
  Value apply(const Sexpr& term, Operands operands);
  Term calculate(const Sexpr& term, Operands operands) const;
  Formula compare(const std::string& relation, Operands operands);
  Formula negate(const Sexpr& term, Formula formula);
  Formula add(Node node);
  template <typename Sort>
  const Sort& as(const Operand& operand) const;

  const Cursor& cursor_;
  WordTable& table_;
  std::map<std::string, std::vector<Value>> names_;
  std::vector<Node> formulas_;
};

}  // namespace checker
