// Writes certificates in the format of docs/certificates.md.
#pragma once

#include <string>

#include "problem/facts.hpp"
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

struct Resolution {
  std::vector<Lemma> lemmas;
  std::vector<Resolvent> steps;
};

/// What shows that there are no other solutions: one graph, one for each lemma, or a rule for
/// relators.
using Graphs = std::variant<Refutation, Resolution, Step>;

/// Solutions with one parameter. An unknown that is not listed is empty, or 0.
struct Pump {
  static constexpr Unknown parameter{Unknown::Kind::exponent, 0};

  std::map<Unknown, Word> words;
  std::map<Unknown, Term> numbers;
};

/// Each of these is the JSON text of one claim.
std::string sat_claim(const Problem& problem, const Solution& solution, Workspace& workspace);
std::string unsat_claim(const Refutation& refutation, Workspace& workspace);
std::string unsat_claim(std::span<const Lemma> lemmas, std::span<const Resolvent> resolution);
std::string unsat_claim(std::span<const Instance> instances, const Resolution& resolution,
                        const Store& store);
std::string unsat_claim(const Step& on_relators, const Store& store);
/// The last case is that for no letter.
std::string split_claim(Unknown parameter, std::u32string_view letters,
                        std::span<const std::string> cases);
/// `shorter` is the unsat claim about solutions that are shorter than that of `sat`.
std::string shortest_claim(std::string sat, const std::string& shorter);
std::string none_claim(const std::string& unsat);
std::string finite_claim(const Problem& problem, std::span<const Solution> solutions,
                         const Graphs& graphs, Workspace& workspace);
std::string infinite_claim(const Problem& problem, const Pump& pump, const Graphs& graphs,
                           Workspace& workspace);
/// What a lemma has instead of an unsat claim if its graph has solved nodes.
std::string graph_of_lemma(const Refutation& graph, Workspace& workspace);
std::string unknown_claim();

/// The certificate with one claim for each question of a file.
std::string certificate_of(std::span<const std::string> claims);

}  // namespace wordeq
