#include "boolean/functions/tableau.hpp"

#include <algorithm>
#include <utility>

namespace wordeq::functions {
namespace {

/// After this many pivots in one go, Bland's rule takes over, which cannot cycle.
constexpr std::size_t most_greedy_pivots = 200;

}  // namespace

Column Tableau::column_of(Unknown unknown) {
  const auto [entry, is_new] = unknowns_.try_emplace(unknown.code(), variables_.size());
  if (is_new) {
    variables_.emplace_back().is_present = true;
    if (unknown.is_natural()) {
      variables_.back().bounds[0] = {0, 0};
    }
  }
  return entry->second;
}

Column Tableau::column_of(const Term& form) {
  if (form.entries().size() == 1 && form.entries()[0].coefficient == 1) {
    return column_of(form.entries()[0].unknown);
  }
  const Hash hash = form.hash();
  for (auto [entry, end] = forms_.equal_range(hash); entry != end; ++entry) {
    if (entry->second.first == form) {
      return entry->second.second;
    }
  }
  Entries entries;
  for (const auto& [unknown, coefficient] : form.entries()) {
    entries.push_back({column_of(unknown), coefficient});
  }
  std::ranges::sort(entries, {}, &Entry::column);
  variables_.push_back({std::move(entries)});
  return forms_.emplace(hash, std::pair(form, variables_.size() - 1))->second.second;
}

Integer Tableau::value(Column column) const {
  const Variable& variable = variables_[column];
  if (variable.form.empty()) {
    return variable.row == no_row ? variable.value
                                  : floor_div(variable.value, rows_[variable.row].denominator);
  }
  Integer sum;
  for (const auto& [each, coefficient] : variable.form) {
    sum += coefficient * value(each);
  }
  return sum;
}

Integer Tableau::value(Unknown unknown) const {
  const auto entry = unknowns_.find(unknown.code());
  return entry == unknowns_.end() ? Integer() : value(entry->second);
}

bool Tableau::is_integral(Unknown unknown) const {
  const auto entry = unknowns_.find(unknown.code());
  if (entry == unknowns_.end() || variables_[entry->second].row == no_row) {
    return true;
  }
  const Variable& variable = variables_[entry->second];
  return floor_mod(variable.value, rows_[variable.row].denominator).is_zero();
}

void Tableau::add_row(Column column) {
  if (free_rows_.empty()) {
    free_rows_.push_back(static_cast<std::uint32_t>(rows_.size()));
    rows_.emplace_back();
  }
  const std::uint32_t id = free_rows_.back();
  free_rows_.pop_back();
  Variable& variable = variables_[column];
  variable.is_present = true;
  variable.row = id;
  rows_[id] = {column, 1, variable.form, rows_[id].is_suspect};
  for (const Entry& entry : variable.form) {
    variables_[entry.column].rows.push_back(id);
  }
  for (const Entry& entry : variable.form) {
    if (Variable& part = variables_[entry.column]; part.row != no_row) {
      part.rows.clear();
      eliminate(id, rows_[part.row]);
    }
  }
  recompute(id);
}

void Tableau::drop_idle_rows() {
  budget_.spend(rows_.size());
  for (std::uint32_t id = 0; id < rows_.size(); ++id) {
    Variable& basic = variables_[rows_[id].basic];
    if (basic.row == id && !basic.form.empty() && !basic.bounds[0] && !basic.bounds[1]) {
      for (const Entry& entry : std::exchange(rows_[id].entries, {})) {
        unlist(entry.column, id);
      }
      basic.is_present = false;
      basic.row = no_row;
      free_rows_.push_back(id);
    }
  }
}

void Tableau::unlist(Column column, std::uint32_t row) {
  std::vector<std::uint32_t>& rows = variables_[column].rows;
  *std::ranges::find(rows, row) = rows.back();
  rows.pop_back();
}

/// Replaces the basic column of `by` in another row. That column's list of rows is left alone.
void Tableau::eliminate(std::uint32_t target, const Row& by) {
  Row& row = rows_[target];
  budget_.spend(4 + row.entries.size() + 2 * by.entries.size());
  const Integer factor =
      std::ranges::lower_bound(row.entries, by.basic, {}, &Entry::column)->coefficient;
  merged_.clear();
  auto own = row.entries.begin();
  const auto keep_below = [&](Column limit) {
    for (; own != row.entries.end() && own->column < limit; ++own) {
      if (own->column != by.basic) {
        merged_.push_back({own->column, own->coefficient * by.denominator});
      }
    }
  };
  for (const auto& [column, coefficient] : by.entries) {
    keep_below(column);
    Integer sum = factor * coefficient;
    if (own == row.entries.end() || own->column != column) {
      variables_[column].rows.push_back(target);
    } else if ((sum += (own++)->coefficient * by.denominator).is_zero()) {
      unlist(column, target);
      continue;
    }
    merged_.push_back({column, std::move(sum)});
  }
  keep_below(UINT32_MAX);
  row.entries.swap(merged_);
  row.denominator = row.denominator * by.denominator;
  Integer divisor = row.denominator;
  for (auto entry = row.entries.begin(); entry != row.entries.end() && divisor != 1; ++entry) {
    divisor = gcd(divisor, entry->coefficient);
  }
  if (divisor != 1) {
    row.denominator = floor_div(row.denominator, divisor);
    for (Entry& entry : row.entries) {
      entry.coefficient = floor_div(entry.coefficient, divisor);
    }
  }
}

void Tableau::recompute(std::uint32_t row) {
  Integer sum;
  for (const auto& [column, coefficient] : rows_[row].entries) {
    sum += coefficient * variables_[column].value;
  }
  variables_[rows_[row].basic].value = std::move(sum);
  suspect(row);
}

void Tableau::suspect(std::uint32_t row) {
  if (!std::exchange(rows_[row].is_suspect, true)) {
    suspects_.push_back(row);
  }
}

void Tableau::move_to(Column column, const Integer& value) {
  Variable& variable = variables_[column];
  const Integer step = value - std::exchange(variable.value, value);
  budget_.spend(3 * variable.rows.size());
  for (const std::uint32_t id : variable.rows) {
    const Row& row = rows_[id];
    variables_[row.basic].value +=
        step * std::ranges::lower_bound(row.entries, column, {}, &Entry::column)->coefficient;
    suspect(id);
  }
}

std::optional<Cube> Tableau::bound(Column column, bool is_upper, const Integer& value,
                                   Literal reason, std::size_t time) {
  budget_.spend(4);
  Variable& variable = variables_[column];
  const auto is_beyond = [&](const Integer& other) {
    return is_upper ? other > value : other < value;
  };
  std::optional<Bound>& own = variable.bounds.at(is_upper ? 1 : 0);
  if (own && !is_beyond(own->value)) {
    return std::nullopt;
  }
  if (const auto& other = variable.bounds.at(is_upper ? 0 : 1); other && is_beyond(other->value)) {
    return other->reason == 0 ? Cube{reason} : Cube{reason, other->reason};
  }
  changes_.push_back({time, column, is_upper, std::exchange(own, Bound{value, reason})});
  if (!variable.is_present) {
    add_row(column);
  } else if (variable.row != no_row) {
    suspect(variable.row);
  } else if (is_beyond(variable.value)) {
    move_to(column, value);
  }
  return std::nullopt;
}

void Tableau::keep_before(std::size_t time) {
  for (; !changes_.empty() && changes_.back().time >= time; changes_.pop_back()) {
    Change& change = changes_.back();
    variables_[change.column].bounds.at(change.is_upper ? 1 : 0) = std::move(change.before);
  }
}

std::optional<bool> Tableau::violation(const Row& row) const {
  const Variable& basic = variables_[row.basic];
  if (basic.bounds[0] && basic.value < basic.bounds[0]->value * row.denominator) {
    return false;
  }
  return basic.bounds[1] && basic.value > basic.bounds[1]->value * row.denominator
             ? std::optional(true)
             : std::nullopt;
}

/// The one with the first basic column.
std::optional<std::uint32_t> Tableau::violated_row() {
  budget_.spend(suspects_.size());
  std::erase_if(suspects_, [&](std::uint32_t id) {
    Row& row = rows_[id];
    row.is_suspect = variables_[row.basic].row == id && violation(row).has_value();
    return !row.is_suspect;
  });
  if (suspects_.empty()) {
    return std::nullopt;
  }
  return std::ranges::min(suspects_, {}, [&](std::uint32_t id) { return rows_[id].basic; });
}

std::optional<Cube> Tableau::solve() {
  for (std::size_t pivots = 0; const std::optional<std::uint32_t> id = violated_row(); ++pivots) {
    const Row& row = rows_[*id];
    const bool is_above = *violation(row);
    const Bound& broken = *variables_[row.basic].bounds.at(is_above ? 1 : 0);
    Cube reasons{broken.reason};
    std::optional<Column> entering;
    for (const auto& [column, coefficient] : row.entries) {
      const Variable& variable = variables_[column];
      const auto& limit = variable.bounds.at((coefficient.sign() > 0) != is_above ? 1 : 0);
      if (limit && limit->value == variable.value) {
        reasons.push_back(limit->reason);
      } else if (!entering || (pivots < most_greedy_pivots &&
                               variable.rows.size() <= variables_[*entering].rows.size())) {
        entering = column;
      }
    }
    if (!entering) {
      std::erase(reasons, 0);
      return reasons;
    }
    pivot(*id, *entering, broken.value);
  }
  return std::nullopt;
}

/// The basic column leaves, with this value.
void Tableau::pivot(std::uint32_t id, Column entering, const Integer& value) {
  Row& row = rows_[id];
  const Column leaving = std::exchange(row.basic, entering);
  const auto place = std::ranges::lower_bound(row.entries, entering, {}, &Entry::column);
  const Integer coefficient = place->coefficient;
  row.entries.erase(place);
  row.entries.insert(std::ranges::lower_bound(row.entries, leaving, {}, &Entry::column),
                     {leaving, -std::exchange(row.denominator, abs(coefficient))});
  for (std::size_t i = 0; coefficient.sign() > 0 && i < row.entries.size(); ++i) {
    row.entries[i].coefficient = -row.entries[i].coefficient;
  }
  variables_[leaving].value = value;
  variables_[leaving].row = no_row;
  variables_[leaving].rows = {id};
  variables_[entering].row = id;
  for (const std::uint32_t other : std::exchange(variables_[entering].rows, {})) {
    if (other != id) {
      eliminate(other, row);
    }
    recompute(other);
  }
}

}  // namespace wordeq::functions
