#include "engines/recompression/blocks.hpp"

#include <algorithm>

#include "proof/letters.hpp"

namespace wordeq {
namespace {

/// With a longer cycle in the automata, a new letter stands for blocks of any length.
constexpr std::int64_t most_residues = 64;
constexpr std::size_t residue_effort = 32;

class BlockChooser {
 public:
  BlockChooser(Derivation& derivation, BlockChoice& choice)
      : derivation_(derivation), blocks_(choice.blocks), has_more_(choice.has_more) {}

  std::optional<Move> run(const std::vector<Term>& runs) {
    const auto target = std::ranges::find_if(runs, [](const Term& run) { return run != Term(1); });
    if (!derivation_.knows(*target - 1)) {
      return split_on(*target);
    }
    blocks_.lengths = {*target};
    for (const Term& run : runs) {
      if (std::optional<Move> guess = run == *target ? std::nullopt : compare(run)) {
        return guess;
      }
    }
    return find_progression();
  }

 private:
  std::optional<Move> compare(const Term& run) {
    const Term excess = run - blocks_.lengths.front();
    if (excess.is_constant() || derivation_.knows(excess - 1) || derivation_.knows(-excess - 1)) {
      has_more_ = has_more_ || run != Term(1);
      if (!excess.is_constant()) {
        blocks_.others.push_back(run);
      }
    } else if (!derivation_.knows(-excess)) {
      return split_on(excess);
    } else if (!derivation_.knows(excess)) {
      return split_on(-excess);
    } else {
      blocks_.lengths.push_back(run);
    }
    return std::nullopt;
  }

  /// The new letter has to act in one way in each automaton.
  std::optional<Move> find_progression() {
    const Term& length = blocks_.lengths.front();
    const BlockCycle cycle = cycle_in_automata();
    if (length.is_constant()) {
      return settle_for(length.constant, 0);
    }
    const Integer threshold = std::max<Integer>(Integer::of_size(cycle.threshold), 1);
    for (Integer least = 1; least < threshold; least += 1) {
      if (!derivation_.knows(length - least - 1)) {
        return derivation_.knows(least - length) ? settle_for(least, 0) : split_on(length - least);
      }
    }
    if (cycle.period == 1 || cycle.period > most_residues) {
      return settle_for(threshold, 1);
    }
    for (Integer first = threshold; first < threshold + cycle.period; first += 1) {
      if (divides(cycle.period, length - first)) {
        return settle_for(first, cycle.period);
      }
    }
    const std::optional<Move> guess = residues_of_run(cycle.period);
    return guess ? guess : settle_for(threshold, 1);
  }

  std::optional<Move> settle_for(const Integer& first, const Integer& step) {
    blocks_.first = first;
    blocks_.step = step;
    return std::nullopt;
  }

  BlockCycle cycle_in_automata() const {
    Languages& languages = derivation_.store().languages();
    Budget& budget = derivation_.workspace().budget;
    BlockCycle all;
    for (const Membership& membership : derivation_.goal().memberships) {
      const Language minimal = *languages.minimal(membership.language, SIZE_MAX, budget);
      const BlockCycle own =
          block_cycle(languages.automaton(minimal), blocks_.letter.index(), budget);
      all = {std::max(all.threshold, own.threshold),
             floor_div(all.period * own.period, gcd(all.period, own.period))};
    }
    return all;
  }

  bool divides(const Integer& divisor, const Term& term) const {
    IntegerSystem system(derivation_.workspace().budget, residue_effort, false);
    add_arithmetic(derivation_.goal(), derivation_.store(), system);
    const Term rest = term - divisor * Term(derivation_.fresh(Unknown::Kind::integer));
    system.add({rest - 1});
    system.add({divisor - 1 - rest});
    return system.feasibility() == Feasibility::infeasible;
  }

  std::optional<Move> residues_of_run(const Integer& period) const {
    const Store& store = derivation_.store();
    const auto is_run = [&](Symbol symbol) {
      return symbol.is_power() && is_block_of(blocks_.letter, symbol, store) &&
             store[symbol].exponent == blocks_.lengths.front();
    };
    for (std::size_t i = 0; i < 2 * derivation_.goal().equations.size(); ++i) {
      const Word& word = derivation_.side(i / 2, i % 2);
      if (const auto run = std::ranges::find_if(word, is_run); run != word.end()) {
        return Move{
            Move::Type::residues, {i / 2, i % 2}, std::size_t(run - word.begin()), {}, period};
      }
    }
    return std::nullopt;
  }

  Derivation& derivation_;
  Blocks& blocks_;
  bool& has_more_;
};

}  // namespace

BlockChoice choose_blocks(Derivation& derivation, Symbol letter, const std::vector<Term>& runs) {
  BlockChoice choice{{letter}};
  choice.guess = BlockChooser(derivation, choice).run(runs);
  return choice;
}

Cases split_on_residues(Derivation& derivation, const Move& move) {
  Languages& languages = derivation.store().languages();
  const Symbol power = derivation.side(move.site.atom, move.site.side)[move.size];
  const char32_t letter = derivation.store()[power].base.front().index();
  const auto period = static_cast<State>(*move.term.constant.to_small());
  Automaton cycle{{}, {0}, {}};
  for (State state = 0; state < period; ++state) {
    cycle.transitions.push_back({{letter, letter, (state + 1) % period}});
  }
  std::vector<Language> residues;
  for (State state = 0; state < period; ++state) {
    cycle.accepting = {state};
    residues.push_back(*languages.minimal(cycle, SIZE_MAX, derivation.workspace().budget));
  }
  return derivation.regular({move.site.atom, move.site.side, {move.size}, 1}, residues);
}

}  // namespace wordeq
