// The Boolean and arithmetic part of a formula. Nodes that say the same share one variable. An atom
// about words is tied by lemmas to what it says of lengths, and is otherwise left to the caller.
#pragma once

#include <deque>

#include "boolean/functions/cdcl.hpp"
#include "boolean/functions/letter_sets.hpp"
#include "boolean/functions/tableau.hpp"

namespace wordeq::functions {

class Skeleton {
 public:
  static constexpr Literal truth = 1;

  /// What is known about the node of a variable.
  struct Meaning {
    Unknowns unknowns{};
    /// For a bound, which says that the column is at least `least`.
    std::optional<Column> column{};
    Integer least{};
    /// The words of an atom without their names, unless they are too long. If one side is a short
    /// constant, it comes last.
    std::vector<Word> words{};
    /// What the negation and the atom say about the first word, if that is a small automaton.
    std::array<const Profile*, 2> profiles{};
  };

  Skeleton(Store& store, Budget& budget);

  /// Takes in the nodes that the formula has gained.
  void extend(const Formula& formula);
  /// For a literal of that formula.
  Literal image(Literal literal) const {
    return literal > 0 ? images_[literal] : -images_[-literal];
  }
  Literal at_least_zero(Term term);
  /// A variable that means nothing.
  Literal new_guard() { return add_node({Constraint{0}}); }

  /// The literals cannot all hold. They must be provably so if the refutation uses that.
  void add_lemma(const Cube& cube);
  /// Propagates until the true bounds have a rational solution. False if that ends in a refutation.
  bool settle();
  /// After a refutation.
  std::vector<Cube> used_lemmas() const;

  /// The node of each variable.
  const Formula& formula() const { return nodes_; }
  const Meaning& meaning(Literal literal) const { return meanings_[std::abs(literal)]; }
  bool is_about_words(Literal literal) const {
    return nodes_[literal].parts.empty() &&
           !std::holds_alternative<Constraint>(nodes_[literal].atom);
  }
  /// How far a bound holds at the present values. It is false if this is negative.
  Integer slack(Literal bound) const;
  /// The size of the trail that the latest `settle` left as it was.
  std::size_t stable_size() const { return stable_size_; }

  Cdcl& solver() { return solver_; }
  const Cdcl& solver() const { return solver_; }
  Tableau& tableau() { return tableau_; }
  LetterSets& sets() { return sets_; }

 private:
  Literal add_node(Formula::Node node);
  Literal add_conjunction(std::vector<Literal> parts);
  Literal add_equation(const Equation& sides);
  Literal add_membership(const Membership& membership);
  const Profile* profile_of(Language language);
  void bound_length(Literal literal, const Word& word);
  std::optional<Cube> assert_bounds();

  Store& store_;
  Budget& budget_;
  Cdcl solver_;
  Tableau tableau_;
  LetterSets sets_;
  Formula nodes_;
  std::deque<Meaning> meanings_;
  std::vector<Literal> images_{0};
  std::map<std::vector<Literal>, Literal> conjunctions_;
  std::map<Equation, Literal> equations_;
  std::map<std::pair<Word, Language>, Literal> memberships_;
  std::unordered_map<Column, std::map<Integer, Literal>> bounds_;
  std::map<Language, Profile> profiles_;
  std::vector<std::pair<std::size_t, Cube>> lemmas_;  ///< with the numbers of their clauses
  std::size_t asserted_ = 0;                          ///< of the trail
  std::size_t stable_size_ = 0;
};

/// The word with its powers spelled out, unless that is too long.
std::optional<Word> without_names(const Word& word, const Store& store);

}  // namespace wordeq::functions
