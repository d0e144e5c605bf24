// Boolean structure: atoms and conjunctions, shared, with negation on the edges.
#pragma once

#include <string_view>
#include <variant>
#include <vector>

#include "core/goal.hpp"

namespace checker {

struct Literal {
  std::size_t node;  ///< a place in the formula: the number in a certificate, less 1
  bool is_negated = false;

  Literal operator!() const { return {node, !is_negated}; }
  auto operator<=>(const Literal&) const = default;
};

using Literals = std::vector<Literal>;

Literals negations(Literals literals);

class Formula {
 public:
  using Atom = std::variant<std::monostate, Equation, Membership, Constraint>;

  /// An atom, a conjunction of earlier nodes, or both: an equality of integers is also two bounds.
  struct Node {
    Atom atom;
    Literals parts;
  };

  explicit Formula(WordTable& table) : table_(&table) {}

  const std::vector<Node>& nodes() const { return nodes_; }

  Literal add(Atom atom, Literals parts = {});
  /// The relation is =, <, <=, > or >=.
  Literal compare(const Term& left, std::string_view relation, const Term& right);
  Literal truth(bool value) { return add(Constraint{value ? 0 : -1}); }
  Literal all_of(const Literals& parts) { return parts.size() == 1 ? parts[0] : add({}, parts); }
  Literal any_of(const Literals& parts) { return !all_of(negations(parts)); }
  Literal if_then_else(Literal condition, Literal then, Literal otherwise);

  /// Copies the nodes that `roots` reach in `source`, from left to right and parts first. Returns
  /// the copies of the roots.
  Literals copy(const Formula& source, const Literals& roots);

  /// The literals that are found by entering plain conjunctions, from left to right, each once.
  Literals conjuncts(const Literals& roots) const;

  /// A goal that is solved by whatever makes all the literals true.
  Goal goal_of(const Literals& literals) const;

  /// The place of the first of `roots` that the atoms in the goal of `literals` do not make true.
  std::optional<std::size_t> first_not_implied(const Literals& literals,
                                               const Literals& roots) const;

 private:
  WordTable* table_;
  std::vector<Node> nodes_;
};

}  // namespace checker
