// What the operators of SMT-LIB mean.
#pragma once

#include "problem/formulas.hpp"
#include "problem/smtlib_lexer.hpp"

namespace wordeq {

/// A term of sort String, Int, Bool or RegLan, in this order.
using Value = std::variant<Word, Term, FormulaId, Language>;

inline constexpr std::array sort_names{"String", "Int", "Bool", "RegLan"};

inline const char* sort_name(const Value& value) {
  return sort_names.at(value.index());
}

/// How the value of a helper variable follows from those of earlier variables.
struct Helper {
  struct Choice {
    FormulaId condition{};
    Value then;
    Value otherwise;
  };
  struct Quotient {
    Term dividend;
    Integer divisor;
  };

  Unknown unknown;
  std::variant<Choice, Quotient> definition;
};

/// What a script has said so far. Reading a term can add helpers, with their declarations and
/// assertions.
struct Context {
  Context(Store& words, const Stop& stop) : store(words), budget(stop) {}

  /// The next word variable or integer.
  Unknown new_unknown(Unknown::Kind kind) {
    return {kind, (kind == Unknown::Kind::length ? words_declared : integers_declared)++};
  }

  /// How much has been said.
  struct Mark {
    std::size_t declarations = 0;
    std::size_t assertions = 0;
    std::size_t helpers = 0;
    std::size_t words_declared = 0;
    std::size_t integers_declared = 0;
  };

  Mark mark() const {
    return {declarations.size(), assertions.size(), helpers.size(), words_declared,
            integers_declared};
  }
  /// Forgets what came after the mark, as `pop` does. The numbers of its variables stay taken.
  void forget_since(const Mark& mark);
  /// The same, and those numbers are free again.
  void undo_since(const Mark& mark);

  /// The question about all that has been said. An assertion of the script may be left out by
  /// putting `formulas.constant(true)` in its place beforehand.
  Problem problem() const;

  Store& store;
  Budget budget;
  Formulas formulas;
  std::vector<Declaration> declarations;
  std::vector<FormulaId> assertions;
  std::vector<Helper> helpers;
  std::size_t words_declared = 0;
  std::size_t integers_declared = 0;
};

struct Operand {
  Value value;
  Place place;
};

/// An operator with its operands.
struct Application {
  Context& context;
  const SmtLexer& lexer;
  const SmtToken& head;
  std::span<const Integer> indices;
  std::span<Operand> operands;

  /// Fails if the operand is of another sort.
  template <typename Sort>
  Sort& get(std::size_t index) const {
    Sort* value = std::get_if<Sort>(&operands[index].value);
    if (value == nullptr) {
      fail_sort(index, sort_name(Sort{}));
    }
    return *value;
  }
  template <typename Sort>
  std::vector<Sort> all() const {
    std::vector<Sort> values;
    for (std::size_t i = 0; i < operands.size(); ++i) {
      values.push_back(std::move(get<Sort>(i)));
    }
    return values;
  }
  [[noreturn]] void fail_sort(std::size_t index, const char* wanted) const;
  /// The message goes on from the operator's name.
  [[noreturn]] void fail(const std::string& predicate) const;
};

struct Operator {
  static constexpr std::size_t any = SIZE_MAX;

  std::string_view name;
  std::size_t fewest_operands;
  std::size_t most_operands;
  Value (*meaning)(const Application&);
  /// Whether an application inside another may leave its operands to the outer one.
  bool is_associative = false;
};

/// Null if there is none of this name.
const Operator* find_operator(std::string_view name);

/// Checks the number of operands first.
Value apply(const Operator& applied, const Application& application);

// smtlib_regular.cpp

std::span<const Operator> regular_operators();
/// The meaning of a name such as re.all.
std::optional<Language> regular_constant(std::string_view name);

}  // namespace wordeq
