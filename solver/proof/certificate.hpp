// Writes certificates in the format of docs/certificates.md.
#pragma once

#include <string>

#include "proof/refutation.hpp"
#include "proof/solution.hpp"

namespace wordeq {

/// Each of these is the JSON text of one claim.
std::string sat_claim(const Problem& problem, const Solution& solution, Workspace& workspace);
std::string unsat_claim(const Refutation& refutation, Workspace& workspace);
std::string unknown_claim();

/// The certificate with one claim for each question of a file.
std::string certificate_of(std::span<const std::string> claims);

}  // namespace wordeq
