// An engine is a strategy for one problem. It works in slices, so that several can share a thread.
#pragma once

#include <functional>
#include <string>

#include "engines/simplify/simplify.hpp"
#include "proof/refutation.hpp"
#include "proof/solution.hpp"

namespace wordeq {

/// Nothing yet, a solution of the problem, or a refutation of it.
using Finding = std::variant<std::monostate, Solution, Refutation>;

class Engine {
 public:
  Engine(std::string name, const Goal& problem, const Store& store, const Stop& stop)
      : workspace_(store, stop), problem_(problem), name_(std::move(name)) {}
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  /// Goes on until the budget has reached `limit`, or a little further. Throws GaveUp when more
  /// time would not help. The words of a finding belong to this engine's workspace.
  Finding run(std::uint64_t limit);

  const std::string& name() const { return name_; }
  Workspace& workspace() { return workspace_; }

 protected:
  const Goal& problem() const { return problem_; }

 private:
  /// Does what `run` says. It may also throw Paused, and is then called again in a later turn.
  virtual Finding work(std::uint64_t limit) = 0;

  Workspace workspace_;
  const Goal& problem_;
  std::string name_;
};

/// Records the steps by which `opening` comes to the `expected` outcome, as it did without a trace.
std::vector<Step> replay_opening(Workspace& workspace, const Goal& goal, Outcome expected,
                                 const std::function<Outcome(Derivation&)>& opening);

/// The refutation of a goal that `opening` refutes without a case distinction.
Refutation refutation_by_simplifying(Workspace& workspace, const Goal& goal,
                                     const std::function<Outcome(Derivation&)>& opening);

}  // namespace wordeq
