#include "engines/recompression/compression.hpp"

#include <algorithm>

#include "engines/recompression/blocks.hpp"
#include "engines/recompression/names.hpp"
#include "proof/letters.hpp"

namespace wordeq {
namespace {

Joints joints_of(LetterPair pair, const Derivation& derivation) {
  return {pair, derivation.goal().has_mirrors(derivation.store()), derivation.store()};
}

/// Spells out the last copy of a power and moves that out of the way of the joints: p q p q becomes
/// p (q p) q, where p is the run at the base's front if a chain can lead into it.
void open_power(Derivation& derivation, const Stretch& place, const Joints& joints) {
  const Power& power = derivation.store()[derivation.word_at(place)[place.path[0]]];
  const Term rest = power.exponent - 1;
  if (!rest.is_evident()) {
    derivation.derive({rest});
  }
  derivation.regroup(place, {1, power.base.size()}, {rest, std::nullopt});
  if (const std::size_t size = joints.ends_joint(power.base[0]) ? joints.run_size(power.base) : 0;
      size > 0 && size < power.base.size()) {
    derivation.rotate({place.atom, place.side, place.path, size + 1}, End::back);
  }
}

bool should_open(Derivation& derivation, Symbol symbol, const Joints& joints) {
  if (!symbol.is_power() || !is_plain(derivation.store()[symbol].base)) {
    return false;
  }
  const Power& power = derivation.store()[symbol];
  const bool is_touched =
      joints.ends_joint(power.base.front()) || joints.starts_joint(power.base.back());
  // An empty block joins nothing unless there is a second joint.
  const bool may_vanish = !(power.exponent - 1).is_evident() &&
                          (!is_touched || (joints.is_in_run(symbol) && joints.pairs().size() > 1));
  const bool is_in_the_way = is_touched && !power.is_block() && !joints.is_in_run(symbol);
  return (may_vanish || is_in_the_way) && derivation.knows(power.exponent - 1);
}

/// The rule sees no letter at the end of a power, and no more of an exponent than is evident.
void open_powers(Derivation& derivation, const Joints& joints) {
  for (std::size_t i = 0; i < derivation.goal().equations.size(); ++i) {
    for (std::size_t side = 0; side < 2; ++side) {
      for (std::size_t place = derivation.side(i, side).size(); place-- > 0;) {
        if (should_open(derivation, derivation.side(i, side)[place], joints)) {
          open_power(derivation, {i, side, {place}, 1}, joints);
        }
      }
    }
  }
}

Crossings crossings_once_opened(Derivation& derivation, VariableEnds& ends, const Joints& joints) {
  const auto is_opened = [&](Symbol power) { return should_open(derivation, power, joints); };
  if (std::ranges::none_of(powers_of(derivation.goal(), derivation.store()), is_opened)) {
    return find_crossings(derivation, ends, joints);
  }
  Derivation trial(derivation.workspace(), derivation.goal());
  open_powers(trial, joints);
  return find_crossings(trial, ends, joints);
}

bool mentions_length(const Term& term, const Store& store) {
  Unknowns unknowns;
  store.collect(term, unknowns);
  return std::ranges::count(unknowns, Unknown::Kind::length, &Unknown::kind) > 0;
}

/// Of the lengths of words, the rule keeps only which are not 0.
void drop_lengths_and_disequations(Derivation& derivation, VariableEnds& ends) {
  const Goal& goal = derivation.goal();
  std::vector<Constraint> nonempty;
  for (const Unknown unknown : goal.unknowns_in_words(derivation.store())) {
    if (unknown.is(Unknown::Kind::length) && !ends.may_be_empty(Symbol::of(unknown))) {
      nonempty.push_back({Term(unknown) - 1});
      if (std::ranges::count(goal.constraints, nonempty.back()) == 0) {
        derivation.derive(nonempty.back());
      }
    }
  }
  Selection lost{.disequations = all_but({}, goal.disequations.size())};
  for (std::size_t i = 0; i < goal.constraints.size(); ++i) {
    if (mentions_length(goal.constraints[i].term, derivation.store()) &&
        std::ranges::count(nonempty, goal.constraints[i]) == 0) {
      lost.constraints.push_back(i);
    }
  }
  if (!lost.constraints.empty() || !lost.disequations.empty()) {
    derivation.drop(lost);
  }
}

/// What is known of the blocks may rest on the lengths of words, which are about to go or change.
void write_down(Derivation& derivation, const Blocks& blocks) {
  const Term& length = blocks.lengths.front();
  const auto derive = [&](const Term& term) {
    if (!term.is_evident()) {
      derivation.derive({term});
    }
  };
  derive(length - blocks.first);
  if (blocks.step.is_zero()) {
    derive(blocks.first - length);
  }
  for (const Term& other : std::span(blocks.lengths).subspan(1)) {
    derivation.derive({other - length, true});
  }
  // The order of the lengths would tell goals apart, so it is kept only where it may be lost.
  const auto is_lost = [&](const Constraint& each) {
    const auto entries = each.term.entries();
    return mentions_length(each.term, derivation.store()) &&
           each != Constraint{Term(entries.front().unknown) - 1};
  };
  if (std::ranges::none_of(derivation.goal().constraints, is_lost)) {
    return;
  }
  for (const Term& other : blocks.others) {
    for (const Term& excess : {other - length - 1, length - other - 1}) {
      if (derivation.knows(excess)) {
        derive(excess);
      }
    }
  }
}

/// A Diophantine system that no word depends on any more has become the label of an edge.
void drop_solved_system(Derivation& derivation) {
  const Goal& goal = derivation.goal();
  const Store& store = derivation.store();
  Unknowns alive = goal.unknowns_in_words(store);
  Indices apart = all_but({}, goal.constraints.size());
  const auto joins = [&](std::size_t index) {
    Unknowns own;
    store.collect(goal.constraints[index].term, own);
    if (std::ranges::none_of(own, [&](Unknown each) { return contains(alive, each); })) {
      return false;
    }
    alive.insert(alive.end(), own.begin(), own.end());
    sort_unique(alive);
    return true;
  };
  while (std::erase_if(apart, joins) > 0) {
  }
  if (!apart.empty() && derivation.arithmetic().feasibility() == Feasibility::feasible) {
    derivation.drop_system(apart);
  }
}

}  // namespace

std::optional<Approach> approach(Derivation& derivation, VariableEnds& ends, LetterPair pair) {
  const Joints joints = joints_of(pair, derivation);
  Crossings crossings = crossings_once_opened(derivation, ends, joints);
  const auto is_single = [](const Run& run) { return run.length == Term(1); };
  if (crossings.is_stuck || std::ranges::all_of(crossings.runs, is_single)) {
    return std::nullopt;
  }
  Approach result{{Move::Type::compress}, crossings.questions.size()};
  if (!crossings.questions.empty()) {
    result.move = std::move(crossings.questions.front());
  } else {
    const BlockChoice choice = choose_blocks(derivation, joints, crossings.runs);
    result.move = choice.guess.value_or(Move{Move::Type::compress, {}, choice.has_more ? 1U : 0U});
  }
  result.move.plan = {pair};
  return result;
}

void compress(Derivation& derivation, const Move& move, const Strategy& strategy) {
  const Joints joints = joints_of(move.plan.front(), derivation);
  VariableEnds ends(derivation);
  open_powers(derivation, joints);
  const Blocks blocks =
      choose_blocks(derivation, joints, find_crossings(derivation, ends, joints).runs).blocks;
  write_down(derivation, blocks);
  drop_lengths_and_disequations(derivation, ends);
  const bool has_partner = joints.opposite_start(blocks.letter, blocks.first) != blocks.letter;
  derivation.compress(joints, blocks,
                      has_partner ? fresh_moved_letter(derivation) : fresh_letter(derivation));
  if (joints.turn() > 0) {
    drop_solved_system(derivation);
  }
  const std::size_t notes = derivation.goal().memberships.size();
  if (ends_plan(move) && !strategy.keeps_memberships && notes > 0) {
    derivation.drop({.memberships = all_but({}, notes)});
  }
}

bool ends_pair(const Move& move) {
  return move.type == Move::Type::compress && move.size == 0;
}

bool ends_plan(const Move& move) {
  return ends_pair(move) && move.plan.size() == 1;
}

}  // namespace wordeq
