// One application of a rule: the goal, the certificate's arguments, and the side conditions.
#pragma once

#include "core/goal.hpp"
#include "goal_log.hpp"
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

  /// The table goes by the goal's involution from here on.
  Step(Json json, Goal parent, WordTable& words, std::span<const Language> languages = {},
       std::span<const Word> listed_powers = {})
      : arguments(json),
        goal(std::move(parent)),
        table(words),
        automata(languages),
        powers(listed_powers),
        proofs_(json.list("proofs")) {
    table.use(goal.new_letters);
  }

  Equation& equation() { return arguments["equation"].pick(goal.equations); }
  Equation& disequation() { return arguments["disequation"].pick(goal.disequations); }
  Membership& membership() { return arguments["membership"].pick(goal.memberships); }

  /// The kind of the one atom that the arguments name.
  Atom atom() const {
    const bool is_disequation = arguments.find("disequation").has_value();
    const bool is_membership = arguments.find("membership").has_value();
    require(arguments.find("equation") ? !is_disequation && !is_membership
                                       : is_disequation != is_membership,
            "expected exactly one of equation, disequation and membership");
    return is_membership ? Atom::membership : is_disequation ? Atom::disequation : Atom::equation;
  }

  /// That atom, which must be an equation or a disequation.
  Equation& sides() { return atom() == Atom::disequation ? disequation() : equation(); }

  /// That atom's "side".
  Word& word() {
    if (atom() != Atom::membership) {
      return sides().at(side());
    }
    require(side() == 0, "a membership has only side 0");
    return membership().word;
  }

  /// That side in three parts: the first "from" items, the next "size", and the rest.
  std::array<Word, 3> parts() {
    const Word& whole = word();
    table.meter.charge(whole.size());
    const std::size_t from = arguments["from"].index(whole.size() + 1);
    const std::size_t to = from + arguments["size"].index(whole.size() - from + 1);
    return {slice(whole, 0, from), slice(whole, from, to), slice(whole, to, whole.size())};
  }

  /// 0 for the left side, 1 for the right.
  std::size_t side() const { return arguments["side"].index(2); }

  /// True if the argument "end" is "back", false if it is "front".
  bool is_at_back() const {
    const Json end = arguments["end"];
    end.require(end.string() == "front" || end.string() == "back", "expected front or back");
    return end.string() == "back";
  }

  /// True if the optional argument `key` is true.
  bool is_set(std::string_view key) const {
    return arguments.find(key) && arguments[key].boolean();
  }

  /// For each index below `count`, whether it is in the optional list `key`.
  std::vector<bool> listed(std::string_view key, std::size_t count) const {
    std::vector<bool> is_listed(count);
    table.meter.charge(count);
    for (const Json index : arguments.list(key)) {
      table.meter.charge(1);
      is_listed[index.index(count)] = true;
    }
    return is_listed;
  }

  /// Removes the atoms whose indices are in that list, and returns them.
  template <typename Element>
  std::vector<Element> remove_listed(std::vector<Element>& atoms, std::string_view key) const {
    const std::vector<bool> is_listed = listed(key, atoms.size());
    std::vector<Element> kept;
    std::vector<Element> removed;
    for (std::size_t i = 0; i < atoms.size(); ++i) {
      (is_listed[i] ? removed : kept).push_back(std::move(atoms[i]));
    }
    atoms = std::move(kept);
    return removed;
  }

  void require(bool condition, const char* cause) const { arguments.require(condition, cause); }

  /// Requires that every solution of the goal has `term >= 0`. Unless that is evident, the next of
  /// the step's proofs must refute `term <= -1`.
  void prove_nonnegative(const Term& term, const char* claim) {
    if (!term.is_evident()) {
      refute({{-term - 1}}, claim);
    }
  }

  void prove(const Constraint& constraint, const char* claim) {
    prove_nonnegative(constraint.term, claim);
    if (constraint.is_equality) {
      prove_nonnegative(-constraint.term, claim);
    }
  }

  /// Requires that the next of the step's proofs refutes the goal with these facts.
  void refute(std::vector<Constraint> facts, const char* claim) {
    arguments.require(proofs_used_ < proofs_.size(), "there is no proof that ", claim);
    check_witness(proofs_[proofs_used_++], facts);
  }

  /// Returns only if `proof` shows that no solution of the goal satisfies all of `facts`, which it
  /// leaves as it found them. It is in diophantine.cpp.
  void check_witness(Json proof, std::vector<Constraint>& facts) const;

  Constraint equally_long(const Equation& sides) const {
    return {table.length(sides[0]) - table.length(sides[1]), true};
  }

  /// The goal with `value` for the item, which is X or ~X, and ~value for the other of the two. No
  /// rule looks at how the goal's values are written. Abridging keeps them short along a chain.
  Goal with_word(Item item, const Word& value) {
    if (table.log != nullptr) {
      table.log->substitution(item, value);
    }
    Substitution substitution(table);
    substitution.set_word(item.variable(), item.is_mirror() ? table.mirrored(value) : value);
    Goal result = goal.substituted(substitution);
    if (result.values) {
      for (Word& each : *result.values) {
        each = table.abridged(each);
      }
    }
    return result;
  }

  Goal with_number(Variable variable, const Term& value) {
    Substitution substitution(table);
    substitution.set_number(variable, value);
    return goal.substituted(substitution);
  }

  /// The goal, as the rule has changed it, as the only child.
  Children only_child(bool is_strict = false, bool is_lossy = false) {
    Children children;
    children.push_back({std::move(goal), is_strict, false, is_lossy});
    return children;
  }

  /// So many children, each with the goal as it is now.
  Children copies(std::size_t count) {
    Children children;
    while (children.size() < count) {
      table.meter.charge(goal.size());
      children.push_back({goal});
    }
    return children;
  }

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
