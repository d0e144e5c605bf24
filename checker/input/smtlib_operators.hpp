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
    operands[i].require_sort(sorts.at(Value(Sort{}).index()), cursor);
    return std::get<Sort>(operands[i].value);
  }

  template <typename Sort>
  std::vector<Sort> all() const {
    std::vector<Sort> values;
    for (std::size_t i = 0; i < operands.size(); ++i) {
      values.push_back(get<Sort>(i));
    }
    return values;
  }
};

struct Operator {
  std::size_t least_operands;
  std::size_t most_operands;  ///< 0 for a constant
  Value (*apply)(const Application&);
};

/// Null for a name that is no supported operator or constant.
const Operator* find_operator(std::string_view name);

}  // namespace checker
