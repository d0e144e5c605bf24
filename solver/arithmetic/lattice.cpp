#include "arithmetic/lattice.hpp"

#include <algorithm>

namespace wordeq {

Integer evaluate(const Term& term, const Point& point) {
  Integer value = term.constant;
  for (const auto& [unknown, coefficient] : term.entries()) {
    if (const Integer* known = point.find(unknown)) {
      value += coefficient * *known;
    }
  }
  return value;
}

void Lattice::apply_moves(Term& term, ProofLog::Sum* used) const {
  budget_.spend(moves_.size());
  for (const Move& move : moves_) {
    const Integer factor = term.coefficient(move.unknown);
    if (!factor.is_zero()) {
      term.add(factor, move.delta);
      budget_.spend(term.cost());
      if (used != nullptr && move.line) {
        used->emplace_back(factor, *move.line);
      }
    }
  }
}

LineId Lattice::record(LineId start, ProofLog::Sum used) const {
  if (!log_.is_on()) {
    return start;
  }
  used.emplace_back(1, start);
  return log_.combine(std::move(used));
}

Term Lattice::reduced(Term term) const {
  apply_moves(term, nullptr);
  return term;
}

Row Lattice::reduced_inequality(Row row) const {
  ProofLog::Sum used;
  apply_moves(row.term, log_.is_on() ? &used : nullptr);
  const Integer divisor = row.term.content();
  if (divisor > 1) {
    row.term.divide(divisor);
  }
  if (divisor > 1 || !used.empty()) {
    row.line = record(row.line, std::move(used));
  }
  return row;
}

std::optional<Row> Lattice::add(Row row) {
  ProofLog::Sum used;
  apply_moves(row.term, log_.is_on() ? &used : nullptr);
  if (row.term.is_zero()) {
    return std::nullopt;
  }
  row.line = record(row.line, std::move(used));
  const Integer divisor = row.term.content();
  if (divisor.is_zero() || !floor_mod(row.term.constant, divisor).is_zero()) {
    return row;
  }
  row.term.divide(divisor);
  while (true) {
    budget_.spend(row.term.cost());
    const auto entries = row.term.entries();
    const auto [pivot, smallest] = *std::min_element(
        entries.rbegin(), entries.rend(),
        [](const auto& a, const auto& b) { return abs(a.coefficient) < abs(b.coefficient); });
    if (smallest.is_unit()) {
      const LineId line = log_.is_on() ? log_.combine({{-smallest, row.line}}) : row.line;
      moves_.push_back({pivot, -smallest * std::move(row.term), line});
      return std::nullopt;
    }
    Term delta;
    for (const auto& [unknown, coefficient] : entries) {
      if (unknown != pivot) {
        delta.add(-floor_div(coefficient, smallest), unknown);
      }
    }
    row.term.add(smallest, delta);
    moves_.push_back({pivot, std::move(delta), std::nullopt});
  }
}

Term Lattice::original(Term term) const {
  for (auto move = moves_.rbegin(); move != moves_.rend(); ++move) {
    if (!move->line) {
      term.add(-term.coefficient(move->unknown), move->delta);
    }
  }
  return term;
}

Point Lattice::lifted(Point parameters) const {
  for (auto move = moves_.rbegin(); move != moves_.rend(); ++move) {
    budget_.spend(move->delta.cost());
    parameters.add(evaluate(move->delta, parameters), move->unknown);
  }
  return parameters;
}

}  // namespace wordeq
