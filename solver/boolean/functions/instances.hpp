// The problem's formula, and the instances that extend it. A call is defined as soon as it is made,
// unless its definition calls the same function again. The rest is added where a model is wrong.
#pragma once

#include <set>

#include "boolean/functions/relevance.hpp"
#include "boolean/values.hpp"
#include "problem/facts.hpp"

namespace wordeq::functions {

class Instances {
 public:
  /// For a text, a pattern and a position at which it occurs, a term with that value.
  using Placer = std::function<Term(const Word&, const Word&, const Integer&)>;

  Instances(const Problem& problem, Store& store, const Stop& stop, Skeleton& skeleton,
            Relevance& relevance);

  /// Each of these returns false if there is nothing new.

  /// The instance is about the code of its first argument.
  bool add_about_code(const Instance& instance);
  /// The literal is a disequation, or says that a word has some factor.
  bool add_witness(Literal literal);
  /// Adds instances against the values of those unknowns that are not what their calls give.
  bool refine(Solution& model, std::span<const Unknown> unknowns, const Placer& place_of);

  /// Null unless the unknown is a result.
  const Call* call_of(Unknown unknown) const;
  /// A literal of the formula for a bound of the skeleton that has none.
  Literal add_split(const Term& term);

  const Formula& formula() const { return formula_; }
  const std::vector<Instance>& list() const { return list_; }

 private:
  /// Returns the assertion.
  Literal append(const Instance& instance);
  template <typename Trigger>
  bool add(Instance instance, Trigger trigger);
  void define_new_calls();
  void define(Unknown result, const Call& call);
  bool correct(Unknown result, const Call& call, Solution& model, const Placer& place_of);
  bool guess_operand(Unknown result, std::string_view fact, Evaluator& evaluator);
  bool correct_replacement(Unknown result, const Call& call, Solution& model);
  bool correct_value(Unknown result, const Word& word, const Solution& model);
  bool correct_digits(Unknown result, const Term& number, const Solution& model);
  bool add_congruences(const std::vector<std::pair<Unknown, Constant>>& operands, Solution& model);

  Context context_;
  Skeleton& skeleton_;
  Relevance& relevance_;
  Formula formula_;
  std::vector<Instance> list_;
  std::unordered_multimap<Hash, std::size_t> by_hash_;
  std::deque<std::pair<Unknown, Call>> calls_;
  std::unordered_map<std::uint32_t, const Call*> by_result_;
  std::set<Unknown> unguessed_;
  std::set<Word> unfolded_;  ///< the witnesses for all digits but the last
  std::size_t helpers_seen_ = 0;
};

}  // namespace wordeq::functions
