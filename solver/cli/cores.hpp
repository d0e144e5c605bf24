// Finds which of the named assertions and assumptions of an unsatisfiable question are needed.
#pragma once

#include "problem/smtlib_commands.hpp"
#include "wordeq/options.hpp"

namespace wordeq::cli {

/// These have no solution together with the assertions that have no name.
struct Core {
  std::vector<std::string> named;
  std::vector<std::string> assumed;
};

/// A premise is dropped only if the rest is refuted without it, within `work_for_each` and before
/// `stop`. So the core is minimal if all those questions are decided.
Core find_core(const command::GetCore& request, const Options& options, std::uint64_t work_for_each,
               const Stop& stop);

}  // namespace wordeq::cli
