// The engines of the portfolio, and the share of time that each gets.
#pragma once

#include <functional>

#include "engines/engine.hpp"
#include "engines/nielsen/strategy.hpp"
#include "wordeq/options.hpp"

namespace wordeq {

struct Entrant {
  /// Called on the entrant's first turn, since most problems are over before that.
  std::function<std::unique_ptr<Engine>()> make;
  std::uint64_t share;
  /// Its first turn lasts at least this much work.
  std::uint64_t head_start = 0;
};

struct NamedStrategy {
  const char* name;
  std::uint64_t share;
  Strategy strategy;
};

/// Those of the entrants that search through cases.
std::vector<NamedStrategy> strategies(EngineChoice choice, const Goal& goal);

/// True if the engine for one variable is to go first.
bool suits_one_variable(EngineChoice choice, const Goal& goal, const Store& store);

/// The arguments outlive the entrants and their engines.
std::vector<Entrant> lineup(EngineChoice choice, const Goal& goal, const Store& store,
                            const Stop& stop);

}  // namespace wordeq
