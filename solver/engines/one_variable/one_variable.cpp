#include "engines/one_variable/one_variable.hpp"

#include <algorithm>

#include "engines/nielsen/nielsen.hpp"
#include "engines/one_variable/bulk.hpp"
#include "engines/one_variable/prefix_lengths.hpp"

namespace wordeq {
namespace {

class Refusal : public Engine {
 public:
  using Engine::Engine;

 private:
  Finding work(std::uint64_t /*limit*/) override {
    throw GaveUp("the engine one-variable needs equations with at most two word variables");
  }
};

std::ptrdiff_t word_variables_in(const Goal& goal, const Store& store) {
  return std::ranges::count(goal.unknowns_in_equations(store), Unknown::Kind::length,
                            &Unknown::kind);
}

}  // namespace

Strategy one_variable_strategy() {
  return {.style = {.works_in_bulk = true}, .rules = Rules::one_variable, .splits_at_once = false};
}

bool has_one_variable(const Goal& goal, const Store& store) {
  return word_variables_in(goal, store) <= 1 && !goal.has_mirrors(store);
}

std::unique_ptr<Engine> one_variable_engine(const Goal& goal, const Store& store,
                                            const Stop& stop) {
  constexpr const char* name = "one-variable";
  if (word_variables_in(goal, store) > 2) {
    return std::make_unique<Refusal>(name, goal, store, stop);
  }
  return std::make_unique<NielsenEngine>(name, goal, store, stop, one_variable_strategy());
}

/// Simplifying once more tells what it stopped at. That applies no rule, unless the ordinary
/// simplification had the last word and left a goal of the right form.
std::optional<Move> one_variable_move(const Derivation& derivation) {
  Derivation trial(derivation.workspace(), derivation.goal());
  BulkReport report = simplify_in_bulk(trial);
  if (report.state == BulkState::unfit) {
    return std::nullopt;
  }
  if (trial.steps() > 0) {
    return Move{Move::Type::resume};
  }
  if (report.state == BulkState::blocked) {
    return split_on(std::move(report.question));
  }
  Move move{Move::Type::prefixes, report.site};
  const Equation& sides = trial.equation(report.site.atom);
  trial.workspace().budget.spend(4 * trial.goal().cost());
  move.progressions = possible_lengths(sides.at(report.site.side), sides.at(1 - report.site.side));
  return move;
}

}  // namespace wordeq
