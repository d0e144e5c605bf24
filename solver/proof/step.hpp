// The record of one application of a rule, in the form that the certificate gives it.
#pragma once

#include <string_view>
#include <variant>

#include "arithmetic/witness.hpp"
#include "automata/recoding.hpp"
#include "words/store.hpp"

namespace wordeq {

using Indices = std::vector<std::size_t>;

/// Some atoms of a goal, by their places in its lists. Each list is ascending.
struct Selection {
  Indices equations{};
  Indices constraints{};
  Indices disequations{};
  Indices memberships{};
};

/// What `regroup` writes: a power of the root for each term, and the plain root for each gap.
using Pieces = std::vector<std::optional<Term>>;

/// For each unknown of a link's target, its image in the goal that links to it.
using Renaming = std::vector<std::pair<Unknown, Term>>;

/// An atom of a goal that has words. A plain number is an equation.
struct Atom {
  enum class Kind : std::uint8_t { equation, disequation, membership };

  Atom(std::size_t place = 0, Kind list = Kind::equation) : index(place), kind(list) {}
  static Atom disequation(std::size_t place) { return {place, Kind::disequation}; }
  static Atom membership(std::size_t place) { return {place, Kind::membership}; }

  bool is_equation() const { return kind == Kind::equation; }
  /// The name of the argument that points to it in a certificate.
  const char* key() const {
    return std::array{"equation", "disequation", "membership"}.at(static_cast<std::size_t>(kind));
  }

  std::size_t index;
  Kind kind;
};

/// Some letters in a row on each side of an atom, for `expose`.
struct Window {
  struct Side {
    Term start;
    /// For each letter, the index of the symbol that it lies in, unless that does not matter.
    std::vector<std::optional<std::size_t>> items;
  };

  Atom atom;
  std::vector<Side> sides;
};

/// For `quotient`: the code of a generator, and its permutation.
using LetterImage = std::pair<std::size_t, Indices>;

struct Step {
  using Argument =
      std::variant<std::size_t, End, Unknown, Term, Constraint, Indices, Word, Unknowns, Pieces,
                   Renaming, Witness, std::vector<Language>, Progressions, LetterMap, bool,
                   std::vector<Window>, Language, std::vector<Integer>, std::vector<LetterImage>,
                   std::vector<Equation>>;

  std::string_view rule;
  std::vector<std::pair<std::string_view, Argument>> arguments;
  /// One for each side condition that is not evident, in the order in which the rule states them.
  std::vector<Witness> proofs;
};

/// How to get the earlier value of an unknown from the values after a step.
struct Change {
  /// The unknown was projected away; any value within these constraints will do.
  using Bounds = std::vector<Constraint>;
  /// These constraints were dropped together with their unknowns, which may take these values.
  struct System {
    std::vector<Constraint> constraints;
    Term point;
  };
  /// No one unknown has changed, but each of these letters stands for a word, in all values.
  using Meanings = std::map<Symbol, Word>;

  Unknown unknown;
  std::variant<Word, Term, Bounds, Meanings, System> value;
  bool is_choice = false;  ///< other values would do as well
};

/// Searches run without a trace, and only the part that turns out to matter is run again with one.
struct Trace {
  enum class Purpose { refutation, solution };

  explicit Trace(Purpose wanted) : purpose(wanted) {}

  Purpose purpose;
  std::vector<Step> steps;      ///< kept for a refutation
  std::vector<Change> changes;  ///< kept for a solution
};

}  // namespace wordeq
