#include "boolean/search.hpp"

#include <algorithm>
#include <numeric>

#include "boolean/clauses.hpp"
#include "boolean/resolution.hpp"

namespace wordeq {
namespace {

/// A few milliseconds for each conjunction at first.
constexpr std::uint64_t first_work = 400'000;
constexpr std::uint64_t growth_of_work = 4;
/// With many hard conjunctions, the work for each grows before all have had their turn.
constexpr std::size_t put_off_before_growth = 16;

}  // namespace

BooleanSearch::BooleanSearch(const Problem& problem, const Store& store, const Options& options,
                             const Stop& stop)
    : problem_(problem),
      formula_(*problem.formula),
      stop_(stop),
      theory_(formula_, store, options, stop),
      solver_(stop, false),
      representatives_(representatives(formula_, store.languages())),
      guard_of_hopeless_(static_cast<Literal>(formula_.nodes.size()) + 1),
      guard_of_round_(guard_of_hopeless_ + 1),
      work_for_each_(first_work) {
  for (const Clause& clause : clauses_of(formula_)) {
    solver_.add(clause);
  }
  for (Cube& conflict : plain_conflicts(formula_, representatives_)) {
    learn(std::move(conflict), "");
  }
  for (const Declaration& declaration : problem.declarations) {
    if (declaration.role == Declaration::Role::boolean) {
      booleans_.insert(declaration.unknown);
    }
  }
}

Result BooleanSearch::solve(std::uint64_t most_work) {
  while (theory_.work() < most_work) {
    if (solver_.solve(std::array{guard_of_hopeless_, guard_of_round_})) {
      if (std::optional<Result> result = examine_model()) {
        return std::move(*result);
      }
    } else if (put_off_in_round_ > 0) {
      solver_.add({-guard_of_round_++});
      put_off_in_round_ = 0;
      work_for_each_ *= growth_of_work;
    } else if (reason_ && solver_.solve()) {
      throw GaveUp(*reason_);
    } else {
      return refuted();
    }
  }
  throw GaveUp(out_of_work);
}

Resolution BooleanSearch::cover() {
  open_.emplace();
  // The checker takes no atom for another one that says the same.
  std::iota(representatives_.begin(), representatives_.end(), 0);
  while (solver_.solve()) {
    examine_model();
  }
  return resolution();
}

/// A result if the model leads to a solution. Otherwise a new clause rules the model out.
std::optional<Result> BooleanSearch::examine_model() {
  const Cube whole = justification();
  Cube cube = whole;
  std::vector<std::pair<Unknown, bool>> booleans;
  std::erase_if(cube, [&](Literal literal) {
    if (is_boolean_variable(literal)) {
      const Term& term = std::get<Constraint>(formula_[literal].atom).term;
      booleans.emplace_back(term.entries().front().unknown, literal > 0);
    }
    return is_boolean_variable(literal);
  });
  if (std::optional<Cube> conflict = theory_.arithmetic_conflict(cube)) {
    learn(std::move(*conflict), "");
    return std::nullopt;
  }
  Result result = theory_.decide(cube, work_for_each_);
  if (open_ && result.answer != Answer::unsat) {
    learn(*open_->insert(whole).first, "");
    return std::nullopt;
  }
  if (result.answer == Answer::sat) {
    return satisfied(std::move(result), booleans);
  }
  if (result.answer == Answer::unknown) {
    put_off(cube, result);
    return std::nullopt;
  }
  Cube conflict =
      theory_.small_conflict(cube, result, [&](Literal each) { return solver_.is_fixed(each); });
  const bool is_whole = conflict == cube;
  learn(std::move(conflict), is_whole ? std::move(result.claim) : "");
  return std::nullopt;
}

bool BooleanSearch::is_boolean_variable(Literal literal) const {
  const auto* constraint = std::get_if<Constraint>(&formula_[literal].atom);
  return constraint != nullptr && !constraint->term.is_constant() &&
         booleans_.contains(constraint->term.entries().front().unknown);
}

/// True atoms of the model that are enough to make the assertions true.
Cube BooleanSearch::justification() const {
  Cube cube;
  std::vector<bool> is_used(formula_.nodes.size() + 1);
  const Cube& roots = formula_.focus.empty() ? formula_.assertions : formula_.focus;
  std::vector<Literal> pending(roots.rbegin(), roots.rend());
  // Choices come last, when the literals that cannot be avoided are known.
  for (std::vector<Literal> choices; !pending.empty() || !choices.empty();) {
    if (pending.empty()) {
      pending.push_back(cheapest_cause(formula_[choices.back()], is_used));
      choices.pop_back();
    }
    const Literal literal = representative(pending.back());
    pending.pop_back();
    if (is_used[std::abs(literal)]) {
      continue;
    }
    is_used[std::abs(literal)] = true;
    const std::vector<Literal>& parts = formula_[literal].parts;
    if (formula_.is_atom(literal)) {
      cube.push_back(literal);
    } else if (literal > 0) {
      pending.insert(pending.end(), parts.rbegin(), parts.rend());
    } else {
      choices.push_back(literal);
    }
  }
  return cube;
}

Literal BooleanSearch::representative(Literal literal) const {
  return literal > 0 ? representatives_[literal] : -representatives_[-literal];
}

/// The negation of a false part, one that adds no atom if possible.
Literal BooleanSearch::cheapest_cause(const Formula::Node& conjunction,
                                      const std::vector<bool>& is_used) const {
  return -std::ranges::min(conjunction.parts, {}, [&](Literal part) {
    const bool is_free = is_used[std::abs(representative(part))] || is_boolean_variable(part);
    return solver_.holds(part) ? 2 : is_free ? 0 : 1;
  });
}

void BooleanSearch::learn(Cube conflict, std::string claim) {
  solver_.add(negated(conflict));
  lemmas_.push_back({std::move(conflict), std::move(claim)});
}

void BooleanSearch::put_off(const Cube& cube, const Result& result) {
  Clause clause = negated(cube);
  clause.push_back(result.needs_more_work ? -guard_of_round_ : -guard_of_hopeless_);
  solver_.add(clause);
  if (!result.needs_more_work) {
    reason_ = result.reason;
  } else if (++put_off_in_round_ % put_off_before_growth == 0) {
    work_for_each_ *= 2;
  }
}

Result BooleanSearch::satisfied(Result result,
                                const std::vector<std::pair<Unknown, bool>>& booleans) {
  for (const auto& [unknown, value] : booleans) {
    result.solution.set_number(unknown, value ? 1 : 0);
  }
  Workspace workspace(std::move(result.store), stop_);
  result.claim = sat_claim(problem_, result.solution, workspace);
  result.store = std::move(workspace.store);
  return result;
}

Result BooleanSearch::refuted() {
  const auto [lemmas, steps] = resolution();
  Result result;
  result.answer = Answer::unsat;
  result.claim = unsat_claim(lemmas, steps);
  result.engine = "boolean";
  result.work = theory_.work();
  result.proof_nodes = steps.size() + lemmas.size();
  return result;
}

Resolution BooleanSearch::resolution() {
  Budget budget(stop_);
  Resolution proof = resolution_from(clauses_of(formula_), std::move(lemmas_), budget);
  for (Lemma& lemma : proof.lemmas) {
    if (lemma.claim.empty() && !(open_ && open_->contains(lemma.literals))) {
      lemma.claim = theory_.refute(lemma.literals);
    }
  }
  return proof;
}

}  // namespace wordeq
