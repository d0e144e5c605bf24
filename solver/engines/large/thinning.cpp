#include "engines/large/thinning.hpp"

#include <algorithm>
#include <set>

#include "engines/large/definitions.hpp"
#include "engines/simplify/ends.hpp"

namespace wordeq {
namespace {

constexpr std::size_t many_atoms = 128;
constexpr std::size_t many_symbols = 4096;
constexpr std::size_t most_thinning_rounds = 12;
constexpr std::size_t growth_of_goal = 16;
/// The simplex method takes quadratic time or more for what elimination leaves.
constexpr std::size_t most_remaining_rows = 200;
constexpr std::size_t cases_after_elimination = 32;

Outcome cancel_all(Derivation& derivation) {
  Indices trivial;
  for (std::size_t i = 0; i < derivation.goal().equations.size(); ++i) {
    if (derivation.equation(i)[0] == derivation.equation(i)[1]) {
      trivial.push_back(i);
      continue;
    }
    if (can_cancel(derivation.equation(i))) {
      derivation.cancel(i);
    }
    if (refute_by_plain_end(derivation, i)) {
      return Outcome::refuted;
    }
  }
  if (!trivial.empty()) {
    derivation.drop(trivial, {});
  }
  return Outcome::open;
}

/// Refutes the goal by its lengths, or tries the words of one letter that have such lengths.
std::variant<Outcome, Solution> try_lengths(Derivation& derivation) {
  Store& store = derivation.store();
  IntegerSystem system(derivation.workspace().budget, cases_after_elimination,
                       derivation.is_proving());
  add_arithmetic(derivation.goal(), store, system);
  if (system.thin_out() > most_remaining_rows || system.feasibility() == Feasibility::undecided) {
    return Outcome::open;
  }
  if (system.feasibility() == Feasibility::infeasible) {
    derivation.refute_arithmetic(derivation.is_proving() ? system.witness(false) : Witness());
    return Outcome::refuted;
  }
  Solution guess(system.solution(), store);
  const DefinitionOrder definitions(derivation);
  for (const Site& site : definitions.sites()) {
    guess.set(definitions.name_at(site), guess.evaluate(definitions.value_at(site), store), store);
  }
  if (is_solution(derivation.goal(), guess, derivation.workspace())) {
    return guess;
  }
  return Outcome::open;
}

/// Drops the definitions that no other atom needs. Their values may have ever more variables.
void drop_unused_definitions(Derivation& derivation) {
  const DefinitionOrder definitions(derivation);
  const std::vector<Site>& order = definitions.sites();
  if (order.empty()) {
    return;
  }
  Goal rest = derivation.goal();
  for (const Site& site : order) {
    rest.equations[site.atom.index] = {};
  }
  Unknowns found = rest.unknowns(derivation.store());
  std::set<Unknown> needed(found.begin(), found.end());
  Indices unused;
  for (auto site = order.rbegin(); site != order.rend(); ++site) {
    if (needed.contains(definitions.name_at(*site))) {
      found.clear();
      derivation.store().collect(definitions.value_at(*site), found);
      needed.insert(found.begin(), found.end());
    } else {
      derivation.choose(definitions.name_at(*site), definitions.value_at(*site));
      unused.push_back(site->atom.index);
    }
  }
  if (!unused.empty()) {
    std::ranges::sort(unused);
    derivation.drop(unused, {});
  }
}

}  // namespace

bool has_many_atoms(const Goal& goal) {
  return goal.equations.size() + goal.constraints.size() + goal.disequations.size() +
             goal.memberships.size() >=
         many_atoms;
}

bool needs_thinning(const Goal& goal) {
  return has_many_atoms(goal) || goal.size() >= many_symbols;
}

std::variant<Outcome, Solution> thin_out(Derivation& derivation) {
  std::size_t room = growth_of_goal * derivation.goal().size();
  for (std::size_t round = 0; round < most_thinning_rounds; ++round) {
    if (cancel_all(derivation) == Outcome::refuted) {
      return Outcome::refuted;
    }
    if (round == 0) {
      auto finding = try_lengths(derivation);
      if (const Outcome* outcome = std::get_if<Outcome>(&finding);
          outcome == nullptr || *outcome == Outcome::refuted) {
        return finding;
      }
    }
    drop_unused_definitions(derivation);
    const std::vector<Site> sites = DefinitionOrder(derivation).cheap_sites(room);
    if (sites.empty()) {
      break;
    }
    derivation.substitute(sites);
  }
  return Outcome::open;
}

}  // namespace wordeq
