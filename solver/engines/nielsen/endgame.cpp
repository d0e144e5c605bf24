#include "engines/nielsen/endgame.hpp"

#include <algorithm>

#include "engines/nielsen/membership_moves.hpp"
#include "engines/nielsen/spelling.hpp"

namespace wordeq {
namespace {

using Verdict = std::variant<std::monostate, Solution, Move>;

constexpr std::size_t most_commuting_symbols = 5;

std::optional<Symbol> only_letter(const Goal& goal, const Store& store) {
  std::optional<Symbol> letter;
  const auto agrees = [&](Symbol symbol) {
    letter = symbol.is_letter() && !letter ? symbol : letter;
    return !symbol.is_letter() || symbol == letter;
  };
  const auto base_agrees = [&](Symbol power) {
    return std::ranges::all_of(store[power].base, agrees);
  };
  for (const Equation& equation : goal.equations) {
    for (const Word& side : equation) {
      if (!std::ranges::all_of(side, agrees) ||
          !std::ranges::all_of(store.powers_in(side, [](Symbol) { return true; }), base_agrees)) {
        return std::nullopt;
      }
    }
  }
  if (!goal.has_mirrors(store)) {
    return letter.value_or(Symbol::letter('a'));
  }
  const Involution& involution = store.involution();
  if (letter && involution.moves(letter->index())) {
    return std::nullopt;
  }
  return letter.value_or(Symbol::letter(involution.fixed_letter()));
}

/// A factor of a product that the point, which takes products as unknowns of their own, gets wrong.
std::optional<Unknown> misjudged_factor(const Term& term, const Point& point, const Solution& exact,
                                        const Store& store) {
  for (const Term::Entry& entry : term.entries()) {
    if (entry.unknown.is(Unknown::Kind::product) &&
        exact.evaluate(Term(entry.unknown), store) != point.coefficient(entry.unknown)) {
      return *std::ranges::min_element(store.factors(entry.unknown), {},
                                       [&](Unknown factor) { return point.coefficient(factor); });
    }
  }
  return std::nullopt;
}

/// For a goal whose equations have at most one letter, and so speak of lengths only: a solution of
/// them and of the constraints, or else a move that brings the arithmetic closer to a decision.
Verdict settle_by_arithmetic(Derivation& derivation) {
  Store& store = derivation.store();
  const std::optional<Symbol> letter = only_letter(derivation.goal(), store);
  if (!letter) {
    return {};
  }
  IntegerSystem& arithmetic = derivation.arithmetic();
  if (arithmetic.feasibility() == Feasibility::undecided) {
    return split_on(arithmetic.open_question());
  }
  if (arithmetic.feasibility() == Feasibility::infeasible) {
    return Move{};
  }
  std::vector<Constraint> atoms = derivation.goal().constraints;
  for (const auto& [left, right] : derivation.goal().equations) {
    atoms.push_back({store.length_difference(left, right), true});
  }
  const Point& point = arithmetic.solution();
  Solution solution(point, store, *letter);
  if (solution.satisfies(atoms, store)) {
    return solution;
  }
  for (const Constraint& atom : atoms) {
    if (const std::optional<Unknown> factor = misjudged_factor(atom.term, point, solution, store)) {
      return split_on(*factor);
    }
  }
  return {};
}

std::optional<Move> move_to_commutators(Derivation& derivation) {
  const std::vector<Equation>& disequations = derivation.goal().disequations;
  for (std::size_t i = 0; i < disequations.size(); ++i) {
    const auto& [left, right] = disequations[i];
    Word symbols = left;
    append(symbols, right);
    std::sort(symbols.begin(), symbols.end());
    const std::size_t distinct = std::unique(symbols.begin(), symbols.end()) - symbols.begin();
    const Term excess = derivation.store().length_difference(left, right);
    if (symbols.size() > 4 && distinct <= most_commuting_symbols && derivation.knows(excess) &&
        derivation.knows(-excess)) {
      return Move{Move::Type::commute, {Atom::disequation(i)}};
    }
  }
  return std::nullopt;
}

}  // namespace

Verdict solution_or_forced_move(Derivation& derivation, const Strategy& strategy) {
  const Goal& goal = derivation.goal();
  const bool may_settle = goal.equations.empty() || !strategy.collects_solutions;
  if (goal.is_plain()) {
    return may_settle ? settle_by_arithmetic(derivation) : Verdict();
  }
  std::optional<Move> move;
  if (strategy.splits_at_once || goal.equations.empty()) {
    move = move_on_long_membership(derivation, strategy);
    move = move ? move : move_on_power_membership(derivation, strategy.collects_solutions);
  }
  const auto is_on_power = [](const Membership& each) {
    return each.word.size() == 1 && each.word[0].is_power();
  };
  if (!move && strategy.collects_solutions && goal.equations.empty() &&
      std::ranges::any_of(goal.memberships, is_on_power)) {
    return Move{Move::Type::solved};  // It is not known to have a solution, but may.
  }
  if (!move && strategy.weakens_to_commutators && !goal.equations.empty()) {
    move = move_to_commutators(derivation);
  }
  if (move || !may_settle) {
    return move ? *move : Verdict();
  }
  Verdict verdict = settle_by_arithmetic(derivation);
  Solution* solution = std::get_if<Solution>(&verdict);
  if (!goal.equations.empty()) {
    const bool is_lucky =
        solution != nullptr && is_solution(goal, *solution, derivation.workspace());
    return is_lucky ? verdict : Verdict();
  }
  move = solution != nullptr ? choose_letters(derivation, *solution) : std::nullopt;
  return move ? *move : verdict;
}

}  // namespace wordeq
