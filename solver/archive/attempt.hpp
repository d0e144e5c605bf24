// Runs the solver and the checker on one problem, each as a process of its own.
#pragma once

#include "archive/records.hpp"
#include "base/process.hpp"

namespace wordeq::archive {

/// The paths of the two programs. They never come from an archive.
struct Programs {
  std::string solver = own_program;
  std::string checker = own_checker();
};

/// The version that it prints, and its hash. Throws an InputError if it cannot be run.
Program identify(const std::string& program, const Stop& stop);

/// Solves the row's problem, and fills in its certificate or says why there is none. The paths of
/// both are set, and start from `folder`. Throws an InputError if the certificate cannot be
/// written.
void solve(Row& row, const Folder& folder, const SolverOptions& options, const Programs& programs,
           const Stop& stop);

/// Checks the row's certificate, and fills in the verdict and the status. Without options there are
/// no limits but the checker's own.
void check(Row& row, const Folder& folder, const SolverOptions* options, const Programs& programs,
           const Stop& stop);

}  // namespace wordeq::archive
