// A resolution proof with hints, in the style of LRAT. CaDiCaL only lists the clauses that it
// learns, so they are gone through from the last to the first: each one that is needed is derived
// again by unit propagation, which names the clauses that it needs in turn.
#pragma once

#include "boolean/sat_solver.hpp"
#include "proof/certificate.hpp"

namespace wordeq {

/// The clauses have no model. Hints count through them and then through the steps. The last step is
/// the empty clause, and every other one is used.
std::vector<Resolvent> resolution_proof(const std::vector<Clause>& clauses, Budget& budget);

/// The same for the clauses of a formula together with lemmas. Those that are not used are left
/// out.
Resolution resolution_from(std::vector<Clause> clauses, std::vector<Lemma> lemmas, Budget& budget);

}  // namespace wordeq
