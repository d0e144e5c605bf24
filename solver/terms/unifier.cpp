#include "terms/unifier.hpp"

#include <algorithm>
#include <set>

namespace wordeq::terms {
namespace {

using ClassEdges = std::vector<std::vector<std::size_t>>;

bool leads_to(const ClassEdges& edges, std::size_t from, std::size_t to, Budget& budget) {
  std::set<std::size_t> seen{from};
  for (std::vector<std::size_t> pending{from}; !pending.empty() && !seen.contains(to);) {
    const std::vector<std::size_t>& targets = edges[pending.back()];
    pending.pop_back();
    budget.spend(10 + 10 * targets.size());
    std::ranges::copy_if(targets, std::back_inserter(pending),
                         [&](std::size_t each) { return seen.insert(each).second; });
  }
  return seen.contains(to);
}

}  // namespace

Unifier::Unifier(const Sides& sides, Forest& forest, Budget& budget)
    : forest_(forest),
      trees_(forest.subtrees(sides, budget)),
      sets_(trees_.size()),
      heads_(trees_),
      is_refuted_(!merge_all(sides) || has_proper_cycle(budget)) {}

/// False if two different symbols meet.
bool Unifier::merge_all(const Sides& sides) {
  for (Tree& head : heads_) {
    head = forest_[head].kind == Kind::symbol ? head : Tree::hole;
  }
  for (Sides pending = sides; !pending.empty();) {
    const std::size_t first = class_of(pending.end()[-1]);
    const std::size_t second = class_of(pending.end()[-2]);
    pending.resize(pending.size() - 2);
    if (first == second) {
      continue;
    }
    const Node& one = forest_[heads_[first]];
    const Node& other = forest_[heads_[second]];
    if (one.kind == Kind::symbol && other.kind == Kind::symbol) {
      if (one.index != other.index) {
        return false;
      }
      for (std::size_t i = 0; i < one.arguments.size(); ++i) {
        pending.insert(pending.end(), {one.arguments[i], other.arguments[i]});
      }
    }
    const Tree head = std::max(heads_[first], heads_[second]);
    sets_.link(first, second);
    heads_[sets_.find_set(first)] = head;
  }
  return true;
}

/// Classes without edges are peeled off. What is left leads to a cycle, which is a proper one
/// unless there are context variables.
bool Unifier::has_proper_cycle(Budget& budget) {
  ClassEdges targets(trees_.size());
  ClassEdges sources(trees_.size());
  std::vector<std::size_t> degrees(trees_.size());
  bool has_plain_edges = false;
  for (const Tree tree : trees_) {
    const Node& node = forest_[tree];
    budget.spend(20 + 10 * node.arguments.size());
    has_plain_edges = has_plain_edges || node.kind == Kind::context_variable;
    for (std::size_t i = 0; node.kind != Kind::open_variable && i < node.arguments.size(); ++i) {
      targets[class_of(tree)].push_back(class_of(node.arguments[i]));
      sources[class_of(node.arguments[i])].push_back(class_of(tree));
      ++degrees[class_of(tree)];
    }
  }
  for (std::size_t i = 0; i < degrees.size(); ++i) {
    if (degrees[i] == 0) {
      order_.push_back(i);
    }
  }
  for (std::size_t done = 0; done < order_.size();) {
    for (const std::size_t source : sources[order_[done++]]) {
      if (--degrees[source] == 0) {
        order_.push_back(source);
      }
    }
  }
  if (!has_plain_edges) {
    return order_.size() < trees_.size();
  }
  return std::ranges::any_of(trees_, [&](Tree tree) {
    return forest_[tree].kind == Kind::symbol &&
           std::ranges::any_of(forest_[tree].arguments, [&](Tree argument) {
             return degrees[class_of(argument)] > 0 &&
                    leads_to(targets, class_of(argument), class_of(tree), budget);
           });
  });
}

Images Unifier::solution(Tree filler) {
  Trees values(trees_.size(), filler);
  for (const std::size_t each : order_) {
    if (sets_.find_set(each) == each && heads_[each] != Tree::hole) {
      Trees arguments = forest_[heads_[each]].arguments;
      for (Tree& argument : arguments) {
        argument = values[class_of(argument)];
      }
      values[each] = forest_.with_arguments(heads_[each], std::move(arguments));
    }
  }
  Images images;
  for (const Tree tree : trees_) {
    if (forest_[tree].is_variable()) {
      images.emplace(forest_[tree].index, values[class_of(tree)]);
    }
  }
  return images;
}

}  // namespace wordeq::terms
