#include "engines/bounded/bounded.hpp"

#include <algorithm>

#include "engines/bounded/filling.hpp"

namespace wordeq {
namespace {

constexpr Style without_powers{false, 2, true};
constexpr std::size_t arithmetic_effort = 200;
constexpr std::size_t most_bounded_variables = 200;

/// The least value in [low, high] for which the monotone `holds` is true, or `high`.
template <typename Predicate>
std::int64_t first_where(std::int64_t low, std::int64_t high, const Predicate& holds) {
  for (std::int64_t step = 1; low < high; step *= 2) {
    const std::int64_t probe = std::min(low + step - 1, low + (high - low) / 2);
    if (holds(probe)) {
      high = probe;
    } else {
      low = probe + 1;
    }
  }
  return low;
}

}  // namespace

Finding BoundedEngine::work(std::uint64_t limit) {
  if (!is_prepared_) {
    opening_.changes.clear();
    Derivation root(workspace(), problem(), &opening_);
    const auto opening = [](Derivation& derivation) {
      return simplify(derivation, without_powers);
    };
    if (opening(root) == Outcome::refuted) {
      return refutation_by_simplifying(workspace(), problem(), opening);
    }
    prepare(root);
  }
  std::optional<std::vector<Word>> values = search(limit);
  if (!values) {
    return {};
  }
  Solution solution(numbers_, workspace().store);
  for (std::size_t i = 0; i < variables_.size(); ++i) {
    solution.set(variables_[i].unknown, std::move((*values)[i]), workspace().store);
  }
  solution.undo(opening_.changes, workspace());
  return solution;
}

void BoundedEngine::prepare(Derivation& derivation) {
  is_prepared_ = true;
  goal_ = derivation.goal();
  goal_.for_each_word([](const Word& word) {
    if (std::ranges::any_of(word, &Symbol::is_power)) {
      throw GaveUp("the problem's words are too long for a bounded search");
    }
  });
  Store& store = workspace().store;
  has_mirrors_ = goal_.has_mirrors(store);
  equations_ = goal_.equations;
  for (std::size_t i = 0; has_mirrors_ && i < goal_.equations.size(); ++i) {
    equations_.push_back({store.mirror(equations_[i][0]), store.mirror(equations_[i][1])});
  }
  for (const Equation& equation : equations_) {
    for (const Word& side : equation) {
      std::ranges::copy_if(side, std::back_inserter(alphabet_), &Symbol::is_letter);
    }
  }
  std::ranges::sort(alphabet_);
  alphabet_.erase(std::unique(alphabet_.begin(), alphabet_.end()), alphabet_.end());
  if (alphabet_.empty()) {
    alphabet_.push_back(Symbol::letter('a'));
  }
  const Unknowns unknowns = goal_.unknowns_in_words(store);
  for (const Unknown unknown : unknowns) {
    Variable& variable = variables_.emplace_back(Variable{unknown});
    if (unknowns.size() > most_bounded_variables) {
      continue;
    }
    const auto may_be_at_most = [&](std::int64_t n) {
      return !derivation.knows(Term(unknown) - (n + 1));
    };
    const auto is_at_most = [&](std::int64_t n) { return derivation.knows(n - Term(unknown)); };
    if (!may_be_at_most(longest_value)) {
      throw GaveUp("every solution is too long for a bounded search");
    }
    variable.shortest = first_where(0, longest_value, may_be_at_most);
    if (is_at_most(longest_value)) {
      variable.longest = first_where(variable.shortest, longest_value, is_at_most);
    }
  }
  find_lengths();
}

void BoundedEngine::find_lengths() {
  Languages& languages = workspace().store.languages();
  for (const auto& [word, language] : goal_.memberships) {
    if (word.size() == 1 && word[0].is_variable() && languages.is_minimal(language)) {
      variables_[index_of(word[0])].lengths = languages.lengths(language, 0, workspace().budget);
    }
  }
}

std::optional<std::vector<Word>> BoundedEngine::values_of_lengths(
    const std::vector<std::int64_t>& lengths) {
  std::vector<std::pair<Symbol, std::size_t>> sizes;
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    sizes.emplace_back(Symbol::of(variables_[i].unknown), lengths[i]);
  }
  return fill_in_letters(goal_, sizes, workspace());
}

std::size_t BoundedEngine::index_of(Symbol variable) const {
  const auto place =
      std::ranges::lower_bound(variables_, variable.variable(), {}, &Variable::unknown);
  return static_cast<std::size_t>(place - variables_.begin());
}

bool BoundedEngine::lengths_allowed(const std::vector<std::int64_t>& lengths,
                                    std::vector<Blame>& blamed) {
  IntegerSystem system(workspace().budget, arithmetic_effort, true);
  for (const Constraint& constraint : goal_.constraints) {
    system.add(constraint, {Premise::Source::length});
  }
  Indices bounds;  // The lower bound of variable i is 2i, and its upper bound 2i + 1.
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    for (const Relation relation : {Relation::at_least, Relation::at_most}) {
      system.add(relate(variables_[i].unknown, relation, lengths[i]),
                 {Premise::Source::constraint, bounds.size()});
      bounds.push_back(bounds.size());
    }
  }
  if (system.feasibility() == Feasibility::feasible) {
    numbers_ = system.solution();
    return true;
  }
  if (system.feasibility() == Feasibility::infeasible) {
    bounds = system.witness(false).used(Premise::Source::constraint);
  }
  blamed.clear();
  for (const std::size_t bound : bounds) {
    blamed.push_back({bound / 2, bound % 2 == 0});
  }
  return false;
}

}  // namespace wordeq
