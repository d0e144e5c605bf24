#include "engines/recompression/blocks.hpp"

#include <algorithm>

namespace wordeq {
namespace {

/// With a longer cycle in the automata, a new letter stands for blocks of any length.
constexpr std::int64_t most_residues = 64;
constexpr std::size_t residue_effort = 32;

class BlockChooser {
 public:
  BlockChooser(Derivation& derivation, const Joints& joints, BlockChoice& choice)
      : derivation_(derivation),
        joints_(joints),
        turn_(Integer::of_size(joints.turn())),
        blocks_(choice.blocks),
        has_more_(choice.has_more) {}

  std::optional<Move> run(const std::vector<Run>& runs) {
    const Run& target =
        *std::ranges::find_if(runs, [](const Run& run) { return run.length != Term(1); });
    if (!derivation_.knows(target.length - 1)) {
      return split_on(target.length);
    }
    blocks_ = {target.first, {target.length}};
    // The constant of the length tells which letter a chain ends in.
    starts_ = {target.first, joints_.opposite_start(target.first, target.length.constant)};
    for (const auto& [first, length] : runs) {
      if (std::ranges::count(starts_, first) == 0) {
        has_more_ = has_more_ || length != Term(1);
      } else if (std::ranges::count(blocks_.lengths, length) == 0) {
        if (std::optional<Move> guess = compare(length)) {
          return guess;
        }
      }
    }
    return find_progression();
  }

 private:
  std::optional<Move> compare(const Term& run) {
    const Term excess = run - blocks_.lengths.front();
    const bool is_odd = turn_ > 1 && !floor_mod(excess.constant, turn_).is_zero();
    if (excess.is_constant() || is_odd || derivation_.knows(excess - 1) ||
        derivation_.knows(-excess - 1)) {
      has_more_ = has_more_ || run != Term(1);
      if (!excess.is_constant() && std::ranges::count(blocks_.others, run) == 0) {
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
    if (length.is_constant()) {
      return settle_for(length.constant, 0);
    }
    const BlockCycle cycle = cycle_in_automata();
    const Integer rest = floor_mod(length.constant, turn_);
    const Integer shortest = rest.is_zero() ? turn_ : rest;
    const Integer threshold = std::max(shortest, turn_ * Integer::of_size(cycle.threshold) + rest);
    const Integer period = turn_ * cycle.period;
    for (Integer least = shortest; least < threshold; least += turn_) {
      if (!derivation_.knows(length - least - 1)) {
        return derivation_.knows(least - length) ? settle_for(least, 0) : split_on(length - least);
      }
    }
    if (cycle.period == 1 || cycle.period > most_residues) {
      return settle_for(threshold, turn_);
    }
    for (Integer first = threshold; first < threshold + period; first += turn_) {
      if (divides(period, length - first)) {
        return settle_for(first, period);
      }
    }
    const std::optional<Move> guess = residues_of_run(cycle.period);
    return guess ? guess : settle_for(threshold, turn_);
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
      for (const Symbol start : starts_) {
        const BlockCycle own = block_cycle(languages.automaton(minimal),
                                           codes_of(joints_.chain(start, joints_.turn())), budget);
        all = {std::max(all.threshold, own.threshold),
               floor_div(all.period * own.period, gcd(all.period, own.period))};
      }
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
      return symbol.is_power() && joints_.is_in_run(symbol) &&
             (store[symbol].length - blocks_.lengths.front()).is_constant();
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
  const Joints& joints_;
  Integer turn_;
  Blocks& blocks_;
  bool& has_more_;
  std::array<Symbol, 2> starts_;  ///< of the chosen chains, and of their mirror images
};

}  // namespace

BlockChoice choose_blocks(Derivation& derivation, const Joints& joints,
                          const std::vector<Run>& runs) {
  BlockChoice choice;
  choice.guess = BlockChooser(derivation, joints, choice).run(runs);
  return choice;
}

Cases split_on_residues(Derivation& derivation, const Move& move) {
  Languages& languages = derivation.store().languages();
  const Symbol power = derivation.side(move.site.atom, move.site.side)[move.size];
  const std::u32string turn = codes_of(derivation.store()[power].base);
  const auto size = static_cast<State>(turn.size());
  const State period = size * static_cast<State>(*move.term.constant.to_small());
  Automaton cycle{{}, {0}, {}};
  for (State state = 0; state < period; ++state) {
    cycle.transitions.push_back({{turn[state % size], turn[state % size], (state + 1) % period}});
  }
  std::vector<Language> residues;
  for (State state = 0; state < period; state += size) {
    cycle.accepting = {state};
    residues.push_back(*languages.minimal(cycle, SIZE_MAX, derivation.workspace().budget));
  }
  return derivation.regular({move.site.atom, move.site.side, {move.size}, 1}, residues);
}

}  // namespace wordeq
