// Writes certificates in the format of docs/certificates.md.
#pragma once

#include <string>

#include "proof/refutation.hpp"
#include "proof/solution.hpp"

namespace wordeq {

/// Literals that cannot all hold, and the unsat claim for their goal.
struct Lemma {
  std::vector<Literal> literals;
  std::string claim;
};

/// A clause that follows from the earlier ones with these numbers by unit propagation.
struct Resolvent {
  std::vector<Literal> clause;
  Indices hints;
};

/// Each of these is the JSON text of one claim.
std::string sat_claim(const Problem& problem, const Solution& solution, Workspace& workspace);
std::string unsat_claim(const Refutation& refutation, Workspace& workspace);
std::string unsat_claim(std::span<const Lemma> lemmas, std::span<const Resolvent> resolution);
std::string unknown_claim();

/// The certificate with one claim for each question of a file.
std::string certificate_of(std::span<const std::string> claims);

}  // namespace wordeq
