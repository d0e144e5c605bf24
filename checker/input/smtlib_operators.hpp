// The meaning of SMT-LIB's operators, once their operands have been read.
#pragma once

#include <array>
#include <span>
#include <variant>

#include "input/problem.hpp"

namespace checker {

/// A term of one of the four sorts.
using Value = std::variant<Word, Term, Literal, Language>;
inline constexpr std::array<std::string_view, 4> sorts{"String", "Int", "Bool", "RegLan"};

struct Operand {
  Value value;
  std::size_t offset;

  void require_sort(std::string_view sort, const Cursor& cursor) const;
};

/// An operator with its operands, and the problem that its nodes and helper variables go to.
struct Application {
  std::string_view name;
  std::size_t offset;
  std::span<const Operand> operands;
  const Cursor& cursor;
  Draft& draft;

  template <typename Sort>
  const Sort& get(std::size_t i) const {
    return std::get<Sort>(operands[i].value);
  }

  /// The operands of this sort.
  template <typename Sort>
  std::vector<Sort> all() const {
    std::vector<Sort> values;
    for (const Operand& operand : operands) {
      if (const Sort* value = std::get_if<Sort>(&operand.value)) {
        values.push_back(*value);
      }
    }
    return values;
  }
};

struct Operator {
  /// The initial of each operand's sort. A is any sort, but the same each time. After the last, +
  /// says that it may be repeated, and ? that it may be left out.
  std::string_view signature;
  Value (*meaning)(const Application&);

  bool takes(std::size_t operands) const;
  /// Checks the sorts first.
  Value apply(const Application& term) const;
};

/// Null for a name that is no supported operator or constant.
const Operator* find_operator(std::string_view name);

}  // namespace checker
