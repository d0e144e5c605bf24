// What a caller can ask of the solver, and what it can answer.
#pragma once

#include <cstddef>
#include <optional>

namespace wordeq {

enum class Answer { sat, unsat, unknown };

enum class EngineChoice {
  automatic,      ///< all the engines, interleaved
  nielsen,        ///< case distinctions on the ends of equations; finds solutions and refutations
  bounded,        ///< searches for short solutions; refutes only what simplification refutes
  recompression,  ///< pops letters out of variables, and compresses pairs and blocks
  one_variable,   ///< near-linear time for an equation with one variable
  makanin,        ///< transforms boundary equations; far slower than the others
};

struct Options {
  EngineChoice engine = EngineChoice::automatic;
  /// With one thread, the same problem always gives the same certificate.
  unsigned threads = 1;
  /// Wall-clock time for the whole run.
  std::optional<double> timeout_seconds{};
  /// Resident memory of the process, in units of 2^20 bytes. By default, three quarters of the
  /// machine's.
  std::optional<std::size_t> memory_megabytes{};
};

}  // namespace wordeq
