// Everything that can be done to a goal without a case distinction. The result depends on the goal
// and the style alone, so that it comes out the same when it is run again with a trace.
#pragma once

#include "base/residue.hpp"
#include "proof/derivation.hpp"

namespace wordeq {

struct Style {
  /// Whether words are brought into the normal form that gathers repetitions into powers. Without
  /// it, simplification never makes a quadratic system longer.
  bool gathers_powers = true;
  /// The longest pattern that is counted.
  std::size_t longest_pattern = 2;
  /// Whether letters are counted over all equations at once, and together with the lengths.
  bool counts_jointly = false;
  /// How often the equations narrow their variables' languages in search of a contradiction.
  std::size_t narrowing_rounds = 1;
  /// Whether the narrowed languages stay when there is none, and their common ends are spelled out.
  /// Doing so at every goal would make the goals endless in number.
  bool keeps_narrowed = false;
  /// Whether memberships stay memberships, and are merged at any cost, so that they take finitely
  /// many forms. Otherwise one that only speaks of lengths becomes constraints.
  bool keeps_languages = false;
  /// Whether equations with one variable are dealt with in a few large steps, as long as they have
  /// a form that allows it (one_variable/bulk.hpp).
  bool works_in_bulk = false;
  /// Whether short atoms are rewritten by the other equations, where that lets more cancel.
  bool rewrites = false;
};

enum class Outcome { open, refuted };

/// If the outcome is `refuted`, the last rule applied was a contradiction. Otherwise the goal has
/// exactly the solutions that it had, up to the changes in the trace.
Outcome simplify(Derivation& derivation, const Style& style);

// The passes of simplify. Each has a file of its own.

/// Brings the words of an atom into the normal form for powers.
void normalise(Derivation& derivation, Atom atom, const Style& style);

/// True if the word is so long that the normal form leaves a name for it unspelled.
bool deserves_name(WordView word, const Store& store);

/// Removes redundant constraints, and turns those that fix or bound an unknown into substitutions.
/// True if the equations have changed.
bool tidy_constraints(Derivation& derivation);

/// Substitutes an unknown whose value the equalities fix. True if there was one.
bool substitute_fixed(Derivation& derivation);

/// Projects away an unknown that occurs in no equation. True if there was one.
bool project_unused(Derivation& derivation);
/// The same, even if no equation is left.
bool project_unwritten(Derivation& derivation);

/// Cuts equations where prefixes are known to be equally long. True if there was such a place.
bool cut_at_equal_lengths(Derivation& derivation);

/// The term's value at one pseudo-random point, modulo a prime.
Residue generic_value(const Term& term);

/// Cuts an equation inside a long constant, if the lengths fix such a place. True if they do.
bool cut_inside_power(Derivation& derivation);

/// Refutes an equation whose one side is a long constant that lacks a factor of the other side.
Outcome search_factors(Derivation& derivation);

/// Rewrites one atom by the other equations, so that more of it cancels. True if that was possible.
bool rewrite_by_equations(Derivation& derivation);

/// True for X = ~X.
bool is_palindrome_equation(const Equation& sides);

/// Folds a palindrome, or drops the mirror of a single letter if no letter is moved. True if it
/// did.
bool settle_mirrors(Derivation& derivation);

/// Cancels the ends of disequations, drops those that are bound to hold, and turns one with a
/// constant side into a membership.
Outcome settle_disequations(Derivation& derivation, const Style& style);

/// Applies some rules if the memberships are not in their normal form: each word has one, in a
/// minimal language; it has no constant at either end and is no single ~X; a variable with a
/// language of a simple form is replaced by that form, and one that occurs nowhere else is gone.
Outcome settle_memberships(Derivation& derivation, const Style& style);

/// Adds the least and greatest lengths of the variables' languages. If those are known, it tries
/// whether the periods of the lengths refute the goal.
Outcome bound_lengths(Derivation& derivation);

/// Compares the languages of the two sides of each equation.
Outcome narrow_languages(Derivation& derivation, const Style& style);

/// Counts letters and patterns. That refutes the goal, or adds constraints on exponents, or
/// neither.
Outcome count(Derivation& derivation, const Style& style);
/// The part of `count` that needs no arithmetic. It refutes the goal or leaves it alone.
Outcome count_at_a_glance(Derivation& derivation);

}  // namespace wordeq
