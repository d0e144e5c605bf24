#include "terms/forest.hpp"

#include "core/reachable.hpp"

namespace checker::terms {

Tree Forest::make(Top top) {
  meter.charge(2 * cost_of_note + top.arguments.size());
  symbol_limit.enforce(tops_.size());
  const auto [entry, is_new] = places_.emplace(std::move(top), static_cast<Tree>(tops_.size()));
  if (is_new) {
    tops_.push_back(&entry->first);
  }
  return entry->second;
}

std::vector<Tree> Forest::subterms(const System& system) const {
  std::vector<Tree> pending;
  for (const Sides& sides : system) {
    pending.insert(pending.end(), sides.begin(), sides.end());
  }
  const auto arguments_of = [&](Tree whole) -> auto& {
    return (*this)[whole].arguments;
  };
  const std::set<Tree> found = reachable(std::move(pending), arguments_of, meter);
  return {found.begin(), found.end()};
}

std::map<std::size_t, Head> Forest::variables(const System& system) const {
  std::map<std::size_t, Head> sorts;
  for (const Tree tree : subterms(system)) {
    if (const Top& top = (*this)[tree]; top.is_variable()) {
      sorts.emplace(top.index, top.head);
    }
  }
  return sorts;
}

System Forest::replaced(const System& system, const std::function<Tree(Top)>& image) {
  std::map<Tree, Tree> images;
  for (const Tree tree : subterms(system)) {
    Top top = (*this)[tree];
    for (Tree& argument : top.arguments) {
      argument = images.at(argument);
    }
    images[tree] = top.is_variable() ? image(std::move(top)) : make(std::move(top));
  }
  System result;
  for (const auto& [left, right] : system) {
    result.push_back({images.at(left), images.at(right)});
  }
  return result;
}

}  // namespace checker::terms
