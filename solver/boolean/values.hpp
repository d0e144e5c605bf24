// The values of the terms of a get-value command.
#pragma once

#include "problem/smtlib.hpp"
#include "proof/solution.hpp"

namespace wordeq {

/// A constant word, an integer or a truth value.
using Constant = std::variant<Word, Integer, bool>;

/// The terms belong to `source`. The solution and the values belong to `store`.
std::vector<Constant> values_of(const command::GetValue& request, const Store& source,
                                Solution solution, Store& store);

}  // namespace wordeq
