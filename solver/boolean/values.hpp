// The values of terms and formulas under a solution.
#pragma once

#include "problem/evaluation.hpp"
#include "problem/smtlib.hpp"
#include "proof/solution.hpp"

namespace wordeq {

class Evaluator {
 public:
  /// The terms belong to `source`. The solution and the values belong to `store`, which may be the
  /// same one. A FormulaId is a literal of `formula`.
  Evaluator(const Formula& formula, const Store& source, Solution& solution, Store& store,
            Budget& budget)
      : formula_(formula), source_(source), solution_(solution), store_(store), budget_(budget) {}

  /// Sets the helper's value in the solution, which has those that it needs.
  void define(const Helper& helper);
  Constant of(const Value& term);
  Constant of(const Call& call);
  /// Only the nodes below the literal are looked at: others may need helpers that come later.
  bool holds(Literal literal);

 private:
  Word of_word(const Word& word);
  bool holds(const Formula::Node& node);

  const Formula& formula_;
  const Store& source_;
  Solution& solution_;
  Store& store_;
  Budget& budget_;
  std::map<Symbol, Symbol> adopted_;
  std::vector<std::optional<bool>> values_;  ///< by node
};

/// The terms belong to `source`. The solution and the values belong to `store`. Throws Stopped.
std::vector<Constant> values_of(const command::GetValue& request, const Store& source,
                                Solution solution, Store& store, const Stop& stop);

}  // namespace wordeq
