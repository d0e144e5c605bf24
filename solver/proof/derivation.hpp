// A goal, and the rules of the calculus (docs/rules.md) that act on it. Each rule changes the goal
// exactly as the checker will, and records itself if there is a trace.
//
// The caller makes sure that a rule applies. The arithmetic side conditions are proved when a
// refutation is recorded; one that cannot be proved ends the engine with GaveUp.
#pragma once

#include <memory>

#include "arithmetic/integer_system.hpp"
#include "problem/problem.hpp"
#include "proof/step.hpp"

namespace wordeq {

/// What all the derivations of one engine share.
struct Workspace {
  Workspace(Store words, const Stop& stop) : store(std::move(words)), budget(stop) {}

  Store store;
  Budget budget;
};

/// One end of one side of an equation.
struct Site {
  std::size_t equation = 0;
  std::size_t side = 0;
  End end = End::front;
};

/// `size` symbols of one side. The last number of `path` is their place; each earlier one enters
/// the base of a power.
struct Stretch {
  std::size_t equation = 0;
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
  std::optional<Unknown> variable;
  Word value;
  std::vector<Constraint> constraints;
  bool is_strict = false;
};

using Cases = std::vector<Case>;

class Derivation {
 public:
  Derivation(Workspace& workspace, Goal goal, Trace* trace = nullptr)
      : workspace_(workspace), goal_(std::move(goal)), trace_(trace) {}

  const Goal& goal() const { return goal_; }
  Goal take_goal() { return std::move(goal_); }
  const Equation& equation(std::size_t index) const { return goal_.equations[index]; }
  Workspace& workspace() const { return workspace_; }
  Store& store() const { return workspace_.store; }
  /// True once a step has made the solutions lighter.
  bool is_strict() const { return is_strict_; }
  /// True if the steps are recorded for a refutation.
  bool is_proving() const {
    return trace_ != nullptr && trace_->purpose == Trace::Purpose::refutation;
  }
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
  void cancel(std::size_t equation);
  void clash(std::size_t equation, End end);
  void define(std::size_t equation, std::size_t side);
  void erase(Unknown variable);
  void cut(std::size_t equation, std::size_t left, std::size_t right);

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

  // counting_rules.cpp
  void count_letters(const Word& letters, const Indices& equations);
  void count_pattern(const Word& pattern, const Indices& equations, const Unknowns& nonempty);

  // arithmetic_rules.cpp
  void refute_arithmetic();
  Cases split(const Term& term);
  void derive(Constraint constraint);
  void assign(Unknown unknown, const Term& value);
  void shift(Unknown exponent, const Term& amount);

  // structure_rules.cpp
  /// Both lists are ascending.
  void drop(const Indices& equations, const Indices& constraints);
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
  IntegerSystem& prover();
  std::unique_ptr<IntegerSystem> build_arithmetic(std::size_t effort, bool explains) const;

  void substitute(Unknown variable, const Word& value);
  void substitute_number(Unknown unknown, const Term& value);
  void add_constraint(Constraint constraint);
  void replace(const Stretch& stretch, WordView replacement);

  Workspace& workspace_;
  Goal goal_;
  Trace* trace_;
  bool is_strict_ = false;
  std::size_t steps_ = 0;
  std::unique_ptr<IntegerSystem> arithmetic_;
  std::unique_ptr<IntegerSystem> prover_;  ///< separate, so that a trace changes no decision
};

/// The indices below `count` that are not kept, as `drop` takes them. `kept` is ascending.
Indices all_but(const Indices& kept, std::size_t count);

/// The symbols that `root` points to.
WordView root_of(WordView stretch, Root root, const Store& store);
/// The t with `word = root^t`, if the word is made of copies of the root and of powers of such.
std::optional<Term> copies_of(WordView root, WordView word, Store& store);

}  // namespace wordeq
