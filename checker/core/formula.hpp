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

inline Literals negations(Literals literals) {
  for (Literal& literal : literals) {
    literal = !literal;
  }
  return literals;
}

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

  Atom& atom_at(std::size_t node) { return nodes_[node].atom; }

  /// The memberships whose expressions have a parameter, by increasing number.
  std::vector<std::size_t> parametric_nodes() const {
    std::vector<std::size_t> found;
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      const auto* membership = std::get_if<Membership>(&nodes_[node].atom);
      if (membership != nullptr && table_->languages.is_parametric(membership->language)) {
        found.push_back(node);
      }
    }
    return found;
  }

  Literal add(Atom atom, Literals parts = {}) {
    table_->meter.charge(sizeof(Node) / 4 + 2 * parts.size());
    if (const auto* equation = std::get_if<Equation>(&atom)) {
      table_->meter.charge((*equation)[0].size() + (*equation)[1].size());
    } else if (const auto* membership = std::get_if<Membership>(&atom)) {
      table_->meter.charge(membership->word.size());
    } else if (const auto* constraint = std::get_if<Constraint>(&atom)) {
      table_->meter.charge(constraint->term.size());
    }
    nodes_.push_back({std::move(atom), std::move(parts)});
    return {nodes_.size() - 1};
  }

  /// Notes a word that is 1 in the free group whenever a solution makes this atom true.
  void set_relator(Literal atom, const Word& relator) {
    table_->meter.charge(cost_of_note + cost_of_word + relator.size());
    relators_[atom.node] = relator;
  }

  /// The relators of those literals that have one and are not negated.
  std::vector<Word> relators_of(const Literals& literals) const {
    std::vector<Word> found;
    for (const auto& [node, is_negated] : literals) {
      if (!is_negated && relators_.contains(node)) {
        found.push_back(relators_.at(node));
        table_->meter.charge(cost_of_word + found.back().size());
      }
    }
    return found;
  }

  /// The relation is =, <, <=, > or >=.
  Literal compare(const Term& left, std::string_view relation, const Term& right) {
    table_->meter.charge(left.size() + right.size());
    const Term difference = relation.starts_with('<') ? right - left : left - right;
    if (relation == "=") {
      return add(Constraint{difference, true},
                 {add(Constraint{difference}), add(Constraint{-difference})});
    }
    return add(Constraint{relation.ends_with('=') ? difference : difference - 1});
  }

  Literal truth(bool value) { return add(Constraint{value ? 0 : -1}); }
  Literal all_of(const Literals& parts) { return parts.size() == 1 ? parts[0] : add({}, parts); }
  Literal any_of(const Literals& parts) { return !all_of(negations(parts)); }

  Literal if_then_else(Literal condition, Literal then, Literal otherwise) {
    return any_of({all_of({condition, then}), all_of({!condition, otherwise})});
  }

  /// Copies the nodes that `roots` reach in `source`, from left to right and parts first. Returns
  /// the copies of the roots.
  Literals copy(const Formula& source, const Literals& roots) {
    std::unordered_map<std::size_t, std::size_t> places;
    const auto copies = [&](Literals literals) {
      for (Literal& literal : literals) {
        literal.node = places.at(literal.node);
      }
      return literals;
    };
    table_->meter.charge(2 * roots.size());
    std::set<std::size_t> entered;
    for (Literals pending(roots.rbegin(), roots.rend()); !pending.empty();) {
      const std::size_t next = pending.back().node;
      const Node& node = source.nodes_[next];
      if (entered.insert(next).second) {
        pending.insert(pending.end(), node.parts.rbegin(), node.parts.rend());
        continue;
      }
      pending.pop_back();
      if (!places.contains(next)) {
        places.emplace(next, add(node.atom, copies(node.parts)).node);
        if (source.relators_.contains(next)) {
          set_relator({places.at(next)}, source.relators_.at(next));
        }
      }
    }
    return copies(roots);
  }

  /// The literals that are found by entering plain conjunctions, from left to right, each once.
  Literals conjuncts(const Literals& roots) const {
    Literals found;
    std::set<Literal> seen;
    for (Literals pending(roots.rbegin(), roots.rend()); !pending.empty();) {
      const Literal literal = pending.back();
      pending.pop_back();
      if (!seen.insert(literal).second) {
        continue;
      }
      const Node& node = nodes_[literal.node];
      if (!literal.is_negated && std::holds_alternative<std::monostate>(node.atom)) {
        pending.insert(pending.end(), node.parts.rbegin(), node.parts.rend());
      } else {
        found.push_back(literal);
      }
    }
    return found;
  }

  /// A goal that is solved by whatever makes all the literals true.
  Goal goal_of(const Literals& literals) const {
    Goal goal;
    for (const auto& [node, is_negated] : literals) {
      const Atom& atom = nodes_[node].atom;
      if (const auto* equation = std::get_if<Equation>(&atom)) {
        table_->meter.charge(2 * cost_of_word + (*equation)[0].size() + (*equation)[1].size());
        (is_negated ? goal.disequations : goal.equations).push_back(*equation);
      } else if (const auto* membership = std::get_if<Membership>(&atom)) {
        const auto& [word, language] = *membership;
        table_->meter.charge(cost_of_word + word.size());
        goal.memberships.push_back(
            {word, is_negated ? table_->languages.complement(language) : language});
      } else if (const auto* constraint = std::get_if<Constraint>(&atom)) {
        table_->meter.charge(constraint->term.size());
        if (!is_negated) {
          goal.constraints.push_back(*constraint);
        } else if (!constraint->is_equality) {
          goal.constraints.push_back({-constraint->term - 1});
        }
      }
    }
    return goal;
  }

  /// All atoms, by their numbers.
  Goal atoms() const {
    Literals all;
    while (all.size() < nodes_.size()) {
      all.push_back({all.size()});
    }
    return goal_of(all);
  }

  /// The place of the first of `roots` that the atoms in the goal of `literals` do not make true.
  /// A literal that adds nothing to the goal is not known to hold in the goal's solutions.
  std::optional<std::size_t> first_not_implied(const Literals& literals,
                                               const Literals& roots) const {
    std::vector<std::array<bool, 2>> known(nodes_.size());  // to be true, and to be false
    for (const auto& [node, is_negated] : literals) {
      const auto& [atom, parts] = nodes_[node];
      known[node][is_negated] =
          !std::holds_alternative<std::monostate>(atom) && (!is_negated || parts.empty());
    }
    const auto is_true = [&](Literal literal) { return known[literal.node][literal.is_negated]; };
    const auto is_false = [&](Literal literal) { return is_true(!literal); };
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      const Literals& parts = nodes_[node].parts;
      table_->meter.charge(1 + parts.size());
      if (std::any_of(parts.begin(), parts.end(), is_false)) {
        known[node][1] = true;
      } else if (!parts.empty() && std::all_of(parts.begin(), parts.end(), is_true)) {
        known[node][0] = true;
      }
    }
    table_->meter.charge(roots.size());
    const auto open = std::find_if_not(roots.begin(), roots.end(), is_true);
    return open == roots.end() ? std::nullopt : std::optional(open - roots.begin());
  }

 private:
  WordTable* table_;
  std::vector<Node> nodes_;
  std::map<std::size_t, Word> relators_;
};

}  // namespace checker
