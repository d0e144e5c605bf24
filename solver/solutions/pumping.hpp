// Finds the witness of `infinite`: solutions with one parameter, whose lengths grow with it.
#pragma once

#include "proof/certificate.hpp"

namespace wordeq {

/// Is shown the families of one goal in turn. Their values belong to the variables `words`.
class PumpFinder {
 public:
  /// The arguments outlive the finder.
  PumpFinder(const Goal& goal, const Unknowns& words, Workspace& workspace,
             const Group* group = nullptr)
      : goal_(goal), words_(words), workspace_(workspace), group_(group) {}

  /// `family` has values and no equations. The result gives all the unknowns of the goal.
  std::optional<Pump> examine(const Goal& family);
  /// Likewise for values whose only unknown is the exponent n0.
  std::optional<Pump> completed(const std::vector<Word>& values);

 private:
  std::optional<Pump> within(const Goal& family);
  std::optional<Pump> between_families(const Goal& family);

  const Goal& goal_;
  const Unknowns& words_;
  Workspace& workspace_;
  const Group* group_;
  std::deque<std::vector<Word>> samples_;  ///< a short solution of each of the latest families
};

}  // namespace wordeq
