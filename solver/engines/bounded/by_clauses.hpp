// Hands the equations to CaDiCaL with ever larger bounds on the lengths. The constraints stay with
// the arithmetic, which explains each set of lengths that it turns down. With memberships or
// disequations, only the lengths of a model are used.
#pragma once

#include "engines/bounded/bounded.hpp"
#include "engines/bounded/encoding.hpp"

namespace wordeq {

class ClausesEngine : public BoundedEngine {
 public:
  using BoundedEngine::BoundedEngine;

 private:
  std::optional<std::vector<Word>> search(std::uint64_t limit) override;
  void start_round();
  void encode(Encoding::Mode mode);
  Encoding::Side pieces_of(const Word& side) const;
  std::optional<std::vector<Word>> accept_model();

  std::vector<Encoding::Range> lengths_;
  std::optional<Encoding> encoding_;
  bool is_rehearsed_ = false;
  std::int64_t excess_ = 0;
  bool was_cut_short_ = true;
};

}  // namespace wordeq
