// Terms with variables for trees and for contexts. Each is held once, since definitions make terms
// of exponential size. They may also be of any depth, so nothing here recurses.
//
// A solution of a system gives each of its variables a value of its sort, such that the sides of
// each equation are the same tree. Its weight is the number of symbols in these values.
#pragma once

#include <array>
#include <functional>
#include <map>
#include <vector>

#include "core/languages.hpp"

namespace checker::terms {

/// A place in the Forest. The arguments of a term have earlier places.
enum class Tree : std::uint32_t {};

enum class Head : std::uint8_t {
  symbol,
  term,     ///< a variable for a tree without a hole
  context,  ///< a variable for a tree with one hole, into which its argument goes
  open,     ///< a variable for either
  // Only the values of a sat claim have these.
  hole,
  filled,   ///< the first argument, with the second in its hole
  repeated  ///< copies of the argument, each in the hole of the one before
};

struct Top {
  Head head;
  std::size_t index = 0;  ///< a place in the signature or in `exponents`, or a variable's number
  std::vector<Tree> arguments{};

  bool is_symbol() const { return head == Head::symbol; }
  bool is_variable() const {
    return head == Head::term || head == Head::context || head == Head::open;
  }
  auto operator<=>(const Top&) const = default;
};

using Sides = std::array<Tree, 2>;
/// A goal for terms. Within one, all occurrences of a number are of the same sort.
using System = std::vector<Sides>;

class Forest {
 public:
  explicit Forest(Meter& work) : meter(work) {}
  Forest(const Forest&) = delete;
  Forest& operator=(const Forest&) = delete;

  Tree make(Top top);
  const Top& operator[](Tree tree) const { return *tops_[static_cast<std::size_t>(tree)]; }

  /// Each once, by increasing place.
  std::vector<Tree> subterms(const System& system) const;
  /// The sort of each variable that occurs, by its number.
  std::map<std::size_t, Head> variables(const System& system) const;
  /// Replaces all variables at once. `image` gets each occurrence, with its argument replaced.
  System replaced(const System& system, const std::function<Tree(Top)>& image);

  Meter& meter;
  std::vector<mpz_class> exponents;

 private:
  std::map<Top, Tree> places_;
  std::vector<const Top*> tops_;
};

}  // namespace checker::terms
