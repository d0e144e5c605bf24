#include "engines/makanin/boundaries.hpp"

#include <algorithm>

namespace wordeq::makanin {

Boundaries Boundaries::of(const Goal& goal, std::size_t stated) {
  Boundaries system;
  for (const Equation& equation : goal.equations) {
    Brick brick{system.bricks.size(), {}};
    for (std::size_t side = 0; side < 2; ++side) {
      const Word& word = equation.at(side);
      auto from = system.line.size();
      if (brick.base < stated) {
        append(system.line, word);
      } else {
        from = std::ranges::find(system.line, word.front()) - system.line.begin();
      }
      brick.sides.at(side) = {from, from + word.size()};
    }
    system.bricks.push_back(brick);
  }
  return system;
}

Interval Boundaries::extent(Copy copy) const {
  Interval whole{line.size(), 0};
  for (const auto& [base, sides] : bricks) {
    if (base == copy.base) {
      whole = {std::min(whole.from, sides.at(copy.side).from),
               std::max(whole.to, sides.at(copy.side).to)};
    }
  }
  return whole;
}

Copy Boundaries::carrier() const {
  Copy longest;
  std::size_t reach = 0;
  for (const auto& [base, sides] : bricks) {
    for (std::size_t side = 0; side < 2; ++side) {
      if (sides.at(side).from == 0 && extent({base, side}).to > reach) {
        longest = {base, side};
        reach = extent(longest).to;
      }
    }
  }
  return longest;
}

std::size_t Boundaries::critical_boundary(Copy carrier) const {
  const std::size_t reach = extent(carrier).to;
  std::size_t critical = reach;
  for (const auto& [base, sides] : bricks) {
    for (std::size_t side = 0; side < 2; ++side) {
      if (sides.at(side).to > reach) {
        critical = std::min(critical, extent({base, side}).from);
      }
    }
  }
  return critical;
}

void Boundaries::insert(std::size_t boundary, Symbol piece) {
  line.insert(line.begin() + std::ptrdiff_t(boundary), piece);
  for (Brick& brick : bricks) {
    for (auto& [from, to] : brick.sides) {
      from += from >= boundary ? 1 : 0;
      to += to >= boundary ? 1 : 0;
    }
  }
}

void Boundaries::remove_uncovered() {
  std::vector<bool> is_covered(line.size());
  for (const Brick& brick : bricks) {
    for (const auto& [from, to] : brick.sides) {
      std::fill(is_covered.begin() + std::ptrdiff_t(from), is_covered.begin() + std::ptrdiff_t(to),
                true);
    }
  }
  Word kept;
  Indices boundaries{0};
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (is_covered[i]) {
      kept.push_back(line[i]);
    }
    boundaries.push_back(kept.size());
  }
  line = std::move(kept);
  for (Brick& brick : bricks) {
    for (Interval& side : brick.sides) {
      side = {boundaries[side.from], boundaries[side.to]};
    }
  }
}

}  // namespace wordeq::makanin
