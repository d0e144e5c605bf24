// Terms, contexts and their values. Each is kept once, so a tower of definitions stays small, and
// equal numbers mean equal spelling. Nothing here recurses over the depth of a tree.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <span>
#include <unordered_map>
#include <vector>

#include "base/budget.hpp"
#include "base/integer.hpp"

namespace wordeq::terms {

/// The arguments of a tree have lower numbers than it has.
enum class Tree : std::uint32_t { hole };

using Trees = std::vector<Tree>;

enum class Kind : std::uint8_t {
  hole,
  symbol,
  term_variable,
  context_variable,
  open_variable,  ///< may drop its argument
  plug,           ///< in a value: a context, and what is in its hole
  power,          ///< in a value: so many copies of a context
};

struct Node {
  Kind kind = Kind::hole;
  std::uint32_t index = 0;  ///< of the symbol, the variable or the exponent
  Trees arguments{};
  bool has_hole = false;

  bool is_variable() const { return kind >= Kind::term_variable && kind <= Kind::open_variable; }
  bool has_same_head(const Node& other) const { return kind == other.kind && index == other.index; }
};

/// For some variables, by their numbers, what replaces them. The hole stands for the argument.
using Images = std::map<std::uint32_t, Tree>;

class Forest {
 public:
  Forest() { make(Kind::hole, 0, {}); }

  const Node& operator[](Tree tree) const { return nodes_[static_cast<std::size_t>(tree)]; }
  Tree make(Kind kind, std::uint32_t index, Trees arguments);
  Tree symbol(std::uint32_t index, Trees arguments = {}) {
    return make(Kind::symbol, index, std::move(arguments));
  }
  /// A context without a hole stays as it is.
  Tree plug(Tree context, Tree argument);
  Tree power(Tree context, const Integer& copies);
  const Integer& exponent(Tree power) const { return exponents_[(*this)[power].index]; }

  /// All that the roots contain, themselves included, in ascending order.
  Trees subtrees(std::span<const Tree> roots, Budget& budget);

  /// Gets a tree, and the images of its arguments.
  using Builder = std::function<Tree(Tree, Trees)>;
  /// Replaces each root by its image, which is built from the leaves up.
  void rebuild(std::span<Tree> roots, Budget& budget, const Builder& build);
  /// The tree's own head over other arguments.
  Tree with_arguments(Tree tree, Trees arguments);
  void substitute(std::span<Tree> roots, const Images& images, Budget& budget);

 private:
  std::deque<Node> nodes_;
  std::unordered_multimap<Hash, Tree> by_hash_;
  std::vector<Integer> exponents_;
  std::vector<std::uint64_t> visits_;
  std::uint64_t latest_visit_ = 0;
};

/// The place of a tree in a list that `subtrees` has made.
std::size_t place_of(Tree tree, const Trees& ascending);

}  // namespace wordeq::terms
