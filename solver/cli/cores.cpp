#include "cli/cores.hpp"

#include "boolean/decision.hpp"

namespace wordeq::cli {
namespace {

using Premises = std::span<const command::GetCore::Premise>;

class CoreSearch {
 public:
  CoreSearch(Context& context, const Options& options, std::uint64_t work, const Stop& stop)
      : context_(context),
        options_(options),
        work_(work),
        stop_(stop),
        truth_(context.formulas.constant(true)) {}

  /// Drops what it can, and returns the rest. A stretch that cannot go is halved, so k premises
  /// among n take about 2k log(n/k) questions.
  std::vector<std::string> needed_among(Premises premises) {
    std::vector<std::string> needed;
    for (std::vector<Premises> doubtful{premises}; !doubtful.empty();) {
      const Premises stretch = doubtful.back();
      doubtful.pop_back();
      if (stretch.empty() || drop(stretch)) {
        continue;
      }
      if (stretch.size() == 1) {
        needed.push_back(stretch.front().text);
      } else {
        doubtful.push_back(stretch.subspan(stretch.size() / 2));
        doubtful.push_back(stretch.first(stretch.size() / 2));
      }
    }
    return needed;
  }

 private:
  bool drop(Premises premises) {
    if (stop_.is_requested()) {
      return false;
    }
    std::vector<FormulaId> before = context_.assertions;
    for (const command::GetCore::Premise& premise : premises) {
      context_.assertions[premise.index] = truth_;
    }
    const bool is_dropped = is_refuted();
    if (!is_dropped) {
      context_.assertions = std::move(before);
    }
    return is_dropped;
  }

  bool is_refuted() const {
    try {
      const Problem problem = context_.problem();
      return Decision(problem, context_.store, options_, stop_).solve(work_).answer ==
             Answer::unsat;
    } catch (const GaveUp&) {
      return false;
    } catch (const Stopped&) {
      return false;
    }
  }

  Context& context_;
  const Options& options_;
  std::uint64_t work_;
  const Stop& stop_;
  FormulaId truth_;
};

}  // namespace

/// Assumptions go first, so that none is kept for the sake of dropping an assertion.
Core find_core(const command::GetCore& request, const Options& options, std::uint64_t work_for_each,
               const Stop& stop) {
  CoreSearch search(*request.context, options, work_for_each, stop);
  Core core;
  core.assumed = search.needed_among(request.assumed);
  if (request.lists_named) {
    core.named = search.needed_among(request.named);
  }
  return core;
}

}  // namespace wordeq::cli
