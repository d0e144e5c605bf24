#include "engines/bounded/positions.hpp"

#include <utility>

namespace wordeq {

std::size_t Positions::add(std::size_t count) {
  const std::size_t first = cells_.size();
  for (std::size_t position = first; position < first + count; ++position) {
    cells_.push_back({static_cast<std::uint32_t>(position), 1});
  }
  return first;
}

std::size_t Positions::root(std::size_t position) const {
  while (cells_[position].parent != position) {
    position = cells_[position].parent;
  }
  return position;
}

bool Positions::merge(std::size_t first, std::size_t second) {
  std::size_t upper = root(first);
  std::size_t lower = root(second);
  if (upper == lower || (upper < letters_ && lower < letters_)) {
    return upper == lower;
  }
  // A letter stays a root. Otherwise the larger class does, which keeps paths logarithmic.
  if (lower < letters_ || (upper >= letters_ && cells_[upper].size < cells_[lower].size)) {
    std::swap(upper, lower);
  }
  cells_[lower].parent = static_cast<std::uint32_t>(upper);
  cells_[upper].size += cells_[lower].size;
  merges_.push_back(static_cast<std::uint32_t>(lower));
  return true;
}

void Positions::undo(Mark mark) {
  for (; merges_.size() > mark.merges; merges_.pop_back()) {
    Cell& cell = cells_[merges_.back()];
    cells_[cell.parent].size -= cell.size;
    cell.parent = merges_.back();
  }
  cells_.resize(mark.positions);
}

std::size_t Positions::letter_at(std::size_t position) const {
  const std::size_t found = root(position);
  return found < letters_ ? found : 0;
}

}  // namespace wordeq
