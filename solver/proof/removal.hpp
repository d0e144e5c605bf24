// Takes atoms out of a goal by their places.
#pragma once

#include "proof/derivation.hpp"

namespace wordeq {

template <typename Element>
void remove_at(std::vector<Element>& atoms, const Indices& ascending) {
  if (ascending.empty()) {
    return;
  }
  auto next = ascending.begin();
  std::size_t kept = *next;
  for (std::size_t i = kept; i < atoms.size(); ++i) {
    if (next != ascending.end() && *next == i) {
      ++next;
    } else {
      atoms[kept++] = std::move(atoms[i]);
    }
  }
  atoms.resize(kept);
}

}  // namespace wordeq
