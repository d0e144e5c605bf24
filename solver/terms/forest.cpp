#include "terms/forest.hpp"

#include <algorithm>
#include <utility>

namespace wordeq::terms {

std::size_t place_of(Tree tree, const Trees& ascending) {
  return std::ranges::lower_bound(ascending, tree) - ascending.begin();
}

Tree Forest::make(Kind kind, std::uint32_t index, Trees arguments) {
  Hash hash = mix(static_cast<Hash>(kind), index);
  bool has_hole = kind == Kind::hole;
  for (const Tree argument : arguments) {
    hash = mix(hash, static_cast<Hash>(argument));
    has_hole = (has_hole && kind != Kind::plug) || (*this)[argument].has_hole;
  }
  for (auto [entry, end] = by_hash_.equal_range(hash); entry != end; ++entry) {
    const Node& known = (*this)[entry->second];
    if (known.kind == kind && known.index == index && known.arguments == arguments) {
      return entry->second;
    }
  }
  const auto tree = static_cast<Tree>(nodes_.size());
  nodes_.push_back({kind, index, std::move(arguments), has_hole});
  by_hash_.emplace(hash, tree);
  return tree;
}

Tree Forest::plug(Tree context, Tree argument) {
  if (!(*this)[context].has_hole || argument == Tree::hole) {
    return context;
  }
  return context == Tree::hole ? argument : make(Kind::plug, 0, {context, argument});
}

Tree Forest::power(Tree context, const Integer& copies) {
  if (context == Tree::hole || copies <= 1) {
    return copies.is_zero() ? Tree::hole : context;
  }
  exponents_.push_back(copies);
  return make(Kind::power, static_cast<std::uint32_t>(exponents_.size() - 1), {context});
}

Trees Forest::subtrees(std::span<const Tree> roots, Budget& budget) {
  visits_.resize(nodes_.size());
  ++latest_visit_;
  Trees found;
  const auto reach = [&](Tree tree) {
    if (std::exchange(visits_[static_cast<std::size_t>(tree)], latest_visit_) != latest_visit_) {
      found.push_back(tree);
    }
  };
  std::ranges::for_each(roots, reach);
  for (std::size_t done = 0; done < found.size();) {
    std::ranges::for_each((*this)[found[done++]].arguments, reach);
  }
  budget.spend(10 + 4 * found.size());
  std::ranges::sort(found);
  return found;
}

void Forest::rebuild(std::span<Tree> roots, Budget& budget, const Builder& build) {
  const Trees all = subtrees(roots, budget);
  Trees images;
  for (const Tree tree : all) {
    Trees arguments = (*this)[tree].arguments;
    budget.spend(10 + arguments.size());
    for (Tree& argument : arguments) {
      argument = images[place_of(argument, all)];
    }
    images.push_back(build(tree, std::move(arguments)));
  }
  for (Tree& root : roots) {
    root = images[place_of(root, all)];
  }
}

Tree Forest::with_arguments(Tree tree, Trees arguments) {
  const Node& node = (*this)[tree];
  if (arguments == node.arguments) {
    return tree;
  }
  return node.kind == Kind::plug ? plug(arguments[0], arguments[1])
                                 : make(node.kind, node.index, std::move(arguments));
}

void Forest::substitute(std::span<Tree> roots, const Images& images, Budget& budget) {
  rebuild(roots, budget, [&](Tree tree, Trees arguments) {
    const auto entry =
        (*this)[tree].is_variable() ? images.find((*this)[tree].index) : images.end();
    if (entry == images.end()) {
      return with_arguments(tree, std::move(arguments));
    }
    Tree image = entry->second;
    if ((*this)[image].has_hole) {
      rebuild({&image, 1}, budget, [&](Tree part, Trees inner) {
        return part == Tree::hole ? arguments.front() : with_arguments(part, std::move(inner));
      });
    }
    return image;
  });
}

}  // namespace wordeq::terms
