#include "groups/ball.hpp"

#include <algorithm>
#include <set>

#include "groups/helpers.hpp"

namespace wordeq {
namespace {

/// A power with variables is spelled out up to this many items.
constexpr std::int64_t longest_spelled_relator = 200;
/// The guessed values recurse, one level for each letter and variable.
constexpr std::size_t most_guessed = 200;

/// Up to conjugation, a relator is a product of these, for a variable X that no `rest` has.
struct Syllable {
  Integer exponent;  ///< of X
  Word rest;
};

/// How the value of a variable follows from a relator, once the others are known.
struct Solving {
  Unknown variable;
  std::vector<Syllable> syllables;

  /// X^n u, X u ~X v, or X u X v.
  bool is_possible() const {
    return syllables.size() == 1 || (syllables.size() == 2 && syllables[0].exponent.is_unit() &&
                                     syllables[1].exponent.is_unit());
  }
};

/// False if the variable is in a power that is too long.
bool add_syllables(WordView word, Unknown variable, const Store& store,
                   std::vector<Syllable>& syllables) {
  const auto add = [&](Symbol symbol, const Integer& copies) {
    if (syllables.size() == 1 || !syllables.back().rest.empty()) {
      syllables.emplace_back();
    }
    syllables.back().exponent += symbol.is_mirrored() ? -copies : copies;
  };
  for (const Symbol symbol : word) {
    if (!store.mentions({&symbol, 1}, variable)) {
      syllables.back().rest.push_back(symbol);
    } else if (symbol.is_variable()) {
      add(symbol, 1);
    } else if (const Power& power = store[symbol];
               power.base.size() == 1 && power.base[0].is_variable()) {
      add(power.base[0], power.exponent.constant);
    } else if (Integer::of_size(power.spelled_size) > longest_spelled_relator) {
      return false;
    } else {
      for (Integer i; i < power.exponent.constant; i += 1) {
        add_syllables(power.base, variable, store, syllables);
      }
    }
  }
  return true;
}

std::optional<Solving> solving_for(Unknown variable, WordView relator, const Store& store) {
  std::vector<Syllable> syllables(1);
  if (!add_syllables(relator, variable, store, syllables) || syllables.size() == 1) {
    return std::nullopt;
  }
  append(syllables.back().rest, syllables.front().rest);
  syllables.erase(syllables.begin());
  if (syllables.size() > 1 && syllables.back().rest.empty()) {
    syllables.front().exponent += syllables.back().exponent;
    syllables.pop_back();
  }
  Solving solving{variable, std::move(syllables)};
  const bool is_possible = solving.is_possible() && !solving.syllables[0].exponent.is_zero();
  return is_possible ? std::optional(std::move(solving)) : std::nullopt;
}

class BallSearch {
 public:
  BallSearch(const Group& group, const Goal& goal, std::span<const Word> relators,
             Workspace& workspace, std::uint64_t limit)
      : group_(group),
        goal_(goal),
        relators_(relators),
        workspace_(workspace),
        free_(workspace.store, workspace.budget),
        limit_(limit),
        values_(variables_in(group)) {
    for (const char32_t generator : group.generators) {
      letters_.push_back(Symbol::letter(generator));
      letters_.push_back(workspace.store.mirror(letters_.back()));
    }
    plan();
  }

  std::optional<Solution> run() {
    std::size_t radius = 0;
    while (guessed_.size() + radius <= most_guessed && !guess(0, radius) && !guessed_.empty()) {
      ++radius;
    }
    return std::move(solution_);
  }

 private:
  /// Each relator gives the value of one variable that no earlier relator has, if it can. The later
  /// a variable is bound, the more generators it may have, so the last is preferred.
  void plan() {
    const Store& store = workspace_.store;
    std::set<Unknown> earlier;
    std::set<Unknown> solved;
    for (const Word& relator : relators_) {
      const Unknowns own = Goal{{{relator, {}}}, {}}.unknowns(store);
      std::optional<Solving>& chosen = steps_.emplace_back();
      for (auto each = own.rbegin(); each != own.rend() && !chosen; ++each) {
        workspace_.budget.spend(10 + relator.size());
        chosen = earlier.contains(*each) ? std::nullopt : solving_for(*each, relator, store);
      }
      if (chosen) {
        solved.insert(chosen->variable);
      }
      earlier.insert(own.begin(), own.end());
    }
    for (const auto& [variable, rank] : group_.ranks) {
      if (!solved.contains(variable)) {
        guessed_.emplace_back(variable.index(), 2 * rank);
      }
    }
  }

  /// Shares out the letters among the variables from this one on. True if the search is over.
  bool guess(std::size_t variable, std::size_t letters) {
    if (variable == guessed_.size()) {
      return letters == 0 && (test() || workspace_.budget.spent() >= limit_);
    }
    if (guess(variable + 1, letters)) {
      return true;
    }
    const auto [index, choices] = guessed_[variable];
    for (std::size_t i = 0; letters > 0 && i < choices; ++i) {
      Word& value = values_[index];
      if (value.empty() || value.back() != letters_[i ^ 1U]) {
        value.push_back(letters_[i]);
        if (guess(variable, letters - 1)) {
          return true;
        }
        value.pop_back();
      }
    }
    return false;
  }

  std::optional<Word> solve(const std::vector<Syllable>& syllables) {
    const Integer& exponent = syllables[0].exponent;
    const Word u = free_.value(syllables[0].rest, values_);
    if (syllables.size() == 1) {
      return free_.root(u, -exponent);
    }
    Word rest = free_.inverse(free_.value(syllables[1].rest, values_));
    std::optional<Word> value;
    if (exponent != syllables[1].exponent) {
      value = free_.conjugator(u, rest);
    } else {
      free_.multiply(rest, u);  // (X u)^2 = ~v u
      if (value = free_.root(rest, 2); value) {
        free_.multiply(*value, free_.inverse(u));
      }
    }
    return value && exponent.sign() < 0 ? free_.inverse(*value) : value;
  }

  bool test() {
    workspace_.budget.spend(20);
    for (std::size_t i = 0; i < relators_.size(); ++i) {
      if (!steps_[i]) {
        if (!free_.value(relators_[i], values_).empty()) {
          return false;
        }
      } else if (std::optional<Word> value = solve(steps_[i]->syllables)) {
        values_[steps_[i]->variable.index()] = std::move(*value);
      } else {
        return false;
      }
    }
    workspace_.budget.spend(10 * goal_.cost());
    Solution solution = with_helpers(group_, values_, workspace_);
    if (is_solution(goal_, solution, workspace_)) {
      solution_ = std::move(solution);
    }
    return solution_.has_value();
  }

  const Group& group_;
  const Goal& goal_;
  std::span<const Word> relators_;
  Workspace& workspace_;
  FreeGroup free_;
  std::uint64_t limit_;
  Word letters_;                               ///< each generator, followed by its inverse
  std::vector<std::optional<Solving>> steps_;  ///< one for each relator
  /// The number of each variable, and how many of the letters it may have.
  std::vector<std::pair<std::size_t, std::size_t>> guessed_;
  FreeGroup::Values values_;
  std::optional<Solution> solution_;
};

}  // namespace

std::optional<Solution> search_ball(const Group& group, const Goal& goal,
                                    std::span<const Word> relators, Workspace& workspace,
                                    std::uint64_t limit) {
  return BallSearch(group, goal, relators, workspace, limit).run();
}

}  // namespace wordeq
