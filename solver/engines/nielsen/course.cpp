#include "engines/nielsen/course.hpp"

#include "engines/recompression/blocks.hpp"
#include "engines/recompression/compression.hpp"
#include "engines/recompression/names.hpp"
#include "engines/recompression/planning.hpp"

namespace wordeq {

std::vector<Move> moves_after(Derivation& derivation, const Strategy& strategy,
                              const Move& previous) {
  if (strategy.rules == Rules::recompression) {
    if (std::optional<Move> move = recompression_move(derivation, strategy, previous)) {
      return {std::move(*move)};
    }
  }
  return moves_for(derivation, strategy, previous.site.end);
}

Cases play(Derivation& derivation, const Move& move, const Strategy& strategy) {
  switch (move.type) {
    case Move::Type::pop:
    case Move::Type::pop_block:
      return derivation.pop(move.term.entries().front().unknown, move.site.end, move.letters,
                            move.type == Move::Type::pop_block);
    case Move::Type::residues:
      return split_on_residues(derivation, move);
    case Move::Type::compress:
      compress(derivation, move, strategy);
      return Cases(1);
    case Move::Type::collapse:
      collapse_letters(derivation);
      return Cases(1);
    case Move::Type::solved:
      derivation.solved();
      return {};
    default:
      return play(derivation, move);
  }
}

Outcome settle(Derivation& derivation, const Move& move, const Strategy& strategy) {
  const Outcome outcome = simplify(derivation, strategy.style);
  if (outcome == Outcome::open && ends_plan(move) && !derivation.goal().equations.empty()) {
    give_standard_names(derivation, strategy);
  }
  return outcome;
}

}  // namespace wordeq
