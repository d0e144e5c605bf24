// What the operators of SMT-LIB mean.
#pragma once

#include "problem/context.hpp"
#include "problem/smtlib_lexer.hpp"

namespace wordeq {

inline constexpr std::array sort_names{"String", "Int", "Bool", "RegLan"};

inline const char* sort_name(const Value& value) {
  return sort_names.at(value.index());
}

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
  /// Fails if an operand is a regular expression with a parameter.
  void refuse_parameters() const;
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

// smtlib_strings.cpp

std::span<const Operator> string_operators();

// smtlib_regular.cpp

std::span<const Operator> regular_operators();
/// The meaning of a name such as re.all.
std::optional<Language> regular_constant(std::string_view name);

}  // namespace wordeq
