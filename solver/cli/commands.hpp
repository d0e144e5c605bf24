// The commands other than solve and solutions, each with flags of its own.
#pragma once

#include <optional>
#include <span>

#include "base/budget.hpp"

namespace wordeq::cli {

/// If the words after the program's name start with such a command, runs it and returns the exit
/// code. Throws an InputError for bad input.
std::optional<int> run_other_command(std::span<const char* const> words, const Stop& stop);

}  // namespace wordeq::cli
