// What the searches for short solutions share: a simplified goal with every power spelled out.
#pragma once

#include "engines/engine.hpp"

namespace wordeq {

class BoundedEngine : public Engine {
 public:
  using Engine::Engine;

 protected:
  /// No search considers longer values.
  static constexpr std::int64_t longest_value = std::int64_t{1} << 20U;

  struct Variable {
    Unknown unknown;
    std::int64_t shortest = 0;
    std::int64_t longest = longest_value;
    const Lengths* lengths = nullptr;  ///< those of its language, if they are known
  };

  /// Searches until the budget has reached `limit`. Returns a value for each of `variables()`, with
  /// lengths that `lengths_allowed` has just accepted.
  virtual std::optional<std::vector<Word>> search(std::uint64_t limit) = 0;

  const Goal& goal() const { return goal_; }
  /// The goal's equations and, if it has a ~X, their mirror images. A search takes ~X for another
  /// variable of the same length.
  const std::vector<Equation>& equations() const { return equations_; }
  bool has_mirrors() const { return has_mirrors_; }
  /// False if a solution of `equations()` and the constraints is one of the goal.
  bool needs_filling() const { return has_mirrors_ || !goal_.is_plain(); }
  /// Those in the words, with bounds that the arithmetic implies.
  const std::vector<Variable>& variables() const { return variables_; }
  std::size_t index_of(Symbol variable) const;
  /// The letters of the equations. A solution of those needs no others: any other can be replaced
  /// by one of these. There is at least one.
  const Word& alphabet() const { return alphabet_; }

  /// A bound on a variable's length that takes part in a contradiction.
  struct Blame {
    std::size_t variable;
    bool is_too_long;
  };
  /// True if the constraints can hold with these lengths. Otherwise `blamed` says why not.
  bool lengths_allowed(const std::vector<std::int64_t>& lengths, std::vector<Blame>& blamed);

  /// Values of these lengths that satisfy all equations, memberships and disequations, if a search
  /// of limited size finds some.
  std::optional<std::vector<Word>> values_of_lengths(const std::vector<std::int64_t>& lengths);
  /// False if the variable's language is known to have no word of this length.
  bool may_have_length(std::size_t variable, std::int64_t length) const {
    return variables_[variable].lengths == nullptr ||
           variables_[variable].lengths->contains(length);
  }

 private:
  Finding work(std::uint64_t limit) final;
  void find_lengths();
  void prepare(Derivation& derivation);

  Trace opening_{Trace::Purpose::solution};
  bool is_prepared_ = false;
  Goal goal_;
  bool has_mirrors_ = false;
  std::vector<Equation> equations_;
  std::vector<Variable> variables_;
  Word alphabet_;
  Point numbers_;
};

}  // namespace wordeq
