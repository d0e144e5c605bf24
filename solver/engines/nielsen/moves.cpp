#include "engines/nielsen/moves.hpp"

#include <algorithm>

#include "engines/nielsen/membership_moves.hpp"
#include "engines/one_variable/one_variable.hpp"
#include "engines/simplify/long_constants.hpp"

namespace wordeq {
namespace {

using Type = Move::Type;

/// The most cases that one move may have.
constexpr std::size_t most_cases = 256;
constexpr std::size_t most_passable_symbols = 4 * most_cases;

/// The number of cases in which a variable stops inside the symbol, up to just above `most_cases`.
std::size_t stops_in(Symbol symbol, const Store& store) {
  if (!symbol.is_power()) {
    return symbol.is_letter() ? 1 : most_cases + 1;
  }
  const Power& power = store[symbol];
  std::size_t stops = power.is_name() || power.height > 16 ? most_cases + 1 : 0;
  for (std::size_t i = 0; i < power.base.size() && stops <= most_cases; ++i) {
    stops += stops_in(power.base[i], store);
  }
  return stops;
}

class MoveFinder {
 public:
  MoveFinder(Derivation& derivation, const Strategy& strategy)
      : derivation_(derivation), store_(derivation.store()), strategy_(strategy) {}

  Move at(std::size_t equation, End end) {
    EndReport report = inspect_end(derivation_, equation, end);
    if (report.state != EndState::variable) {
      return report.state == EndState::blocked ? split_on(std::move(report.question)) : Move{};
    }
    const Equation& sides = derivation_.equation(equation);
    const auto ends_in_variable = [&](std::size_t side) {
      return !sides.at(side).empty() && from_end(sides.at(side), end).is_variable();
    };
    const Site site{equation, ends_in_variable(0) ? 0U : 1U, end};
    if (!ends_in_variable(site.side)) {
      const bool opens_left = !sides[0].empty() && from_end(sides[0], end).is_power();
      return move_to_open(derivation_, {equation, opens_left ? 0U : 1U, end});
    }
    if (sides.at(1 - site.side).empty()) {
      return split_on(from_end(sides.at(site.side), end).variable());
    }
    if (!ends_in_variable(1 - site.side)) {
      return against_run(site);
    }
    // Simplification cuts X from ~X, and folds it unless it is a single letter.
    const Unknown variable = from_end(sides[0], end).variable();
    if (variable == from_end(sides[1], end).variable()) {
      return derivation_.knows(1 - Term(variable)) ? split_on_letter(variable) : Move{};
    }
    return Move{Type::overlap, site};
  }

 private:
  Move against_run(const Site& site) {
    const Word& own = derivation_.equation(site.atom).at(site.side);
    const Word& other = derivation_.equation(site.atom).at(1 - site.side);
    const bool uses_powers = strategy_.style.gathers_powers;
    std::size_t size = 0;
    for (std::size_t stops = 0; size < other.size(); ++size) {
      const Symbol symbol = from_end(other, site.end, size);
      stops += symbol.is_letter() || uses_powers ? stops_in(symbol, store_) : most_cases + 1;
      if (stops > most_cases) {
        break;
      }
    }
    if (size == 0) {
      return move_to_open(derivation_, {site.atom, 1 - site.side, site.end});
    }
    const bool is_periodic = uses_powers && size < other.size() &&
                             from_end(other, site.end, size) == from_end(own, site.end);
    if (!is_periodic && (own.size() == 1 || from_end(own, site.end, 1).is_variable())) {
      size = std::min(size, strategy_.stride);
    }
    const WordView run = at_end(other, site.end, size);
    if (!derivation_.knows(store_.length(run) - 1)) {
      return until_nonempty(from_end(other, site.end), site.end);
    }
    return is_periodic ? Move{Type::period, site, size, shortest_root(run, store_)}
                       : Move{Type::levi, site, size};
  }

  /// Asks about the outermost exponent that may be 0.
  Move until_nonempty(Symbol symbol, End end) {
    for (; symbol.is_power(); symbol = from_end(store_[symbol].base, end)) {
      if (!derivation_.knows(store_[symbol].exponent - 1)) {
        return split_on(store_[symbol].exponent);
      }
    }
    return {};
  }

  Derivation& derivation_;
  Store& store_;
  const Strategy& strategy_;
};

/// True if Levi's rule cannot pass over some constant of the equation in one move.
bool has_impassable_constant(const Equation& equation, const Store& store) {
  return std::ranges::any_of(equation, [&](const Word& side) {
    return side.size() > most_passable_symbols || std::ranges::any_of(side, [&](Symbol symbol) {
             return symbol.is_power() && store.has_value(symbol) &&
                    stops_in(symbol, store) > most_cases;
           });
  });
}

/// The best lower bound, from 0 to `most`, that is known for the term.
Integer known_minimum(Derivation& derivation, const Term& term, Integer most) {
  Integer least;
  if (!derivation.knows(term - 1)) {
    return least;
  }
  while (least < most) {
    const Integer middle = ceil_div(least + most, 2);
    if (derivation.knows(term - middle)) {
      least = middle;
    } else {
      most = middle - 1;
    }
  }
  return least;
}

/// For u p v = w with constants p and w, two splits try the first occurrence of p that the lengths
/// allow. Simplification then cuts w there.
std::optional<Move> move_to_occurrence(Derivation& derivation, std::size_t equation) {
  Store& store = derivation.store();
  const std::optional<FactorQuestion> question = factor_question(derivation, equation);
  if (!question || question->factors.empty() ||
      !has_impassable_constant(derivation.equation(equation), store)) {
    return std::nullopt;
  }
  const Stretch& factor = question->factors.front();
  const WordView side = derivation.word_at(factor);
  const Term before = store.length(side.first(factor.path.front()));
  const Integer least = known_minimum(derivation, before, store.constant_length(question->text));
  const std::optional<Integer> gap = derivation.workspace().factors.find(
      side.subspan(factor.path.front(), factor.size), without_prefix(question->text, least, store),
      store, derivation.workspace().budget);
  if (!gap) {
    return std::nullopt;
  }
  const Term excess = before - (least + *gap);
  if (!derivation.knows(-excess)) {
    Move move = split_on(excess);
    move.favours_first_case = true;
    return move;
  }
  const bool is_settled = derivation.knows(excess) || derivation.knows(-excess - 1);
  return is_settled ? std::nullopt : std::optional(split_on(excess + 1));
}

/// A move that is so much better than the ordinary ones that they are not tried.
std::optional<Move> move_on_long_words(Derivation& derivation, const Strategy& strategy) {
  std::optional<Move> move;
  if (strategy.rules == Rules::one_variable) {
    move = one_variable_move(derivation);
  }
  // Trying occurrences one by one refutes little, so the other strategies keep to Levi's rules.
  for (std::size_t i = 0; !move && strategy.is_greedy && i < derivation.goal().equations.size();
       ++i) {
    move = move_to_occurrence(derivation, i);
  }
  return move;
}

/// A guess, made without playing the move, of how much work it leaves.
std::size_t expected_cost(const Move& move, const Equation& equation) {
  const std::size_t size = equation[0].size() + equation[1].size();
  if (move.type == Type::overlap) {
    return 4 * size;
  }
  const Word& own = equation.at(move.site.side);
  const bool is_followed_by_variable =
      move.type == Type::levi && own.size() > 1 && from_end(own, move.site.end, 1).is_variable();
  return is_followed_by_variable ? 3 * size : size;
}

void isolate(Derivation& derivation, std::size_t kept) {
  const Goal& goal = derivation.goal();
  const Unknowns own = Goal{{goal.equations[kept]}, {}}.unknowns(derivation.store());
  Indices constraints;
  for (std::size_t i = 0; i < goal.constraints.size(); ++i) {
    const Constraint& constraint = goal.constraints[i];
    Unknowns used;
    derivation.store().collect(constraint.term, used);
    const bool is_nonempty = used.size() == 1 && constraint == Constraint{Term(used[0]) - 1};
    const auto may_stay = [&](Unknown unknown) {
      return contains(own, unknown) && (is_nonempty || unknown.is(Unknown::Kind::exponent));
    };
    if (!std::ranges::all_of(used, may_stay)) {
      constraints.push_back(i);
    }
  }
  Indices memberships;
  for (std::size_t i = 0; i < goal.memberships.size(); ++i) {
    const auto& [word, language] = goal.memberships[i];
    if (word.size() != 1 || !word[0].is_variable() || !contains(own, word[0].variable()) ||
        !derivation.store().languages().is_minimal(language)) {
      memberships.push_back(i);
    }
  }
  derivation.drop({all_but({kept}, goal.equations.size()), constraints,
                   all_but({}, goal.disequations.size()), memberships});
}

}  // namespace

Move split_on(Term term) {
  Move move{Type::split};
  move.term = std::move(term);
  return move;
}

Move split_on_letter(Unknown variable) {
  Move move{Type::single};
  move.term = variable;
  return move;
}

Move move_to_open(Derivation& derivation, const Site& site) {
  const Symbol power = from_end(derivation.side(site.atom, site.side), site.end);
  const Term& exponent = derivation.store()[power].exponent;
  return derivation.knows(exponent - 1) ? Move{Type::peel, site} : split_on(exponent);
}

std::vector<Move> moves_for(Derivation& derivation, const Strategy& strategy, End favoured) {
  if (std::optional<Move> move = move_on_long_words(derivation, strategy)) {
    return {std::move(*move)};
  }
  MoveFinder finder(derivation, strategy);
  std::vector<std::pair<std::size_t, Move>> rated;
  for (std::size_t i = 0; i < derivation.goal().equations.size(); ++i) {
    for (const End end : both_ends) {
      if (strategy.end.value_or(end) == end) {
        derivation.workspace().budget.spend(30);
        Move move = finder.at(i, end);
        const std::size_t cost = expected_cost(move, derivation.equation(i));
        rated.emplace_back(2 * cost + (end == favoured ? 0 : 1), std::move(move));
      }
    }
  }
  std::ranges::stable_sort(rated, {}, [](const auto& entry) { return entry.first; });
  std::vector<Move> moves;
  for (std::size_t i = 0; i < std::min(rated.size(), strategy.lookahead); ++i) {
    moves.push_back(std::move(rated[i].second));
  }
  return moves;
}

Cases play(Derivation& derivation, const Move& move) {
  switch (move.type) {
    case Type::levi:
      return derivation.levi(move.site, move.size);
    case Type::overlap:
      return derivation.overlap(move.site);
    case Type::period:
      return derivation.period(move.site, move.size, move.root);
    case Type::prefixes:
      return derivation.prefixes(move.site, move.progressions);
    case Type::split:
      return derivation.split(move.term);
    case Type::single:
      return derivation.single(move.term.entries().front().unknown);
    case Type::peel:
      peel(derivation, move.site);
      break;
    case Type::isolate:
      isolate(derivation, move.site.atom.index);
      break;
    case Type::resume:
      derivation.drop({}, {});
      break;
    case Type::differ:
      return derivation.differ(move.site.atom.index);
    case Type::commute:
      return derivation.commute(move.site.atom.index);
    default:
      return play_on_membership(derivation, move);
  }
  return Cases(1);
}

bool clashes_at_once(const Goal& goal, const Move& move, std::size_t case_index) {
  if (move.type != Type::levi || case_index > move.size) {
    return false;
  }
  const End end = move.site.end;
  const Word& own = goal.equations[move.site.atom.index].at(move.site.side);
  const Word& other = goal.equations[move.site.atom.index].at(1 - move.site.side);
  if (!is_plain(at_end(other, end, case_index))) {
    return false;
  }
  for (std::size_t i = 0; i + 1 < own.size() && case_index + i < other.size(); ++i) {
    const Symbol first = from_end(own, end, i + 1);
    const Symbol second = from_end(other, end, case_index + i);
    if (!first.is_letter() || !second.is_letter() || first != second) {
      return first.is_letter() && second.is_letter();
    }
  }
  return false;
}

}  // namespace wordeq
