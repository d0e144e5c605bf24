#include "engines/portfolio.hpp"

#include <system_error>
#include <thread>

#include "proof/certificate.hpp"

namespace wordeq {
namespace {

/// Turns are measured in work, not in time, so that one thread always takes the same course. They
/// start at about a tenth of a millisecond for each share, and grow with the work done.
constexpr std::uint64_t first_turn = 10'000;
constexpr std::uint64_t turn_growth_divisor = 4;

}  // namespace

Portfolio::Portfolio(const Problem& problem, const Store& store, const Options& options,
                     const Stop& stop)
    : problem_(problem), threads_(options.threads), stop_(&stop) {
  for (Entrant& entrant : lineup(options.engine, problem.goal, store, stop_)) {
    seats_.push_back({std::move(entrant)});
  }
}

Result Portfolio::solve() {
  {
    std::vector<std::jthread> helpers;
    try {
      while (helpers.size() + 1 < std::min<std::size_t>(threads_, seats_.size())) {
        helpers.emplace_back([this] { work(); });
      }
    } catch (const std::system_error&) {
      // The threads that did start take all the turns.
    }
    work();
  }
  if (result_.answer == Answer::unknown) {
    result_.reason = stop_.is_requested() ? describe(stop_.reason()) : result_.reason;
    result_.claim = unknown_claim();
  }
  return std::move(result_);
}

void Portfolio::work() {
  while (Seat* seat = take_seat()) {
    std::optional<std::string> farewell;
    try {
      play_turn(*seat);
    } catch (const Stopped&) {
      return;
    } catch (const GaveUp& error) {
      farewell = error.what();
      seat->engine.reset();
    } catch (const std::bad_alloc&) {
      stop_.request(StopReason::memory);
      return;
    }
    const std::lock_guard lock(mutex_);
    seat->is_taken = false;
    seat->has_left = farewell.has_value();
    if (farewell && result_.answer == Answer::unknown) {
      result_.reason = std::move(*farewell);
    }
  }
}

/// The free seat that has had the least work for its share.
Portfolio::Seat* Portfolio::take_seat() {
  const std::lock_guard lock(mutex_);
  Seat* chosen = nullptr;
  for (Seat& seat : seats_) {
    if (!seat.is_taken && !seat.has_left && (chosen == nullptr || seat.granted < chosen->granted)) {
      chosen = &seat;
    }
  }
  if (chosen == nullptr || stop_.is_requested()) {
    return nullptr;
  }
  chosen->is_taken = true;
  return chosen;
}

void Portfolio::play_turn(Seat& seat) {
  if (!seat.engine) {
    seat.engine = seat.entrant.make();
  }
  const std::uint64_t turn = std::max(first_turn, seat.granted / turn_growth_divisor);
  Finding finding = seat.engine->run((seat.granted + turn) * seat.entrant.share);
  seat.granted = seat.engine->workspace().budget.spent() / seat.entrant.share;
  if (!std::holds_alternative<std::monostate>(finding)) {
    report(*seat.engine, std::move(finding));
  }
}

void Portfolio::report(Engine& engine, Finding finding) {
  Workspace& workspace = engine.workspace();
  Result result;
  if (Solution* solution = std::get_if<Solution>(&finding)) {
    if (!solution->satisfies(problem_.goal.constraints, workspace.store) ||
        !fingerprints_agree(problem_.goal, *solution, workspace.store)) {
      throw GaveUp("a solution that the engine " + engine.name() + " found was false");
    }
    result.answer = Answer::sat;
    result.claim = sat_claim(problem_, *solution, workspace);
    result.solution = std::move(*solution);
    result.store = std::move(workspace.store);
  } else {
    result.answer = Answer::unsat;
    result.claim = unsat_claim(std::get<Refutation>(finding), workspace);
    result.proof_nodes = std::get<Refutation>(finding).nodes.size();
  }
  result.engine = engine.name();
  result.work = workspace.budget.spent();
  const std::lock_guard lock(mutex_);
  if (result_.answer == Answer::unknown) {
    result_ = std::move(result);
  }
  stop_.request(StopReason::answered);
}

}  // namespace wordeq
