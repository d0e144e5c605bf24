#include "core/elements.hpp"

#include <algorithm>
#include <functional>

namespace checker {
namespace {

/// True if the word is some copies of `base`, which is not empty.
bool is_repetition_of(Path word, Path base, Meter& meter) {
  if (word.size() % base.size() != 0) {
    return false;
  }
  meter.charge(word.size());
  for (std::size_t i = 0; i < word.size(); ++i) {
    if (word[i] != base[i % base.size()]) {
      return false;
    }
  }
  return true;
}

}  // namespace

void Path::append_to(std::vector<Edge>& word) const {
  if (is_inverse_) {
    const auto added = word.insert(word.end(), edges_.rbegin(), edges_.rend());
    std::transform(added, word.end(), added, std::negate());
  } else {
    word.insert(word.end(), edges_.begin(), edges_.end());
  }
}

/// Between reduced words, only the edges at the seam can cancel.
void multiply(Element& x, Path y, Meter& meter, std::size_t kept) {
  const std::size_t cancelled = common_prefix(Path(std::span(x).subspan(kept)).inverse(), y, meter);
  meter.charge((1 + y.size() - cancelled) * sizeof(Edge) / 8);
  word_limit.enforce(x.size() + y.size());
  x.resize(x.size() - cancelled);
  y.after(cancelled).append_to(x);
}

Element product(std::initializer_list<Path> factors, Meter& meter) {
  Element result;
  for (const Path factor : factors) {
    multiply(result, factor, meter);
  }
  return result;
}

Rooted::Rooted(const Element& element, Meter& meter) {
  meter.charge(2 * element.size());
  std::span<const Edge> core = element;
  while (core.size() > 1 && core.front() == -core.back()) {
    outside.push_back(core.front());
    core = core.subspan(1, core.size() - 2);
  }
  for (const Edge edge : core) {
    root.push_back(edge);
    if (is_repetition_of(Path(core), root, meter)) {
      copies = std::ssize(core) / std::ssize(root);
      break;
    }
  }
}

/// The powers of a cyclically reduced word are reduced as they are written.
bool Rooted::generates(const Element& element, Meter& meter) const {
  const Element inner = product({Path(outside).inverse(), element, outside}, meter);
  if (root.empty()) {
    return inner.empty();
  }
  return std::ssize(inner) % (copies * std::ssize(root)) == 0 &&
         (is_repetition_of(inner, root, meter) ||
          is_repetition_of(inner, Path(root).inverse(), meter));
}

}  // namespace checker
