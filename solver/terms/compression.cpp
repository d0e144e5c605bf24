#include "terms/compression.hpp"

#include <algorithm>

namespace wordeq::terms {

std::uint32_t Compressor::symbol_for(const Meaning& meaning) {
  const auto [entry, is_new] = symbols_.emplace(meaning, arities_.size());
  if (is_new) {
    arities_.push_back(arity(meaning.pattern.father) - 1 + arity(meaning.pattern.child));
    meanings_.push_back(meaning);
  }
  return entry->second;
}

std::optional<Pattern> Compressor::commonest_pattern(const Sides& sides) const {
  Forest& forest = ground_.forest;
  std::map<Pattern, std::size_t> counts;
  for (const Tree tree : forest.subtrees(sides, ground_.budget)) {
    const Node& node = forest[tree];
    for (std::size_t i = 0; node.kind == Kind::symbol && i < node.arguments.size(); ++i) {
      const Node& child = forest[node.arguments[i]];
      if (child.kind == Kind::symbol &&
          (child.arguments.empty() || (child.arguments.size() == 1 && arity(node.index) == 1))) {
        ++counts[{node.index, i, child.index}];
      }
    }
  }
  const auto commonest =
      std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; });
  return counts.empty() ? std::nullopt : std::optional(commonest->first);
}

void Compressor::compress(Sides& sides, const Pattern& pattern) {
  Forest& forest = ground_.forest;
  const std::uint32_t symbol = symbol_for({pattern, 0});
  const auto starts_with = [&](Tree tree, std::uint32_t head) {
    return forest[tree].kind == Kind::symbol && forest[tree].index == head;
  };
  forest.rebuild(sides, ground_.budget, [&](Tree tree, Trees arguments) {
    if (!starts_with(tree, pattern.father) ||
        !starts_with(arguments[pattern.place], pattern.child)) {
      return forest.with_arguments(tree, std::move(arguments));
    }
    const Trees& inner = forest[arguments[pattern.place]].arguments;
    arguments.insert(arguments.erase(arguments.begin() + std::ptrdiff_t(pattern.place)),
                     inner.begin(), inner.end());
    return forest.symbol(symbol, std::move(arguments));
  });
}

std::vector<Term> Compressor::lengths_at(const Trees& trees, std::uint32_t symbol,
                                         const ChainVariables& variables) const {
  std::vector<Term> lengths;
  for (const Tree tree : trees) {
    const Node& node = ground_.forest[tree];
    Term length;
    if (node.kind == Kind::symbol && node.index == symbol) {
      length = 1;
    } else if (node.kind == Kind::context_variable &&
               std::ranges::count(variables, node.index) > 0) {
      length = length_of_chain(node.index);
    }
    lengths.push_back(length.is_zero() ? length
                                       : length + lengths[place_of(node.arguments[0], trees)]);
  }
  return lengths;
}

std::vector<Term> Compressor::chain_lengths(const Sides& sides, std::uint32_t symbol,
                                            const ChainVariables& variables) const {
  const Trees trees = ground_.forest.subtrees(sides, ground_.budget);
  const std::vector<Term> lengths = lengths_at(trees, symbol, variables);
  Trees tops = sides;
  for (std::size_t i = 0; i < trees.size(); ++i) {
    if (const Trees& arguments = ground_.forest[trees[i]].arguments; lengths[i].is_zero()) {
      tops.insert(tops.end(), arguments.begin(), arguments.end());
    }
  }
  std::vector<Term> different;
  for (const Tree top : tops) {
    const Term& length = lengths[place_of(top, trees)];
    ground_.budget.spend(4 + different.size());
    if (!length.is_zero() && std::ranges::count(different, length) == 0) {
      different.push_back(length);
    }
  }
  return different;
}

void Compressor::compress_chains(Sides& sides, std::uint32_t symbol,
                                 const ChainVariables& variables, const Point& point) {
  Forest& forest = ground_.forest;
  const Trees trees = forest.subtrees(sides, ground_.budget);
  const std::vector<Term> lengths = lengths_at(trees, symbol, variables);
  forest.rebuild(sides, ground_.budget, [&](Tree tree, Trees arguments) {
    const Integer copies = evaluate(lengths[place_of(tree, trees)], point);
    if (copies.is_zero()) {
      return forest.with_arguments(tree, std::move(arguments));
    }
    // The image of a shorter chain below is one symbol over what follows the whole chain.
    const bool goes_on = !lengths[place_of(forest[tree].arguments[0], trees)].is_zero();
    return forest.symbol(copies == 1 ? symbol : symbol_for({{symbol, 0, symbol}, copies}),
                         goes_on ? forest[arguments[0]].arguments : arguments);
  });
}

/// A new symbol with at most one argument is expanded once, and then shared.
void Compressor::expand(Trees& values) const {
  Forest& forest = ground_.forest;
  const std::size_t own = ground_.signature.arities.size();
  Trees expansions;
  const auto spelled = [&](std::uint32_t symbol, Trees arguments) {
    while (symbol >= own && arguments.size() > 1) {
      const Pattern& pattern = meanings_[symbol - own].pattern;
      arguments.insert(
          arguments.begin() + std::ptrdiff_t(pattern.place),
          pattern.child < own ? forest.symbol(pattern.child) : expansions[pattern.child - own]);
      symbol = pattern.father;
    }
    return symbol < own ? forest.symbol(symbol, std::move(arguments))
                        : forest.plug(expansions[symbol - own],
                                      arguments.empty() ? Tree::hole : arguments[0]);
  };
  for (const auto& [pattern, copies] : meanings_) {
    ground_.budget.spend(100);
    Tree expansion = Tree::hole;
    if (pattern.is_chain()) {
      expansion = forest.power(spelled(pattern.father, {Tree::hole}), copies);
    } else if (arity(pattern.father) <= 2) {
      Trees arguments(arity(pattern.father), Tree::hole);
      arguments[pattern.place] = spelled(pattern.child, Trees(arity(pattern.child), Tree::hole));
      expansion = spelled(pattern.father, std::move(arguments));
    }
    expansions.push_back(expansion);
  }
  forest.rebuild(values, ground_.budget, [&](Tree tree, Trees arguments) {
    return forest[tree].kind == Kind::symbol ? spelled(forest[tree].index, std::move(arguments))
                                             : forest.with_arguments(tree, std::move(arguments));
  });
}

}  // namespace wordeq::terms
