#include "arithmetic/elimination.hpp"

#include <algorithm>

namespace wordeq {
namespace {

constexpr std::size_t highest_degree = 8;
constexpr std::size_t widest_row = 12;

bool has_several_unknowns(const SparseElimination::Fact& fact) {
  return fact.row.term.entries().size() > 1;
}

}  // namespace

void SparseElimination::add(Fact fact) {
  Term& term = fact.row.term;
  budget_.spend(30 + term.cost());
  const Integer divisor = term.content();
  const Integer rest = divisor.is_zero() ? term.constant : floor_mod(term.constant, divisor);
  if (rest.sign() < 0 || (fact.is_equality && !rest.is_zero())) {
    contradiction_ = contradiction_.value_or(fact.row.line);
    return;
  }
  if (divisor > 1) {
    term.divide(divisor);
    fact.row.line = log_.combine({{1, fact.row.line}});
  }
  if (has_several_unknowns(fact)) {
    for (const Term::Entry& entry : term.entries()) {
      Column& column = columns_[entry.unknown];
      column.rows.push_back(rows_.size());
      pending_.emplace(++column.degree, entry.unknown);
    }
    rows_.emplace_back(std::move(fact));
  } else if (!term.is_constant()) {
    if (fact.is_equality) {
      add_bound({{-term, log_.combine({{-1, fact.row.line}})}, true});
    }
    add_bound(std::move(fact));
  }
}

/// Only the tightest bound on each side is kept.
void SparseElimination::add_bound(Fact fact) {
  const auto [unknown, coefficient] = fact.row.term.entries().front();
  Column& column = columns_[unknown];
  std::optional<Fact>& bound = column.bounds.at(coefficient.sign() > 0 ? 0 : 1);
  if (!bound || fact.row.term.constant < bound->row.term.constant) {
    bound = std::move(fact);
  }
  const auto& [lower, upper] = column.bounds;
  if (lower && upper && !contradiction_ &&
      (lower->row.term.constant + upper->row.term.constant).sign() < 0) {
    contradiction_ = log_.combine({{1, lower->row.line}, {1, upper->row.line}});
  }
  pending_.emplace(column.degree, unknown);
}

std::optional<LineId> SparseElimination::run() {
  while (!contradiction_ && !pending_.empty() && pending_.top().first <= highest_degree) {
    const auto [degree, unknown] = pending_.top();
    pending_.pop();
    budget_.spend(10);
    if (const Column& column = columns_.at(unknown); !column.is_gone && column.degree == degree) {
      try_to_remove(unknown);
    }
  }
  return contradiction_;
}

void SparseElimination::try_to_remove(Unknown unknown) {
  Column& column = columns_.at(unknown);
  std::erase_if(column.rows, [&](std::size_t row) { return !rows_[row]; });
  std::vector<Fact> facts;
  for (const std::size_t row : column.rows) {
    if (column.degree > 1 && rows_[row]->row.term.entries().size() > widest_row) {
      return;
    }
    facts.push_back(*rows_[row]);
  }
  for (const std::optional<Fact>& bound : column.bounds) {
    if (bound) {
      facts.push_back(*bound);
    }
  }
  std::optional<std::vector<Fact>> consequences = without(unknown, facts);
  if (!consequences) {
    return;
  }
  column.is_gone = true;
  for (const std::size_t row : column.rows) {
    for (const Term::Entry& entry : rows_[row]->row.term.entries()) {
      pending_.emplace(--columns_.at(entry.unknown).degree, entry.unknown);
    }
    rows_[row].reset();
  }
  removed_.emplace_back(unknown, std::move(facts));
  for (Fact& fact : *consequences) {
    add(std::move(fact));
  }
}

/// What the facts say about the other unknowns, if that is exact and no more than they are.
std::optional<std::vector<SparseElimination::Fact>> SparseElimination::without(
    Unknown unknown, const std::vector<Fact>& facts) {
  const auto share = [&](const Fact& fact) { return fact.row.term.coefficient(unknown); };
  const auto definition = std::ranges::find_if(
      facts, [&](const Fact& fact) { return fact.is_equality && share(fact).is_unit(); });
  std::vector<Fact> consequences;
  for (const Fact& fact : facts) {
    if (fact.row.term.entries().size() > widest_row * widest_row ||
        (definition == facts.end() && fact.is_equality)) {
      return std::nullopt;
    }
    if (definition != facts.end() && &fact != &*definition) {
      consequences.push_back(sum(1, fact, -share(fact) * share(*definition), *definition));
    }
  }
  if (definition != facts.end()) {
    return consequences;
  }
  for (const Fact& lower : facts) {
    for (const Fact& upper : facts) {
      if (share(lower).sign() < 0 || share(upper).sign() > 0) {
        continue;
      }
      if (!share(lower).is_unit() && !share(upper).is_unit()) {
        return std::nullopt;
      }
      consequences.push_back(sum(-share(upper), lower, share(lower), upper));
    }
  }
  const bool is_no_more = std::ranges::count_if(consequences, has_several_unknowns) <=
                          std::ranges::count_if(facts, has_several_unknowns);
  return is_no_more ? std::optional(std::move(consequences)) : std::nullopt;
}

/// The sum is rounded by `add`. The checker rounds it at once, which comes to the same.
SparseElimination::Fact SparseElimination::sum(const Integer& factor, const Fact& fact,
                                               const Integer& other_factor, const Fact& other) {
  Term term = factor * fact.row.term;
  term.add(other_factor, other.row.term);
  budget_.spend(20 + term.cost());
  return {
      {std::move(term), log_.combine({{factor, fact.row.line}, {other_factor, other.row.line}})},
      fact.is_equality && other.is_equality};
}

std::vector<SparseElimination::Fact> SparseElimination::remaining() const {
  std::vector<Fact> facts;
  for (const std::optional<Fact>& fact : rows_) {
    if (fact) {
      facts.push_back(*fact);
    }
  }
  for (const auto& [unknown, column] : columns_) {
    for (const std::optional<Fact>& bound : column.bounds) {
      if (bound && !column.is_gone) {
        facts.push_back(*bound);
      }
    }
  }
  return facts;
}

/// Each removed unknown takes the allowed value that is nearest to 0.
Point SparseElimination::extended(const Point& point) const {
  std::map<Unknown, Integer> values;
  for (const auto& [unknown, value] : point.entries()) {
    values.emplace(unknown, value);
  }
  for (auto step = removed_.rbegin(); step != removed_.rend(); ++step) {
    Integer value;
    for (const auto& [row, is_equality] : step->second) {
      Integer rest = row.term.constant;
      for (const auto& [unknown, coefficient] : row.term.entries()) {
        rest += coefficient * values[unknown];
      }
      const Integer own = row.term.coefficient(step->first);
      const int sign = (rest + own * value).sign();
      if (sign < 0 || (sign > 0 && is_equality)) {
        value = own.sign() > 0 ? ceil_div(-rest, own) : floor_div(rest, -own);
      }
    }
    values[step->first] = std::move(value);
  }
  Term::Entries entries;
  for (auto& [unknown, value] : values) {
    entries.push_back({unknown, std::move(value)});
  }
  return Term::sum(std::move(entries), 0);
}

}  // namespace wordeq
