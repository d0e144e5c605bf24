#include "arithmetic/integer_system.hpp"

#include <algorithm>
#include <utility>

#include "arithmetic/elimination.hpp"

namespace wordeq {
namespace {

/// Deeper splits are left to the engine, which explores them fairly.
constexpr std::size_t deepest_split = 48;

}  // namespace

IntegerSystem::IntegerSystem(Budget& budget, std::size_t effort, bool explains)
    : budget_(budget),
      effort_(effort),
      log_(explains),
      lattice_(log_, budget),
      simplex_(log_, budget) {
  constexpr std::size_t usual_size = 8;
  inequalities_.reserve(usual_size);
  naturals_.reserve(4 * usual_size);
}

IntegerSystem::~IntegerSystem() = default;

void IntegerSystem::add(Constraint constraint, const Premise& premise) {
  budget_.spend(constraint.term.cost());
  for (const Term::Entry& entry : constraint.term.entries()) {
    if (entry.unknown.is_natural()) {
      naturals_.push_back(entry.unknown);
    }
  }
  std::vector<Row>& rows = constraint.is_equality ? equations_ : inequalities_;
  rows.push_back({std::move(constraint.term), log_.given(premise)});
}

void IntegerSystem::assume(Constraint constraint) {
  const std::vector<Row>& rows = constraint.is_equality ? equations_ : inequalities_;
  add(std::move(constraint));
  facts_.push_back(rows.back().line);
}

Row IntegerSystem::natural(Unknown unknown) {
  return {unknown, log_.given({Premise::Source::natural, 0, unknown})};
}

std::size_t IntegerSystem::thin_out() {
  elimination_ = std::make_unique<SparseElimination>(log_, budget_);
  for (const Unknown unknown : std::exchange(naturals_, {})) {
    elimination_->add({natural(unknown)});
  }
  for (const bool is_equality : {false, true}) {
    for (Row& row : std::exchange(is_equality ? equations_ : inequalities_, {})) {
      elimination_->add({std::move(row), is_equality});
    }
  }
  if (const std::optional<LineId> contradiction = elimination_->run()) {
    closure_.contradiction = *contradiction;
    feasibility_ = Feasibility::infeasible;
    return 0;
  }
  for (auto& [row, is_equality] : elimination_->remaining()) {
    (is_equality ? equations_ : inequalities_).push_back(std::move(row));
  }
  return equations_.size() + inequalities_.size();
}

/// False if the equations alone have no solution.
bool IntegerSystem::prepare() {
  for (Row& row : equations_) {
    if (const std::optional<Row> absurd = lattice_.add(std::move(row))) {
      closure_.contradiction = absurd->line;
      return false;
    }
  }
  std::sort(naturals_.begin(), naturals_.end());
  naturals_.erase(std::unique(naturals_.begin(), naturals_.end()), naturals_.end());
  std::vector<Unknown> bounded;
  for (const Row& row : inequalities_) {
    const auto entries = row.term.entries();
    if (entries.size() == 1 && row.term.has_sign(1) && row.term.constant.sign() <= 0) {
      bounded.push_back(entries[0].unknown);
    }
  }
  std::sort(bounded.begin(), bounded.end());
  std::vector<Row> general;
  const auto place = [&](Row row) {
    row = lattice_.reduced_inequality(std::move(row));
    if (row.term.entries().size() == 1) {
      simplex_.add(std::move(row));
    } else if (!row.term.is_constant() || row.term.constant.sign() < 0) {
      general.push_back(std::move(row));
    }
  };
  simplex_.reserve(naturals_.size() + inequalities_.size());
  for (const Unknown unknown : naturals_) {
    if (!std::binary_search(bounded.begin(), bounded.end(), unknown)) {
      place(natural(unknown));
    }
  }
  for (Row& row : inequalities_) {
    place(std::move(row));
  }
  for (Row& row : general) {
    simplex_.add(std::move(row));
  }
  return true;
}

Feasibility IntegerSystem::feasibility() {
  if (!feasibility_) {
    cases_left_ = effort_;
    feasibility_ = prepare() ? search(simplex_, 0, closure_, solution_) : Feasibility::infeasible;
    if (feasibility_ == Feasibility::undecided) {
      open_question_ = lattice_.original(*simplex_.fractional_term(false));
    } else if (feasibility_ == Feasibility::feasible && elimination_) {
      solution_ = elimination_->extended(solution_);
    }
  }
  return *feasibility_;
}

bool IntegerSystem::entails(const Term& term) {
  assumed_ = log_.assumption();
  if (feasibility() == Feasibility::infeasible) {
    return true;
  }
  if (feasibility() == Feasibility::feasible && evaluate(term, solution_).sign() < 0) {
    return false;
  }
  budget_.spend(simplex_.cost());
  Simplex simplex = simplex_;
  for (const Term::Entry& entry : term.entries()) {
    if (entry.unknown.is_natural() &&
        !std::binary_search(naturals_.begin(), naturals_.end(), entry.unknown)) {
      simplex.add(natural(entry.unknown));
    }
  }
  simplex.add(lattice_.reduced_inequality({-term - 1, assumed_}));
  cases_left_ = effort_;
  closure_ = {};
  Point counterexample;
  return search(simplex, 0, closure_, counterexample) == Feasibility::infeasible;
}

Feasibility IntegerSystem::search(Simplex& simplex, std::size_t depth, ProofLog::Closure& closure,
                                  Point& found) {
  if (const std::optional<LineId> contradiction = simplex.solve()) {
    closure.contradiction = *contradiction;
    return Feasibility::infeasible;
  }
  const std::optional<Term> term = simplex.fractional_term(depth % 3 == 1);
  if (!term) {
    found = lattice_.lifted(simplex.point());
    return Feasibility::feasible;
  }
  if (depth == deepest_split || cases_left_ == 0) {
    return Feasibility::undecided;
  }
  --cases_left_;
  closure.split = log_.is_on() ? lattice_.original(*term) : Term();
  Feasibility result = Feasibility::infeasible;
  for (Term& assumed : std::array{-*term, *term - 1}) {
    budget_.spend(simplex.cost());
    Simplex branch = simplex;
    ProofLog::Closure& inner = closure.branches.emplace_back();
    inner.assumed = log_.assumption();
    branch.add({std::move(assumed), inner.assumed});
    const Feasibility outcome = search(branch, depth + 1, inner, found);
    if (outcome == Feasibility::feasible) {
      return outcome;
    }
    result = outcome == Feasibility::undecided ? outcome : result;
  }
  return result;
}

}  // namespace wordeq
