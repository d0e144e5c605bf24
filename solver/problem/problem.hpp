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
  bool has_mirrors(const Store& store) const;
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

/// What a problem about a free group has besides its reduction to the monoid.
struct Group {
  /// The helpers P, R and Q, numbered from `first`, with `left` = PR and `right` = ~R Q.
  struct Cancellation {
    Word left;
    Word right;
    Unknown first;
  };

  /// The letter of the first universal variable. The others follow in steps of two.
  static constexpr char32_t first_universal = 256;

  std::u32string generators;  ///< the universal variables come last
  std::vector<std::string> universals{};
  /// For each variable that is no helper, how many of the first generators it may have.
  std::map<Unknown, std::size_t> ranks{};
  std::vector<Cancellation> cancellations{};  ///< each after those that it needs
};

/// The number of a formula's node, counted from 1. It is negative for the node's negation.
using Literal = int;

/// Assertions with Boolean structure, numbered as docs/certificates.md says.
struct Formula {
  /// An atom, or the conjunction of its parts. An equality of integers is both.
  struct Node {
    std::variant<std::monostate, Equation, Membership, Constraint> atom;
    std::vector<Literal> parts{};
    std::optional<Word> relator{};  ///< of an equation in a group
  };

  const Node& operator[](Literal literal) const {
    return nodes[std::size_t(std::abs(literal)) - 1];
  }
  /// True if the literal can be written as an atom of a goal.
  bool is_atom(Literal literal) const;
  /// What is left of these literals once conjunctions are taken apart, each once and in order.
  std::vector<Literal> conjuncts(std::vector<Literal> literals) const;
  /// The conjunction of those literals that are atoms.
  Goal goal_of(std::span<const Literal> literals, Languages& languages) const;

  std::vector<Node> nodes;  ///< each after its parts
  std::vector<Literal> assertions;
  std::optional<Group> group{};
  /// If there are any: literals that the assertions state outright, and that are known to have no
  /// solution. A search then looks at these alone.
  std::vector<Literal> focus{};
};

/// A literal over all the nodes that have been built.
enum class FormulaId : Literal {};

inline FormulaId operator!(FormulaId formula) {
  return FormulaId{-static_cast<Literal>(formula)};
}

/// A term of sort String, Int, Bool or RegLan, in this order.
using Value = std::variant<Word, Term, FormulaId, Language>;

/// The functions of docs/functions.md that are no abbreviations.
enum class StringFunction : std::uint8_t {
  substr,
  contains,
  indexof,
  indexof_re,
  replace,
  replace_all,
  replace_re,
  replace_re_all,
  less,
  to_code,
  from_code,
  to_int,
  from_int,
};

struct Call {
  StringFunction function{};
  std::vector<Value> operands;

  const Word& word(std::size_t i) const { return std::get<Word>(operands[i]); }
  const Term& number(std::size_t i) const { return std::get<Term>(operands[i]); }
  Language language(std::size_t i) const { return std::get<Language>(operands[i]); }
};

/// How the value of a helper variable follows from those of earlier variables.
struct Helper {
  struct Choice {
    FormulaId condition{};
    Value then;
    Value otherwise;
  };
  struct Quotient {
    Term dividend;
    Integer divisor;
  };

  Unknown unknown;
  std::variant<Choice, Quotient, Call> definition;
  /// The places of the assertions that define it. The result of a call has none.
  std::vector<std::size_t> assertions{};
};

/// What a problem with calls of string functions has besides its formula.
struct Definitions {
  /// Each comes after those that it needs. A condition is a literal of the problem's formula.
  std::vector<Helper> helpers;
  std::size_t words_declared = 0;
  std::size_t integers_declared = 0;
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
  /// All the assertions, if they say more than the goal or are about a group.
  std::optional<Formula> formula{};
  /// Only if there are calls, and then there is a formula too.
  std::optional<Definitions> definitions{};
  /// Only if a membership has a parameter: how many integer variables have been given out. There
  /// is a formula then, and the goal is not solved.
  std::optional<std::size_t> parametric{};

  /// Null in a monoid.
  const Group* group() const { return formula && formula->group ? &*formula->group : nullptr; }
};

enum class Relation { less, at_most, equal, at_least, greater };

Constraint relate(const Term& left, Relation relation, const Term& right);

}  // namespace wordeq
