#include "engines/bounded/by_clauses.hpp"

#include <algorithm>
#include <utility>

namespace wordeq {

Encoding::Side ClausesEngine::pieces_of(const Word& side) const {
  Encoding::Side pieces;
  for (const Symbol symbol : side) {
    if (symbol.is_variable()) {
      pieces.push_back({{}, index_of(symbol), symbol.is_mirrored()});
      continue;
    }
    if (pieces.empty() || pieces.back().letters.empty()) {
      pieces.emplace_back();
    }
    pieces.back().letters.push_back(std::ranges::lower_bound(alphabet(), symbol) -
                                    alphabet().begin());
  }
  return pieces;
}

void ClausesEngine::start_round() {
  if (!std::exchange(was_cut_short_, false)) {
    throw GaveUp("there is no short solution");
  }
  excess_ = std::max<std::int64_t>(2, 2 * excess_);
  lengths_.clear();
  for (const Variable& variable : variables()) {
    lengths_.push_back(
        {variable.shortest, std::min(variable.longest, variable.shortest + excess_)});
    was_cut_short_ = was_cut_short_ || lengths_.back().high < variable.longest;
  }
}

void ClausesEngine::encode(Encoding::Mode mode) {
  encoding_.emplace(alphabet().size(), lengths_, mode, workspace().budget);
  for (const auto& [left, right] : equations()) {
    encoding_->add_equation({pieces_of(left), pieces_of(right)});
  }
  for (std::size_t i = 0; i < lengths_.size() && mode == Encoding::Mode::real; ++i) {
    for (std::int64_t length = lengths_[i].low; length <= lengths_[i].high; ++length) {
      if (!may_have_length(i, length)) {
        encoding_->exclude({{i, {length, length}}});
      }
    }
  }
}

std::optional<std::vector<Word>> ClausesEngine::accept_model() {
  std::vector<Word> values(variables().size());
  std::vector<std::int64_t> lengths;
  for (std::size_t i = 0; i < values.size(); ++i) {
    for (const std::size_t letter : encoding_->value(i)) {
      values[i].push_back(alphabet()[letter]);
    }
    lengths.push_back(static_cast<std::int64_t>(values[i].size()));
  }
  std::vector<Blame> blamed;
  std::vector<std::pair<std::size_t, Encoding::Range>> box;
  if (lengths_allowed(lengths, blamed)) {
    if (auto found = needs_filling() ? values_of_lengths(lengths) : values) {
      return found;
    }
    for (std::size_t i = 0; i < lengths.size(); ++i) {
      box.push_back({i, {lengths[i], lengths[i]}});
    }
  }
  for (const auto [variable, is_too_long] : blamed) {
    const std::int64_t length = lengths[variable];
    box.push_back({variable, {is_too_long ? length : 0, is_too_long ? longest_value : length}});
  }
  encoding_->exclude(box);
  return std::nullopt;
}

std::optional<std::vector<Word>> ClausesEngine::search(std::uint64_t limit) {
  const Budget& budget = workspace().budget;
  while (budget.spent() < limit) {
    if (!encoding_) {
      // Making the clauses cannot be paused. They are paid for first, so that other engines get
      // their share of time before this one takes its own.
      start_round();
      encode(Encoding::Mode::rehearsal);
      is_rehearsed_ = true;
      continue;
    }
    if (std::exchange(is_rehearsed_, false)) {
      encode(Encoding::Mode::real);
      continue;
    }
    const Encoding::Result result = encoding_->solve(limit - budget.spent());
    if (result == Encoding::Result::unsatisfiable) {
      encoding_.reset();
    } else if (result == Encoding::Result::satisfiable) {
      if (auto values = accept_model()) {
        return values;
      }
    }
  }
  return std::nullopt;
}

}  // namespace wordeq
