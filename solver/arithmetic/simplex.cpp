#include "arithmetic/simplex.hpp"

#include <algorithm>

namespace wordeq {

using Kind = Unknown::Kind;

void Simplex::add(Row row) {
  budget_.spend(rows_.size() / 16 + row.term.cost());
  Definition slack{{Kind::slack, inequalities_.size()}, 1, row.term};
  const auto entries = row.term.entries();
  const bool is_bound = entries.size() == 1;
  for (const Definition& other : rows_) {
    if (is_bound ? other.basic == entries[0].unknown : !other.basic.is(Kind::slack)) {
      eliminate(slack, other);
    }
  }
  has_only_bounds_ = has_only_bounds_ && is_bound;
  if (has_only_bounds_ && slack.value.find(entries[0].unknown) != nullptr) {
    solve_for(slack, entries[0].unknown);  // No other row has the unknown.
  }
  rows_.push_back(std::move(slack));
  inequalities_.push_back(std::move(row));
}

void Simplex::eliminate(Definition& row, const Definition& by) {
  const Integer* found = row.value.find(by.basic);
  if (found == nullptr) {
    return;
  }
  const Integer factor = *found;
  row.value.add(-factor, by.basic);
  row.value.scale(by.denominator);
  row.value.add(factor, by.value);
  row.denominator = row.denominator * by.denominator;
  if (row.denominator != 1) {
    const Integer divisor = gcd(gcd(row.denominator, row.value.constant), row.value.content());
    row.value.divide(divisor);
    row.denominator = floor_div(row.denominator, divisor);
  }
  budget_.spend(2 * row.value.cost());
}

void Simplex::solve_for(Definition& row, Unknown entering) {
  const Integer coefficient = row.value.coefficient(entering);
  row.value.add(-coefficient, entering);
  row.value.add(-row.denominator, row.basic);
  row.value.scale(-coefficient.sign());
  row.denominator = abs(coefficient);
  row.basic = entering;
}

void Simplex::pivot(Definition& row, Unknown entering) {
  solve_for(row, entering);
  budget_.spend(rows_.size() + row.value.cost());
  for (Definition& other : rows_) {
    eliminate(other, row);
  }
}

std::optional<LineId> Simplex::solve() {
  while (true) {
    Definition* violated = nullptr;
    for (Definition& row : rows_) {
      if (row.basic.is(Kind::slack) && row.value.constant.sign() < 0 &&
          (violated == nullptr || row.basic < violated->basic)) {
        violated = &row;
      }
    }
    if (violated == nullptr) {
      return std::nullopt;
    }
    // The unbounded unknowns sort first, then the slacks in Bland's order.
    const auto entries = violated->value.entries();
    const auto entering = std::find_if(entries.begin(), entries.end(), [](const auto& entry) {
      return !entry.unknown.is(Kind::slack) || entry.coefficient.sign() > 0;
    });
    if (entering == entries.end()) {
      return farkas(*violated);
    }
    pivot(*violated, entering->unknown);
  }
}

LineId Simplex::farkas(const Definition& row) {
  if (!log_.is_on()) {
    return {};
  }
  ProofLog::Sum sum{{row.denominator, inequalities_[row.basic.index()].line}};
  for (const auto& [slack, coefficient] : row.value.entries()) {
    sum.emplace_back(-coefficient, inequalities_[slack.index()].line);
  }
  return log_.combine(std::move(sum));
}

std::optional<Term> Simplex::fractional_term(bool is_clever) const {
  for (const Definition& row : rows_) {
    if (row.basic.is(Kind::slack) || row.denominator == 1 ||
        floor_mod(row.value.constant, row.denominator).is_zero()) {
      continue;
    }
    if (std::optional<Term> cut = is_clever ? face_cut() : std::nullopt) {
      return cut;
    }
    return Term(row.basic) - floor_div(row.value.constant, row.denominator);
  }
  return std::nullopt;
}

/// Takes the inequalities that are tight as equations. If those have no integer solution, the
/// reason is an integer term that has a fractional value all over the face.
std::optional<Term> Simplex::face_cut() const {
  std::vector<bool> is_loose(inequalities_.size());
  for (const Definition& row : rows_) {
    if (row.basic.is(Kind::slack)) {
      is_loose[row.basic.index()] = !row.value.constant.is_zero();
    }
  }
  ProofLog no_log(false);
  Lattice face(no_log, budget_);
  for (std::size_t i = 0; i < inequalities_.size(); ++i) {
    if (std::optional<Row> obstacle = is_loose[i] ? std::nullopt : face.add(inequalities_[i])) {
      obstacle->term.divide(obstacle->term.content());
      return face.original(obstacle->term + 1);
    }
  }
  return std::nullopt;
}

Point Simplex::point() const {
  Term::Entries values;
  for (const Definition& row : rows_) {
    if (!row.basic.is(Kind::slack)) {
      values.push_back({row.basic, floor_div(row.value.constant, row.denominator)});
    }
  }
  return Term::sum(std::move(values), 0);
}

}  // namespace wordeq
