// Reads SMT-LIB terms without recursion, and keeps track of what their names stand for.
#pragma once

#include <map>
#include <optional>

#include "input/sexpr.hpp"
#include "input/smtlib_operators.hpp"

namespace checker {

class TermReader {
 public:
  /// What a command has made of a name. A RegLan variable has no value until it is defined.
  struct Global {
    std::optional<Value> value;
    const Sexpr* function = nullptr;  ///< the define-fun command, if it has parameters
    std::size_t place = 0;            ///< how many globals came before
  };

  TermReader(const Cursor& cursor, Draft& draft) : cursor_(cursor), draft_(draft) {}

  /// The value of a term that must be of this sort.
  Value read(const Sexpr& root, std::string_view sort);

  /// A value as a name stands for it. Words are shared, so that nested definitions cannot explode.
  Value named(Value value);

  /// Requires a list of pairs that start with distinct names, as let and define-fun have.
  void check_pairs(const Sexpr& list, const std::string& form) const;

  std::map<std::string, Global> globals;
  /// What :named has asked for outside the bodies of functions. The command makes globals of them.
  std::vector<std::pair<const Sexpr*, Value>> labels;

 private:
  /// A name from let, or a parameter. It is seen only in the call in which it was bound.
  struct Local {
    Value value;
    std::size_t calls;
  };
  struct Frame {
    const Sexpr* term;
    std::size_t first_operand;
    std::vector<const Sexpr*> operands{};
    const Operator* operation = nullptr;
    const Global* function = nullptr;
    const Sexpr* names = nullptr;  ///< what the operands are bound to, in a let or a call
    std::size_t next = 0;
  };

  const Local* find_local(const std::string& name) const;
  const Global* find_global(const std::string& name) const;
  Value read_leaf(const Sexpr& leaf);
  Frame open(const Sexpr& term, std::size_t first_operand) const;
  void open_application(Frame& frame) const;
  const Sexpr* enter_body(const Frame& frame, std::span<Operand> operands);
  Value close(const Frame& frame, std::span<Operand> operands);

  const Cursor& cursor_;
  Draft& draft_;
  std::map<std::string, std::vector<Local>> locals_;
  std::vector<const Global*> calls_;  ///< the functions whose bodies are being read
};

}  // namespace checker
