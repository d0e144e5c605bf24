// The flags that programs pass to z3 and cvc5 (docs/command-line.md).
#pragma once

#include <span>
#include <vector>

#include "cli/arguments.hpp"

namespace wordeq::cli {

/// wordeq's own long flags, each with whether it takes a value.
using OwnFlags = std::map<std::string, bool>;

/// Puts what those flags ask for into `arguments`, and returns all other words in order. Throws an
/// InputError for a bad value.
std::vector<std::string> take_foreign_flags(std::span<const char* const> words, const OwnFlags& own,
                                            Arguments& arguments);

}  // namespace wordeq::cli
