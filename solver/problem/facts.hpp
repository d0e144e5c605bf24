// The facts about string functions that a refutation may use (docs/functions.md). The checker
// builds the same nodes and gives out the same variables, in the same order.
#pragma once

#include "problem/context.hpp"

namespace wordeq {

struct Instance {
  std::string_view fact;
  std::vector<Value> arguments;  ///< a language among them is minimal

  bool operator==(const Instance&) const = default;
};

/// Gives out the witnesses, and builds the body.
FormulaId body_of(const Instance& instance, Context& context);

}  // namespace wordeq
