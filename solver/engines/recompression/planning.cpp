#include "engines/recompression/planning.hpp"

#include <algorithm>

#include "engines/recompression/compression.hpp"
#include "engines/simplify/ends.hpp"
#include "proof/letters.hpp"

namespace wordeq {
namespace {

/// A goal with more letters than this for each occurrence of a variable goes through whole phases.
constexpr std::size_t letters_for_each_variable = 8;
/// A variable with no more first letters than this is split on each of them.
constexpr std::size_t most_first_letters = 32;

using Plan = std::vector<LetterPair>;

/// The pairs that the equations write, the blocks among them. Where there are mirror images, a
/// pair and its own count as the lesser of the two.
class PairCount {
 public:
  PairCount(const Goal& goal, const Store& store) : is_mirrored_(goal.has_mirrors(store)) {
    for (const Equation& equation : goal.equations) {
      add(equation[0], store);
      add(equation[1], store);
    }
    for (const Symbol power : powers_of(goal, store)) {
      Word round = store[power].base;
      round.push_back(round.front());
      add(round, store);
    }
  }

  /// The most frequent first.
  Plan ranked() const {
    Plan all;
    for (const auto& [pair, count] : counts) {
      all.push_back(pair);
    }
    std::ranges::stable_sort(all, std::greater<>(),
                             [&](LetterPair each) { return counts.at(each); });
    return all;
  }

  LetterPair standing_for(LetterPair pair, const Store& store) const {
    return is_mirrored_ ? std::min(pair, mirror_of(pair, store)) : pair;
  }

  std::map<LetterPair, std::size_t> counts;
  Plan unknown_blocks;  ///< those with a variable length
  std::size_t letters = 0;
  std::size_t variables = 0;

 private:
  void add(WordView word, const Store& store) {
    for (std::size_t i = 0; i < word.size(); ++i) {
      letters += word[i].is_letter() ? 1 : 0;
      variables += word[i].is_variable() ? 1 : 0;
      if (i > 0 && word[i - 1].is_letter() && word[i].is_letter()) {
        ++counts[standing_for({word[i - 1], word[i]}, store)];
      }
      if (word[i].is_power() && store[word[i]].is_block() && !store[word[i]].is_constant()) {
        const Symbol letter = store[word[i]].base[0];
        unknown_blocks.push_back(standing_for({letter, letter}, store));
      }
    }
  }

  bool is_mirrored_;
};

/// Each letter in turn joins the half that separates more of its pairs. That separates half of all
/// pairs, and half of those lead in the better direction.
Plan pairs_across_halves(const PairCount& pairs) {
  std::map<Symbol, std::vector<std::pair<Symbol, std::size_t>>> earlier_neighbours;
  for (const auto& [pair, count] : pairs.counts) {
    earlier_neighbours.try_emplace(std::min(pair.first, pair.second));
    if (!pair.is_block()) {
      earlier_neighbours[std::max(pair.first, pair.second)].emplace_back(
          std::min(pair.first, pair.second), count);
    }
  }
  std::map<Symbol, std::size_t> halves;
  for (const auto& [letter, neighbours] : earlier_neighbours) {
    std::array<std::size_t, 2> weights{};
    for (const auto& [neighbour, count] : neighbours) {
      weights.at(halves.at(neighbour)) += count;
    }
    halves[letter] = weights[0] > weights[1] ? 1 : 0;
  }
  std::array<std::pair<std::size_t, Plan>, 2> directions;
  for (const LetterPair pair : pairs.ranked()) {
    if (halves.at(pair.first) != halves.at(pair.second)) {
      auto& [weight, plan] = directions.at(halves.at(pair.first));
      weight += pairs.counts.at(pair);
      plan.push_back(pair);
    }
  }
  return directions.at(directions[0].first >= directions[1].first ? 0 : 1).second;
}

class Planner {
 public:
  Planner(Derivation& derivation, const Strategy& strategy, bool has_collapsed)
      : derivation_(derivation),
        store_(derivation.store()),
        strategy_(strategy),
        has_collapsed_(has_collapsed),
        ends_(derivation),
        pairs_(derivation.goal(), store_) {
    derivation.workspace().budget.spend(10 * derivation.goal().cost());
  }

  std::optional<Move> run(std::span<const LetterPair> plan) {
    std::optional<Move> move = at_some_end(&Planner::plain_consequence);
    if (move) {
      move->plan.assign(plan.begin(), plan.end());
      return move;
    }
    const Word letters = letters_of(derivation_.goal(), store_);
    if (!letters.empty() && letters.back().index() == spare_letter) {
      return std::nullopt;
    }
    move = follow(plan);
    move = move ? move : follow(pairs_.unknown_blocks, 1);
    move = move ? move : at_some_end(&Planner::periodic_end);
    if (!move) {
      const bool is_long = pairs_.letters > letters_for_each_variable * (pairs_.variables + 1);
      move = is_long ? start_phase() : best_pair();
    }
    move = move ? move : at_some_end(&Planner::facing_letter);
    return move ? move : first_letter(letters);
  }

 private:
  using EndMove = std::optional<Move> (Planner::*)(const Site&);

  std::optional<Move> at_some_end(EndMove find) {
    for (std::size_t i = 0; i < derivation_.goal().equations.size(); ++i) {
      for (const End end : both_ends) {
        for (std::size_t side = 0; side < 2; ++side) {
          const Equation& sides = derivation_.equation(i);
          if (sides[0].empty() || sides[1].empty()) {
            continue;
          }
          if (std::optional<Move> move = (this->*find)({i, side, end})) {
            return move;
          }
        }
      }
    }
    return std::nullopt;
  }

  Symbol own(const Site& site) const {
    return from_end(derivation_.side(site.atom, site.side), site.end);
  }
  Symbol opposite(const Site& site) const { return own({site.atom, 1 - site.side, site.end}); }

  /// The letter that the other side starts with, if it starts with a letter or a block.
  std::optional<Symbol> faced_letter(const Site& site) const {
    const Symbol faced = opposite(site);
    if (!own(site).is_variable() || faced.is_variable()) {
      return std::nullopt;
    }
    if (faced.is_letter()) {
      return faced;
    }
    return store_[faced].is_block() ? std::optional(store_[faced].base[0]) : std::nullopt;
  }

  /// A comparison of two blocks, or a variable that cannot start with what it faces.
  std::optional<Move> plain_consequence(const Site& site) {
    if (!own(site).is_variable() && !opposite(site).is_variable() && site.side == 0) {
      EndReport report = inspect_end(derivation_, site.atom.index, site.end);
      if (report.state == EndState::blocked) {
        return split_on(std::move(report.question));
      }
    }
    const std::optional<Symbol> letter = faced_letter(site);
    if (!letter || ends_.may_have(own(site), site.end, *letter)) {
      return std::nullopt;
    }
    if (opposite(site).is_letter()) {
      return Move{Move::Type::levi, site, 1};
    }
    const Term& copies = store_[opposite(site)].exponent;
    return derivation_.knows(copies - 1) ? Move{Move::Type::levi, site, 1} : split_on(copies);
  }

  /// From X... = aX..., the variable is a block of a.
  std::optional<Move> periodic_end(const Site& site) {
    const std::optional<Symbol> letter = faced_letter(site);
    const Word& other = derivation_.side(site.atom, 1 - site.side);
    std::size_t run = 0;
    while (letter && run < other.size() &&
           is_block_of(*letter, from_end(other, site.end, run), store_)) {
      ++run;
    }
    if (run == 0 || run == other.size() || from_end(other, site.end, run) != own(site)) {
      return std::nullopt;
    }
    Move move = pop_move(own(site), site.end, Word{*letter}, true, store_);
    move.plan = {pairs_.standing_for({*letter, *letter}, store_)};
    return move;
  }

  std::optional<Move> facing_letter(const Site& site) {
    const bool is_facing = own(site).is_variable() && opposite(site).is_letter();
    return is_facing ? std::optional(Move{Move::Type::levi, site, 1}) : std::nullopt;
  }

  /// Works towards the first pair of the plan that is still there, and keeps `most` in all.
  std::optional<Move> follow(std::span<const LetterPair> plan, std::size_t most = SIZE_MAX) {
    for (; !plan.empty(); plan = plan.subspan(1)) {
      if (!pairs_.counts.contains(plan.front())) {
        continue;
      }
      if (std::optional<Approach> found = approach(derivation_, ends_, plan.front())) {
        plan = plan.first(std::min(most, plan.size()));
        found->move.plan.assign(plan.begin(), plan.end());
        return std::move(found->move);
      }
    }
    return std::nullopt;
  }

  std::optional<Move> start_phase() {
    Plan blocks = pairs_.ranked();
    std::erase_if(blocks, [](LetterPair pair) { return !pair.is_block(); });
    const std::optional<Move> move = follow(blocks);
    return move ? move : follow(pairs_across_halves(pairs_));
  }

  std::optional<Move> best_pair() {
    std::optional<Approach> best;
    for (const LetterPair pair : pairs_.ranked()) {
      std::optional<Approach> found = approach(derivation_, ends_, pair);
      if (found && found->guesses == 0) {
        return std::move(found->move);
      }
      const bool is_better =
          found && (!best || (pairs_.counts.at(pair) == pairs_.counts.at(best->move.plan.front()) &&
                              found->guesses < best->guesses));
      if (is_better) {
        best = std::move(found);
      }
    }
    return best ? std::optional(std::move(best->move)) : std::nullopt;
  }

  /// With no pair to compress and no letter at an end, one is guessed at the first equation's
  /// front.
  std::optional<Move> first_letter(const Word& letters) {
    const Equation& sides = derivation_.equation(0);
    if (sides[0].empty() || sides[1].empty() || !sides[0][0].is_variable() ||
        !sides[1][0].is_variable()) {
      return std::nullopt;
    }
    const Symbol variable = Symbol::of(sides[0][0].variable());
    const End end = sides[0][0].is_mirrored() ? End::back : End::front;
    if (ends_.may_be_empty(variable)) {
      return split_on(variable.variable());
    }
    for (const Symbol letter : letters) {
      if (ends_.may_have(variable, end, letter)) {
        return pop_move(variable, end, Word{letter}, false, store_);
      }
    }
    std::size_t count = 0;
    const Transitions possible = ends_.letters(variable, end);
    if (possible.empty()) {
      return std::nullopt;
    }
    for (const Transition& range : possible) {
      count += range.last + 1 - range.first;
    }
    const char32_t next = readable_letter(possible.front().first, possible.front().last);
    if ((count <= most_first_letters || has_collapsed_) && next != spare_letter) {
      return pop_move(variable, end, Word{Symbol::letter(next)}, false, store_);
    }
    return strategy_.collects_solutions ? std::nullopt : std::optional(Move{Move::Type::collapse});
  }

  Derivation& derivation_;
  Store& store_;
  const Strategy& strategy_;
  bool has_collapsed_;
  VariableEnds ends_;
  PairCount pairs_;
};

}  // namespace

Strategy recompression_strategy() {
  return {.style = {.narrowing_rounds = 0, .keeps_languages = true},
          .rules = Rules::recompression,
          .lookahead = 1};
}

std::optional<Move> recompression_move(Derivation& derivation, const Strategy& strategy,
                                       const Move& previous) {
  if (!derivation.store().has_new_letters() && derivation.goal().has_mirrors(derivation.store())) {
    return std::nullopt;
  }
  return Planner(derivation, strategy, previous.type == Move::Type::collapse)
      .run(std::span(previous.plan).subspan(ends_pair(previous) ? 1 : 0));
}

}  // namespace wordeq
