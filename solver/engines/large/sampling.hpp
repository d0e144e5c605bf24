// Among many atoms about the same unknowns, a few often decide all. This engine solves a sample,
// and adds atoms that the solution breaks.
#pragma once

#include "engines/nielsen/nielsen.hpp"
#include "engines/parts.hpp"

namespace wordeq {

class SamplingEngine : public Engine {
 public:
  SamplingEngine(const Goal& problem, const Store& store, const Stop& stop)
      : Engine("sampling", problem, store, stop), sample_{{}, {}, store.sibling()} {}

 private:
  Finding work(std::uint64_t limit) override;
  /// False if the solution breaks no atom.
  bool add_broken_atoms(const Solution& solution);

  Part sample_;  ///< its words are those of the problem, and its store is not used
  std::size_t size_ = 0;
  std::optional<NielsenEngine> inner_;
};

}  // namespace wordeq
