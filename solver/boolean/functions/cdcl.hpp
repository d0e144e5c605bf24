// Conflict-driven clause learning, with the decisions left to the caller. CaDiCaL 1.5 cannot be
// told of a conflict before its model is complete, and here most conflicts are in the arithmetic.
#pragma once

#include "boolean/sat_solver.hpp"
#include "proof/step.hpp"

namespace wordeq::functions {

class Cdcl {
 public:
  explicit Cdcl(Budget& budget) : budget_(budget), variables_(1), watchers_(2) {}

  Literal new_variable();
  /// May be called at any time, and takes effect in `propagate`. Returns the clause's number.
  std::size_t add(Clause clause);

  /// Propagates, and learns from conflicts, until there is neither. False if the clauses have no
  /// model.
  bool propagate();
  void decide(Literal literal);
  void restart() { go_back_to(0); }

  bool is_true(Literal literal) const { return of(literal).value == literal; }
  bool is_open(Literal literal) const { return of(literal).value == 0; }
  bool is_fixed(Literal literal) const { return is_true(literal) && of(literal).level == 0; }
  /// True if that was the latest value of its variable.
  bool was_true(Literal literal) const { return of(literal).latest == literal; }

  const std::vector<Literal>& trail() const { return trail_; }
  /// How much of the trail has stayed as it was since the last call.
  std::size_t take_stable_size();
  std::size_t conflicts() const { return conflicts_; }

  /// Once `propagate` has failed: for each number of a clause, whether the refutation uses it.
  std::vector<bool> core() const;

 private:
  static constexpr std::size_t decided = SIZE_MAX;

  struct Entry {
    Clause literals;               ///< the first two are watched
    Indices causes{};              ///< of a learned clause
    std::vector<Literal> fixed{};  ///< the variables at level 0 that were left out of it
  };
  struct Variable {
    Literal value = 0;
    Literal latest = 0;
    std::size_t level = 0;
    std::size_t reason = decided;
    bool is_seen = false;
  };
  struct Watcher {
    std::size_t clause;
    Literal blocker;  ///< while it is true, the clause need not be looked at
  };

  Variable& of(Literal literal) { return variables_[std::abs(literal)]; }
  const Variable& of(Literal literal) const { return variables_[std::abs(literal)]; }
  std::vector<Watcher>& watchers(Literal literal) {
    return watchers_[2 * std::size_t(std::abs(literal)) + (literal < 0 ? 1 : 0)];
  }

  void assign(Literal literal, std::size_t reason);
  void go_back_to(std::size_t level);
  /// These return a clause that is false, if they meet one.
  std::optional<std::size_t> attach(std::size_t id);
  std::optional<std::size_t> visit_watchers(Literal falsified);
  void learn_from(std::size_t conflict);
  void drop_implied(Entry& learned);

  Budget& budget_;
  std::vector<Entry> clauses_;
  std::vector<Variable> variables_;
  std::vector<std::vector<Watcher>> watchers_;
  std::vector<Literal> trail_;
  Indices level_starts_;
  Indices unattached_;
  std::size_t propagated_ = 0;
  std::size_t stable_size_ = 0;
  std::size_t conflicts_ = 0;
  std::optional<std::size_t> false_clause_;  ///< at level 0
};

}  // namespace wordeq::functions
