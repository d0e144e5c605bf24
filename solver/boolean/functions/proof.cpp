#include "boolean/functions/proof.hpp"

#include "boolean/clauses.hpp"
#include "boolean/functions/exposure.hpp"
#include "boolean/resolution.hpp"

namespace wordeq::functions {
namespace {

/// The lemmas that the skeleton's refutation uses, and those that tie the atoms of one variable to
/// the first of them. A bound that the formula lacks is brought in by an instance.
std::vector<Lemma> lemmas_of(const Skeleton& skeleton, const Clashes& clashes, Instances& instances,
                             std::map<Cube, const Clash*>& sources) {
  std::vector<Lemma> lemmas;
  std::vector<Literal> firsts(skeleton.formula().nodes.size() + 1);
  for (Literal node = 1; node <= std::ssize(instances.formula().nodes); ++node) {
    if (!instances.formula()[node].parts.empty()) {
      continue;
    }
    const Literal variable = std::abs(skeleton.image(node));
    const Literal same = skeleton.image(node) > 0 ? node : -node;
    if (variable == Skeleton::truth) {
      lemmas.push_back({{-same}, ""});
    } else if (firsts[variable] == 0) {
      firsts[variable] = same;
    } else {
      lemmas.push_back({{same, -firsts[variable]}, ""});
      lemmas.push_back({{-same, firsts[variable]}, ""});
    }
  }
  for (Cube& cube : skeleton.used_lemmas()) {
    const auto clash = clashes.find(cube);
    for (Literal& literal : cube) {
      Literal& first = firsts[std::abs(literal)];
      if (first == 0) {
        first = instances.add_split(std::get<Constraint>(skeleton.formula()[literal].atom).term);
      }
      literal = literal > 0 ? first : -first;
    }
    if (clash != clashes.end() && !clash->second.looks.empty()) {
      sources.emplace(cube, &clash->second);
    }
    lemmas.push_back({std::move(cube), ""});
  }
  return lemmas;
}

std::optional<std::string> claim_by_arithmetic(const Goal& goal, Workspace& workspace) {
  if (Derivation(workspace, goal).arithmetic().feasibility() != Feasibility::infeasible) {
    return std::nullopt;
  }
  const auto refute = [](Derivation& derivation) {
    derivation.refute_arithmetic();
    return Outcome::refuted;
  };
  return unsat_claim(refutation_by_simplifying(workspace, goal, refute), workspace);
}

/// Where the first literals are in the goal of all.
std::vector<Atom> atoms_of(std::span<const Literal> literals, const Formula& formula) {
  std::array<std::size_t, 3> counts{};
  std::vector<Atom> atoms;
  for (const Literal literal : literals) {
    const Atom::Kind kind = std::holds_alternative<Membership>(formula[literal].atom)
                                ? Atom::Kind::membership
                            : literal > 0 ? Atom::Kind::equation
                                          : Atom::Kind::disequation;
    atoms.emplace_back(counts.at(static_cast<std::size_t>(kind))++, kind);
  }
  return atoms;
}

}  // namespace

Result refutation_of(const Skeleton& skeleton, const Clashes& clashes, Instances& instances,
                     const Options& options, Workspace& workspace) {
  std::map<Cube, const Clash*> sources;
  std::vector<Lemma> lemmas = lemmas_of(skeleton, clashes, instances, sources);
  const Formula& formula = instances.formula();
  Resolution resolution = resolution_from(clauses_of(formula), std::move(lemmas), workspace.budget);
  Theory theory(formula, workspace.store, options, workspace.budget.stop());
  for (Lemma& lemma : resolution.lemmas) {
    const Goal goal = formula.goal_of(lemma.literals, workspace.store.languages());
    std::optional<std::string> claim = claim_by_arithmetic(goal, workspace);
    if (const auto source = sources.find(lemma.literals); !claim && source != sources.end()) {
      const Clash& clash = *source->second;
      const auto words = std::span(lemma.literals).first(clash.literals.size());
      claim = claim_by_exposure(goal, atoms_of(words, formula), clash, workspace);
    }
    lemma.claim = claim ? std::move(*claim) : theory.refute(lemma.literals);
  }
  Result result;
  result.answer = Answer::unsat;
  result.claim = unsat_claim(instances.list(), resolution, workspace.store);
  result.proof_nodes = resolution.steps.size() + resolution.lemmas.size();
  return result;
}

}  // namespace wordeq::functions
