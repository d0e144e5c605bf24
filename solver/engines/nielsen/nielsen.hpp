// The engine that applies Levi's rules (Nielsen transformations) to the ends of equations.
//
// With a style that gathers no powers, no rule makes a quadratic system longer. Without lengths it
// then has finitely many goals, regular constraints included, so the search ends (Diekert,
// "Makanin's algorithm for solving word equations with regular constraints", section 1).
#pragma once

#include "engines/engine.hpp"
#include "engines/nielsen/search.hpp"

namespace wordeq {

class NielsenEngine : public Engine {
 public:
  NielsenEngine(std::string name, const Goal& problem, const Store& store, const Stop& stop,
                const Strategy& strategy);

  /// Null if the problem was refuted without a search, or before the first turn.
  const Search* search() const { return search_ ? &*search_ : nullptr; }
  /// What led from the problem to the root of that search.
  const Trace& opening() const { return opening_; }

 private:
  Finding work(std::uint64_t limit) override;
  /// Leads from the problem to the root of the search.
  Outcome open(Derivation& derivation) const;

  Strategy strategy_;
  Lemmas lemmas_;
  Trace opening_{Trace::Purpose::solution};
  std::optional<Search> search_;
};

}  // namespace wordeq
