// One application of a rule: the goal, the certificate's arguments, and the side conditions.
#pragma once

#include "core/goal.hpp"
#include "input/json.hpp"

namespace checker {

/// What a rule makes of a goal. Every solution of the goal gives a solution of some child that
/// weighs no more unless the child is a reset, and less if it is strict.
struct Child {
  Goal goal;
  bool is_strict = false;
  bool is_reset = false;
  bool is_lossy = false;  ///< it forgets an equation, or which letter was which
};

using Children = std::vector<Child>;

class Step {
 public:
  enum class Atom : std::uint8_t { equation, disequation, membership };

  Step(Json json, Goal parent, WordTable& words, std::span<const Language> languages = {},
       std::span<const Word> listed_powers = {})
      : arguments(json),
        goal(std::move(parent)),
        table(words),
        automata(languages),
        powers(listed_powers),
        proofs_(json.list("proofs")) {}

  Equation& equation() { return arguments["equation"].pick(goal.equations); }
  Equation& disequation() { return arguments["disequation"].pick(goal.disequations); }
  Membership& membership() { return arguments["membership"].pick(goal.memberships); }
  /// The kind of the one atom that the arguments name.
  Atom atom() const;
  /// That atom, which must be an equation or a disequation.
  Equation& sides() { return atom() == Atom::disequation ? disequation() : equation(); }
  /// That atom's "side".
  Word& word();
  /// That side in three parts: the first "from" items, the next "size", and the rest.
  std::array<Word, 3> parts();
  /// 0 for the left side, 1 for the right.
  std::size_t side() const { return arguments["side"].index(2); }
  /// True if the argument "end" is "back", false if it is "front".
  bool is_at_back() const;

  /// True if the optional argument `key` is true.
  bool is_set(std::string_view key) const {
    return arguments.find(key) && arguments[key].boolean();
  }

  /// For each index below `count`, whether it is in the optional list `key`.
  std::vector<bool> listed(std::string_view key, std::size_t count) const;

  void require(bool condition, const char* cause) const { arguments.require(condition, cause); }

  /// Requires that every solution of the goal has `term >= 0`. Unless that is evident, the next of
  /// the step's proofs must refute `term <= -1`.
  void prove_nonnegative(const Term& term, const char* claim);
  void prove(const Constraint& constraint, const char* claim);
  /// Requires that the next of the step's proofs refutes the goal with these facts.
  void refute(std::vector<Constraint> facts, const char* claim);
  /// Returns only if `proof` shows that no solution of the goal satisfies all of `facts`, which it
  /// leaves as it found them.
  void check_witness(Json proof, std::vector<Constraint>& facts) const;
  Constraint equally_long(const Equation& sides) const {
    return {table.length(sides[0]) - table.length(sides[1]), true};
  }

  /// The goal with one variable replaced.
  Goal with_word(Variable variable, const Word& value);
  Goal with_number(Variable variable, const Term& value);

  /// The goal, as the rule has changed it, as the only child.
  Children only_child(bool is_strict = false, bool is_lossy = false);
  /// So many children, each with the goal as it is now.
  Children copies(std::size_t count);

  Json arguments;
  Goal goal;
  WordTable& table;
  std::span<const Language> automata;  ///< those that the claim lists
  std::span<const Word> powers;        ///< likewise

 private:
  std::vector<Json> proofs_;
  std::size_t proofs_used_ = 0;
};

}  // namespace checker
