#include "engines/bounded/by_lengths.hpp"

#include <algorithm>
#include <utility>

namespace wordeq {
namespace {

/// With these bounds, and lengths below 2^21, no sum overflows.
constexpr std::int64_t largest_coefficient = std::int64_t{1} << 20U;
constexpr std::int64_t largest_constant = std::int64_t{1} << 50U;

}  // namespace

void LengthsEngine::set_up() {
  positions_.emplace(alphabet().size());
  lengths_.assign(variables().size(), unset);
  starts_.resize(variables().size());
  rows_of_.resize(variables().size());
  fronts_.resize(equations().size());
  std::vector<Constraint> constraints = goal().constraints;
  for (const Equation& equation : equations()) {
    constraints.push_back({workspace().store.length_difference(equation[0], equation[1]), true});
    auto& sides = pieces_.emplace_back();
    for (std::size_t side = 0; side < 2; ++side) {
      for (const Symbol symbol : equation.at(side)) {
        const auto letter = std::ranges::lower_bound(alphabet(), symbol) - alphabet().begin();
        sides.at(side).push_back({symbol.is_variable(),
                                  symbol.is_variable() ? index_of(symbol) : std::size_t(letter),
                                  symbol.is_mirrored()});
      }
    }
  }
  for (const auto& [term, is_equality] : constraints) {
    add_row(term);
    if (is_equality) {
      add_row(-term);
    }
  }
}

/// A constraint that does not fit is left to `lengths_allowed`.
void LengthsEngine::add_row(const Term& nonnegative) {
  if (abs(nonnegative.constant) > largest_constant) {
    return;
  }
  LengthRow row{{}, *nonnegative.constant.to_small()};
  for (const auto& [unknown, coefficient] : nonnegative.entries()) {
    const std::size_t index = index_of(Symbol::of(unknown));
    if (index == variables().size() || variables()[index].unknown != unknown ||
        abs(coefficient) > largest_coefficient) {
      return;
    }
    row.entries.emplace_back(index, *coefficient.to_small());
  }
  for (const auto& entry : row.entries) {
    rows_of_[entry.first].push_back(rows_.size());
  }
  rows_.push_back(std::move(row));
}

bool LengthsEngine::advance(std::size_t equation) {
  const auto& sides = pieces_[equation];
  Front& front = fronts_[equation];
  const auto length_at = [&](std::size_t side) {
    const Piece piece = sides.at(side)[front.piece.at(side)];
    return piece.is_variable ? lengths_[piece.index] : 1;
  };
  const auto position_at = [&](std::size_t side) {
    const Piece piece = sides.at(side)[front.piece.at(side)];
    return (piece.is_variable ? starts_[piece.index] : piece.index) +
           (piece.is_mirrored ? lengths_[piece.index] : 0) + front.offset.at(side)++;
  };
  const auto is_done = [&](std::size_t side) {
    return front.piece.at(side) == sides.at(side).size();
  };
  saved_fronts_.emplace_back(equation, front);
  for (std::uint64_t work = 2;; ++work) {
    for (std::size_t side = 0; side < 2; ++side) {
      for (; !is_done(side) && front.offset.at(side) == length_at(side); ++front.piece.at(side)) {
        front.offset.at(side) = 0;
      }
    }
    const bool is_waiting =
        (!is_done(0) && length_at(0) == unset) || (!is_done(1) && length_at(1) == unset);
    if (is_waiting || is_done(0) || is_done(1) ||
        !positions_->merge(position_at(0), position_at(1))) {
      workspace().budget.spend(work);
      return is_waiting || (is_done(0) && is_done(1));
    }
  }
}

bool LengthsEngine::advance_fronts() {
  for (std::size_t equation = 0; equation < pieces_.size(); ++equation) {
    if (!advance(equation)) {
      return false;
    }
  }
  return true;
}

/// The lengths that the rows leave for the variable. Unless just one is left, the round limits
/// them.
LengthsEngine::Choice LengthsEngine::choice_for(std::size_t variable) {
  std::int64_t low = variables()[variable].shortest;
  std::int64_t high = variables()[variable].longest;
  for (const std::size_t index : rows_of_[variable]) {
    std::int64_t own = 0;
    std::int64_t most = rows_[index].constant;
    for (const auto& [other, coefficient] : rows_[index].entries) {
      const Variable& bounds = variables()[other];
      const std::int64_t extreme = coefficient > 0 ? bounds.longest : bounds.shortest;
      own = other == variable ? coefficient : own;
      most += other == variable
                  ? 0
                  : coefficient * (lengths_[other] == unset ? extreme : lengths_[other]);
    }
    workspace().budget.spend(2 + rows_[index].entries.size() / 3);
    if (own > 0 && most < 0) {
      low = std::max(low, (own - 1 - most) / own);
    } else if (own < 0) {
      high = std::min(high, most < 0 ? -1 : most / -own);
    }
  }
  return {variable, low, high, positions_->mark(), saved_fronts_.size()};
}

/// Of the variables that a front waits for, the one with the fewest lengths left. After those,
/// the variables that are in no equation.
std::optional<LengthsEngine::Choice> LengthsEngine::best_choice() {
  std::optional<Choice> best;
  for (std::size_t equation = 0; equation < pieces_.size(); ++equation) {
    for (std::size_t side = 0; side < 2; ++side) {
      const std::vector<Piece>& pieces = pieces_[equation].at(side);
      const std::size_t place = fronts_[equation].piece.at(side);
      if (place < pieces.size() && pieces[place].is_variable &&
          lengths_[pieces[place].index] == unset) {
        const Choice choice = choice_for(pieces[place].index);
        best = best && best->last - best->next <= choice.last - choice.next ? best : choice;
      }
    }
  }
  if (const auto other = best ? lengths_.end() : std::ranges::find(lengths_, unset);
      other != lengths_.end()) {
    best = choice_for(other - lengths_.begin());
  }
  if (best && best->last > best->next + excess_) {
    best->last = best->next + excess_;
    was_cut_short_ = true;
  }
  return best;
}

/// Backs up to the latest choice that has a length left, and takes it. False if there is none.
bool LengthsEngine::take_next_length() {
  for (; !choices_.empty(); choices_.pop_back()) {
    Choice& choice = choices_.back();
    positions_->undo(choice.mark);
    for (; saved_fronts_.size() > choice.saved_fronts; saved_fronts_.pop_back()) {
      fronts_[saved_fronts_.back().first] = saved_fronts_.back().second;
    }
    while (choice.next <= choice.last && !may_have_length(choice.variable, choice.next)) {
      workspace().budget.spend(2);
      ++choice.next;
    }
    if (choice.next <= choice.last) {
      workspace().budget.spend(4 + static_cast<std::uint64_t>(choice.next) / 4);
      starts_[choice.variable] =
          positions_->add(static_cast<std::size_t>(choice.next) * (has_mirrors() ? 2 : 1));
      lengths_[choice.variable] = choice.next++;
      return true;
    }
    lengths_[choice.variable] = unset;
  }
  return false;
}

void LengthsEngine::start_round() {
  if (!std::exchange(was_cut_short_, false)) {
    throw GaveUp("there is no short solution");
  }
  excess_ += 1 + excess_ / 2;
}

std::vector<Word> LengthsEngine::values() const {
  std::vector<Word> words(lengths_.size());
  for (std::size_t variable = 0; variable < words.size(); ++variable) {
    for (std::int64_t i = 0; i < lengths_[variable]; ++i) {
      words[variable].push_back(alphabet()[positions_->letter_at(starts_[variable] + i)]);
    }
  }
  return words;
}

std::optional<std::vector<Word>> LengthsEngine::search(std::uint64_t limit) {
  if (!positions_) {
    set_up();
  }
  for (std::vector<Blame> blamed; workspace().budget.spent() < limit;) {
    if (!take_next_length()) {
      start_round();
    }
    if (!advance_fronts()) {
      continue;
    }
    if (const std::optional<Choice> choice = best_choice()) {
      choices_.push_back(*choice);
    } else if (lengths_allowed(lengths_, blamed)) {
      if (auto found = needs_filling() ? values_of_lengths(lengths_) : values()) {
        return found;
      }
    }
  }
  return std::nullopt;
}

}  // namespace wordeq
