#include "solutions/coset_census.hpp"

#include <algorithm>

#include "groups/cosets.hpp"
#include "groups/helpers.hpp"
#include "groups/refutations.hpp"
#include "solutions/notation.hpp"
#include "solutions/shortest.hpp"

namespace wordeq {
namespace {

/// Nothing unless the problem has one variable, and each of its lines is an equation.
std::optional<std::vector<Word>> relators_alone(const Problem& problem) {
  const Group* group = problem.group();
  if (group == nullptr || group->ranks.size() != 1 ||
      group->ranks.begin()->second != group->generators.size()) {
    return std::nullopt;
  }
  const Formula& formula = *problem.formula;
  std::vector<Word> relators;
  for (const Literal literal : formula.assertions) {
    if (literal > 0 && formula[literal].relator) {
      relators.push_back(*formula[literal].relator);
    }
  }
  // The reduction has added one assertion for the variable, and one for each helper.
  const bool are_all = formula.assertions.size() == relators.size() + variables_in(*group);
  return are_all ? std::optional(std::move(relators)) : std::nullopt;
}

/// The elements from some n on, as a reduced word with the exponent n0.
Word far_members(const Coset& coset, Workspace& workspace) {
  const Integer far =
      Integer::of_size(2 + (coset.before.size() + coset.after.size()) / coset.base.size());
  Word word = coset.before;
  append(word, workspace.store.power(coset.base, Pump::parameter));
  append(word, member({{}, coset.base, coset.after}, far, workspace));
  return word;
}

std::string coset_text(const Coset& coset, const Problem& problem, Workspace& workspace) {
  Notation notation(problem, workspace, false);
  Word word = coset.before;
  append(word, workspace.store.power(coset.base, Pump::parameter));
  append(word, coset.after);
  const std::string text = names_of_words(problem).front() + " = " + notation.text(word);
  return coset.base.empty() ? text : text + " for any integer " + notation.name(Pump::parameter);
}

}  // namespace

std::optional<CensusReport> census_by_cosets(const Problem& problem, std::size_t limit,
                                             Workspace& workspace, std::uint64_t most_work) {
  const std::optional<std::vector<Word>> relators = relators_alone(problem);
  if (!relators || refute_by_sums(*relators, workspace) || refute_by_form(*relators, workspace)) {
    return std::nullopt;
  }
  const Group* group = problem.group();
  const Unknowns words = words_of(problem);
  const auto solutions =
      solve_for(words.front(), *relators, group->generators, workspace, most_work);
  if (!solutions || solutions->used.size() < relators->size()) {
    return std::nullopt;
  }
  const std::vector<Coset>& cosets = solutions->cosets;
  const Step rule = solutions->rule(workspace);
  CensusReport report{.engine = "group/cosets", .proof_nodes = 1};
  const auto endless =
      std::ranges::find_if(cosets, [](const Coset& each) { return !each.base.empty(); });
  if (cosets.empty()) {
    report.count = Count::none;
    report.claim = none_claim(unsat_claim(rule, workspace.store));
  } else if (endless == cosets.end()) {
    std::vector<Solution> listed;
    listed.reserve(cosets.size());
    for (const Coset& coset : cosets) {
      listed.push_back(with_helpers(*group, by_number(*group, {&coset.after, 1}), workspace));
    }
    report.count = Count::finite;
    report.number = listed.size();
    report.claim = finite_claim(problem, listed, rule, workspace);
  } else {
    const Goal goal =
        problem.formula->goal_of(problem.formula->assertions, workspace.store.languages());
    const std::optional<Pump> pump =
        PumpFinder(goal, words, workspace, group).completed({far_members(*endless, workspace)});
    if (!pump) {
      return std::nullopt;
    }
    report.count = Count::infinite;
    report.claim = infinite_claim(problem, *pump, rule, workspace);
  }
  for (Word& value : shortest_members(cosets, limit, workspace)) {
    report.solutions.push_back({std::move(value)});
  }
  for (const Coset& coset : std::span(cosets).first(std::min(limit, cosets.size()))) {
    report.families.push_back(coset_text(coset, problem, workspace));
  }
  report.has_all_families = cosets.size() <= limit;
  return report;
}

}  // namespace wordeq
