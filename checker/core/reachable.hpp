// A walk through shared structure, without recursion.
#pragma once

#include <set>
#include <vector>

#include "core/limits.hpp"

namespace checker {

/// The `pending` nodes and their parts at any depth. Parts are made first, so they also sort first.
template <typename Node>
std::set<Node> reachable(std::vector<Node> pending, const auto& parts_of, Meter& meter) {
  std::set<Node> found;
  while (!pending.empty()) {
    meter.charge(cost_of_note);
    const Node next = pending.back();
    pending.pop_back();
    if (found.insert(next).second) {
      const std::vector<Node>& parts = parts_of(next);
      pending.insert(pending.end(), parts.begin(), parts.end());
    }
  }
  return found;
}

}  // namespace checker
