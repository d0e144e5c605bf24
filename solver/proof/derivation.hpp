// A goal, and the rules of the calculus (docs/rules.md) that act on it. Each rule changes the goal
// exactly as the checker will, and records itself if there is a trace.
//
// The caller makes sure that a rule applies. The arithmetic side conditions are proved when a
// refutation is recorded; one that cannot be proved ends the engine with GaveUp.
#pragma once

#include <memory>

#include "arithmetic/integer_system.hpp"
#include "automata/shape.hpp"
#include "problem/problem.hpp"
#include "proof/joints.hpp"
#include "proof/step.hpp"
#include "words/factors.hpp"

namespace wordeq {

/// What all the derivations of one engine share.
struct Workspace {
  Workspace(Store words, const Stop& stop) : store(std::move(words)), budget(stop) {}

  Store store;
  Budget budget;
  FactorSearches factors;
};

/// One end of one side of an atom. A membership has only side 0.
struct Site {
  Atom atom;
  std::size_t side = 0;
  End end = End::front;
};

/// `size` symbols of one side. The last number of `path` is their place; each earlier one enters
/// the base of a power.
struct Stretch {
  Atom atom;
  std::size_t side = 0;
  Indices path;
  std::size_t size = 1;
};

/// The first `size` symbols of a stretch, after entering its first symbol `depth` times.
struct Root {
  std::size_t depth = 0;
  std::size_t size = 1;
};

/// One case of a rule with several.
struct Case {
  std::optional<Unknown> variable{};
  Word value{};
  std::vector<Constraint> constraints{};
  bool is_strict = false;

  /// What the rules for disequations and memberships do besides.
  struct More {
    std::vector<Equation> equations{};
    std::vector<Equation> disequations{};
    std::vector<Membership> memberships{};
    /// A disequation that goes, or that the first new one replaces if `is_replaced`.
    std::optional<std::size_t> disequation{};
    bool is_replaced = false;
    bool is_reset = false;
    /// A membership that says nothing more in this case. It is dropped by a step of its own.
    std::optional<std::size_t> spent_membership{};
    /// A variable that takes the place of its mirror image.
    std::optional<Unknown> palindrome{};
  };
  std::shared_ptr<More> more{};

  bool is_reset() const { return more && more->is_reset; }
};

using Cases = std::vector<Case>;

/// The maximal chains that `compress` replaces, each with its mirror image.
struct Blocks {
  Symbol letter;                ///< that they start with
  std::vector<Term> lengths{};  ///< of the runs that are replaced; all have one value
  std::vector<Term>
      others{};  ///< of the other runs, unless they differ from the first by a constant
  /// That value is `first + step * k` for some natural k.
  Integer first = 1;
  Integer step = 1;
};

class WordEditor;

class Derivation {
 public:
  Derivation(Workspace& workspace, Goal goal, Trace* trace = nullptr)
      : workspace_(workspace), goal_(std::move(goal)), trace_(trace) {}

  const Goal& goal() const { return goal_; }
  Goal take_goal() { return std::move(goal_); }
  /// The sides of an equation or a disequation.
  const Equation& equation(Atom atom) const {
    return (atom.is_equation() ? goal_.equations : goal_.disequations)[atom.index];
  }
  const Word& side(Atom atom, std::size_t side) const {
    return atom.kind == Atom::Kind::membership ? goal_.memberships[atom.index].word
                                               : equation(atom).at(side);
  }
  Workspace& workspace() const { return workspace_; }
  Store& store() const { return workspace_.store; }
  /// True once a step has made the solutions lighter.
  bool is_strict() const { return is_strict_; }
  /// True if the steps are recorded for a refutation.
  bool is_proving() const {
    return trace_ != nullptr && trace_->purpose == Trace::Purpose::refutation;
  }
  /// True if the changes are recorded for a solution.
  bool is_solving() const { return trace_ != nullptr && !is_proving(); }
  /// The number of rules applied so far.
  std::size_t steps() const { return steps_; }

  /// The constraints together with the lengths of the equations. Valid until the next rule.
  IntegerSystem& arithmetic();
  /// True if `term >= 0` can be proved. For a goal with infeasible arithmetic, true only if
  /// evident.
  bool knows(const Term& term);

  /// Continues with one of the cases that a rule has returned for this goal.
  void enter(const Case& chosen);

  // word_rules.cpp
  void cancel(Atom atom);
  void clash(std::size_t equation, End end);
  /// With a variable that is known to be non-empty, the step can be made strict.
  void define(std::size_t equation, std::size_t side, bool is_strict = false);
  /// No variable that a site defines occurs on its other side, or in an earlier site's equation.
  void substitute(std::span<const Site> definitions);
  void erase(Unknown variable);
  void cut(std::size_t equation, std::size_t left, std::size_t right);

  // boundary_rules.cpp. A stretch lies in no power.
  /// In an equation. The only case is a reset, so this is a node's own rule.
  void name(const Stretch& stretch);
  /// The rule `replace`.
  void exchange(const Stretch& stretch, std::size_t by);
  /// Returns the fresh variable for the rest.
  Unknown divide(Unknown variable, const Term& length);

  // levi_rules.cpp
  Cases levi(const Site& site, std::size_t size);
  Cases overlap(const Site& site);
  Cases period(const Site& site, std::size_t size, Root root);

  // power_rules.cpp
  void regroup(const Stretch& stretch, Root root, const Pieces& pieces);
  /// Moves the power at the other end of the stretch to `end`.
  void rotate(const Stretch& stretch, End end);
  /// The word that holds the stretch.
  const Word& word_at(const Stretch& stretch) const;

  // long_word_rules.cpp. A stretch lies in no power.
  void rewrite(const Stretch& stretch, const Word& into);
  void absent(const Stretch& stretch);
  Cases prefixes(const Site& site, const Progressions& progressions);

  // recompression_rules.cpp
  /// Takes one letter from the variable, or all copies of one letter or two.
  Cases pop(Unknown variable, End end, const Word& letters, bool is_block);
  void compress(const Joints& joints, const Blocks& blocks, Symbol into);
  /// The store has these new letters, and the goal has not had them yet.
  void pair(char32_t first, std::size_t count);
  /// Where the goal has a mirror image, the map goes with the involution.
  void rename(const LetterMap& map);

  // counting_rules.cpp
  void count_letters(const Word& letters, const Indices& equations);
  void count_pattern(const Word& pattern, const Indices& equations, const Unknowns& nonempty);

  // disequation_rules.cpp
  void same(std::size_t disequation);
  Cases differ(std::size_t disequation);
  Cases commute(std::size_t disequation);

  // regular_rules.cpp
  /// The stretch lies in no power, and the languages are minimal. Without any, this refutes. Beside
  /// the atom, the condition must follow from the memberships in minimal languages.
  Cases regular(const Stretch& stretch, const std::vector<Language>& languages);
  void narrow(const Stretch& stretch, Language language) { enter(regular(stretch, {language})[0]); }
  /// Adds a minimal language for the membership's word, which follows from all that word's own.
  void merge(std::size_t membership, Language language);
  /// The condition follows from all memberships of that word, or from this one `alone`.
  Cases lengths(std::size_t membership, const Progressions& progressions, bool alone = false);
  void unfold(Unknown variable, const Shape& shape);

  // mirror_rules.cpp
  void mirror(std::size_t membership);
  void fold(std::size_t equation);
  Cases single(Unknown variable);
  /// The same rule, for the variable of an equation X = ~X.
  void single_by(std::size_t equation);

  // window_rules.cpp. The only case is a reset, so this is a node's own rule.
  void expose(const std::vector<Window>& windows);

  // arithmetic_rules.cpp
  void refute_arithmetic();
  void refute_arithmetic(const Witness& proof);
  Cases split(const Term& term);
  void derive(Constraint constraint);
  void assign(Unknown unknown, const Term& value);
  void shift(Unknown exponent, const Term& amount);

  // structure_rules.cpp
  void drop(const Selection& atoms);
  /// Both lists are ascending.
  void drop(const Indices& equations, const Indices& constraints) {
    drop(Selection{equations, constraints});
  }
  void drop_values();
  /// Ends a path of a graph of all solutions.
  void solved();
  /// Notes that a solution gives the variable this value, once its atoms have been dropped.
  void choose(Unknown variable, Word value);
  /// Drops constraints whose unknowns occur nowhere else. The arithmetic is feasible.
  void drop_system(const Indices& constraints);
  /// Drops all the constraints on an unknown that occurs in no equation. The other constraints must
  /// already imply that some value satisfies these.
  void drop_unknown(Unknown unknown, const Indices& constraints);
  /// True if this goal implies the renamed target. Only then is the link recorded.
  bool link(const Goal& target, const Renaming& renaming);

  /// The unknown of this kind that follows the last one in the goal.
  Unknown fresh(Unknown::Kind kind) const;

 private:
  /// Starts the record of a rule. The arguments alternate between names and values.
  template <typename... Arguments>
  void record(std::string_view rule, const Arguments&... arguments) {
    ++steps_;
    if (is_proving()) {
      trace_->steps.push_back({rule, {}, {}});
      prover_.reset();
      record_arguments(arguments...);
    }
  }
  void record_arguments() {}
  template <typename Value, typename... Rest>
  void record_arguments(const char* name, const Value& value, const Rest&... rest) {
    trace_->steps.back().arguments.emplace_back(name, value);
    record_arguments(rest...);
  }

  /// Side conditions of the rule being recorded. They come before the rule changes the goal.
  void require(const Term& nonnegative);
  void require(const Constraint& constraint);
  /// These two are called only while proving.
  void require_absurd(const std::vector<Constraint>& facts);
  void require_lengths(const Blocks& blocks);
  IntegerSystem& prover();
  std::unique_ptr<IntegerSystem> build_arithmetic(std::size_t effort, bool explains) const;

  /// Cases that were written as if ~X were a variable, as cases for X.
  void turn(Symbol variable, Cases& cases) const;
  Case own_mirror_image(Unknown variable);
  void record_compression(const Joints& joints, const Blocks& blocks, Symbol into);
  void substitute(Unknown variable, const Word& value);
  void substitute_number(Unknown unknown, const Term& value);
  void add_constraint(Constraint constraint);
  void enter(const Case::More& more);
  void edit_words(WordEditor editor, Change::Meanings meanings);
  Word& word_of(Atom atom, std::size_t side);
  void replace(const Stretch& stretch, WordView replacement);
  Cases cover(const Stretch& stretch, const std::vector<Language>& languages);
  void record_ignoring(const std::function<bool(std::size_t)>& is_ignored);
  bool implies(const Membership& wanted);

  Workspace& workspace_;
  Goal goal_;
  Trace* trace_;
  bool is_strict_ = false;
  std::size_t steps_ = 0;
  std::unique_ptr<IntegerSystem> arithmetic_;
  std::unique_ptr<IntegerSystem> prover_;  ///< separate, so that a trace changes no decision
};

/// Adds the lengths of the equations and the constraints, as the premises that a witness names.
void add_arithmetic(const Goal& goal, const Store& store, IntegerSystem& system);

/// The indices below `count` that are not kept, as `drop` takes them. `kept` is ascending.
Indices all_but(const Indices& kept, std::size_t count);
Selection all_but(const Selection& kept, const Goal& goal);

/// The symbols that `root` points to.
WordView root_of(WordView stretch, Root root, const Store& store);
/// The shortest root that the stretch is seen to be a power of.
Root shortest_root(WordView stretch, Store& store);
/// The t with `word = root^t`, if the word is made of copies of the root and of powers of such.
std::optional<Term> copies_of(WordView root, WordView word, Store& store);

}  // namespace wordeq
