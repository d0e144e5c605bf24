// Elements of a free group, spelled out. A word is a path in the tree of reduced words.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "core/limits.hpp"

namespace checker {

/// A generator is a positive number, and its inverse is the negative one.
using Edge = std::int32_t;

/// A reduced word.
using Element = std::vector<Edge>;

/// A view of a reduced word or of its inverse.
class Path {
 public:
  Path() = default;
  Path(const Element& element) : edges_(element) {}
  explicit Path(std::span<const Edge> edges, bool is_inverse = false)
      : edges_(edges), is_inverse_(is_inverse) {}

  std::size_t size() const { return edges_.size(); }
  bool empty() const { return edges_.empty(); }
  Edge operator[](std::size_t i) const { return is_inverse_ ? -edges_[size() - 1 - i] : edges_[i]; }
  Path inverse() const { return Path(edges_, !is_inverse_); }
  /// Without its first `count` edges.
  Path after(std::size_t count) const {
    return Path(is_inverse_ ? edges_.first(size() - count) : edges_.subspan(count), is_inverse_);
  }

  /// Writes its edges to the end of `word`.
  void append_to(std::vector<Edge>& word) const;

 private:
  std::span<const Edge> edges_;
  bool is_inverse_ = false;
};

/// The length of the longest common prefix. It stores nothing, and compares eight edges in about
/// the time of a unit of work.
inline std::size_t common_prefix(Path x, Path y, Meter& meter) {
  const std::size_t most = std::min(x.size(), y.size());
  std::size_t length = 0;
  while (length < most && x[length] == y[length]) {
    ++length;
  }
  meter.charge(1 + length / 8);
  return length;
}

/// Makes x the reduced product xy, where y is no view of x. The first `kept` edges of x do not
/// count as part of it.
void multiply(Element& x, Path y, Meter& meter, std::size_t kept = 0);

Element product(std::initializer_list<Path> factors, Meter& meter);

/// The element p c^k ~p, where the root c is cyclically reduced and no proper power. The element 1
/// has an empty root.
struct Rooted {
  Rooted(const Element& element, Meter& meter);

  /// True if the element is a power of p c^k ~p.
  bool generates(const Element& element, Meter& meter) const;

  Element outside;  ///< p
  Element root;
  long copies = 0;  ///< k
};

}  // namespace checker
