// What the solver is asked.
#pragma once

#include <string>
#include <variant>

#include "words/substitution.hpp"

namespace wordeq {

struct Membership {
  Word word;
  Language language{};

  bool operator==(const Membership&) const = default;
};

/// A conjunction of atoms.
struct Goal {
  std::vector<Equation> equations;
  std::vector<Constraint> constraints;
  std::vector<Equation> disequations{};
  std::vector<Membership> memberships{};
  /// No atoms: the problem's words in terms of this goal's unknowns, while solutions are listed.
  std::optional<std::vector<Word>> values{};

  /// True if there are only equations and constraints.
  bool is_plain() const { return disequations.empty() && memberships.empty(); }
  /// Calls `visit` with each side of an equation or disequation, the word of each membership, and
  /// each value.
  template <typename Visit>
  void for_each_word(const Visit& visit) const {
    visit_words(*this, visit);
  }
  template <typename Change>
  void change_each_word(const Change& change) {
    visit_words(*this, change);
  }

  void apply(Substitution& substitution);
  Unknowns unknowns_in_equations(const Store& store) const;
  Unknowns unknowns_in_words(const Store& store) const;
  Unknowns unknowns(const Store& store) const;
  /// The number of symbols in the words.
  std::size_t size() const;
  /// The cost of a pass over the goal, in units of work.
  std::size_t cost() const;

 private:
  template <typename Self, typename Visit>
  static void visit_words(Self& goal, const Visit& visit) {
    for (auto* pairs : {&goal.equations, &goal.disequations}) {
      for (auto& sides : *pairs) {
        visit(sides[0]);
        visit(sides[1]);
      }
    }
    for (auto& membership : goal.memberships) {
      visit(membership.word);
    }
    for (std::size_t i = 0; goal.values && i < goal.values->size(); ++i) {
      visit((*goal.values)[i]);
    }
  }
};

/// The number of a formula's node, counted from 1. It is negative for the node's negation.
using Literal = int;

/// Assertions with Boolean structure, numbered as docs/certificates.md says.
struct Formula {
  /// An atom, or the conjunction of its parts. An equality of integers is both.
  struct Node {
    std::variant<std::monostate, Equation, Membership, Constraint> atom;
    std::vector<Literal> parts{};
  };

  const Node& operator[](Literal literal) const {
    return nodes[std::size_t(std::abs(literal)) - 1];
  }
  /// True if the literal can be written as an atom of a goal.
  bool is_atom(Literal literal) const;
  /// The conjunction of those literals that are atoms.
  Goal goal_of(std::span<const Literal> literals, Languages& languages) const;

  std::vector<Node> nodes;  ///< each after its parts
  std::vector<Literal> assertions;
};

struct Declaration {
  enum class Role : std::uint8_t {
    plain,
    boolean,  ///< an integer that is at least 1 for true
    helper,   ///< stands for a term such as `ite`; not shown to the user
  };

  std::string name;
  Unknown unknown;
  Role role = Role::plain;
};

/// The words and languages of a problem belong to the Store that it was read into.
struct Problem {
  std::vector<Declaration> declarations;
  /// The atoms that are asserted outright.
  Goal goal;
  /// All the assertions, if they say more than the goal.
  std::optional<Formula> formula{};
};

enum class Relation { less, at_most, equal, at_least, greater };

Constraint relate(const Term& left, Relation relation, const Term& right);

}  // namespace wordeq
