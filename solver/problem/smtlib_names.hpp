// The names of an SMT-LIB script, and which of them a term can see.
#pragma once

#include <unordered_map>

#include "problem/smtlib_operators.hpp"

namespace wordeq {

/// A function with parameters. Its body is read at each call.
struct Function {
  struct Parameter {
    SmtToken name;
    std::string sort;
  };

  std::vector<Parameter> parameters;
  std::string sort;
  std::vector<SmtToken> body;
};

/// A variable of sort RegLan that no assertion has defined yet.
struct Undefined {};

class Names {
 public:
  using Meaning = std::variant<Value, std::shared_ptr<const Function>, Undefined>;

  /// Gives the name a meaning, which hides any that it had. A command gives a global one.
  void push(const std::string& name, Meaning meaning, bool is_global);
  /// Removes the name's latest meaning, which is a global one.
  void pop(const std::string& name);
  /// Removes the latest `count` meanings that are not global.
  void pop_locals(std::size_t count);
  /// Leaves all calls, and keeps only the global meanings.
  void abandon_term();
  /// Null if the name has no meaning here.
  const Meaning* find(const std::string& name) const;

  /// Until `leave_call`, only new names and the global ones from before the function are seen.
  void enter_call(const std::string& function);
  void leave_call() { calls_.pop_back(); }
  bool is_in_call() const { return !calls_.empty(); }

 private:
  struct Binding {
    Meaning meaning;
    std::size_t serial;
    bool is_global;
  };
  struct Call {
    std::size_t function_serial;
    std::size_t first_serial;
  };

  const Binding* visible(const std::string& name) const;

  std::unordered_map<std::string, std::vector<Binding>> bindings_;
  std::vector<std::string> locals_;
  std::vector<Call> calls_;
  std::size_t next_serial_ = 0;
};

}  // namespace wordeq
