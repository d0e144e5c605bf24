#include "engines/portfolio.hpp"

#include <algorithm>
#include <system_error>
#include <thread>
#include <utility>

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
    : problem_(problem),
      threads_(options.threads),
      stop_(&stop),
      parts_(independent_parts(problem.goal, store)),
      whole_(store, stop_) {
  for (std::size_t part = 0; part < parts_.size(); ++part) {
    unsolved_.insert(part);
    std::uint64_t rank = 0;  // Every part sees its first engine before any sees its second.
    for (Entrant& entrant : lineup(options.engine, parts_[part].goal, parts_[part].store, stop_)) {
      waiting_.emplace(rank++, seats_.size());
      seats_.push_back({part, std::move(entrant)});
    }
  }
}

Result Portfolio::solve(std::uint64_t most_work) {
  most_work_ = most_work;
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
  if (result_.answer != Answer::unknown) {
    return std::move(result_);
  }
  Result unknown;  // The solutions of the parts stay here.
  unknown.needs_more_work = std::ranges::any_of(
      waiting_, [&](const auto& entry) { return unsolved_.contains(seats_[entry.second].part); });
  unknown.reason = result_.reason;
  if (stop_.is_requested() || unknown.needs_more_work) {
    unknown.reason = stop_.is_requested() ? describe(stop_.reason()) : out_of_work;
  }
  unknown.claim = unknown_claim();
  return unknown;
}

void Portfolio::work() {
  try {
    while (const std::optional<std::size_t> index = take_seat()) {
      Seat& seat = seats_[*index];
      try {
        play_turn(seat);
        count_work(seat);
        const std::lock_guard lock(mutex_);
        waiting_.emplace(seat.granted, *index);
      } catch (const GaveUp& error) {
        count_work(seat);
        seat.engine.reset();
        const std::lock_guard lock(mutex_);
        result_.reason = error.what();
      }
    }
  } catch (const std::bad_alloc&) {
    stop_.request(StopReason::memory);
  } catch (const Stopped&) {
    // The reason is in `stop_`.
  }
}

/// The free seat that has had the least work for its share.
std::optional<std::size_t> Portfolio::take_seat() {
  const std::lock_guard lock(mutex_);
  while (!waiting_.empty() && !stop_.is_requested() && work_done_ < most_work_) {
    const std::size_t index = waiting_.extract(waiting_.begin()).value().second;
    if (unsolved_.contains(seats_[index].part)) {
      return index;
    }
    seats_[index].engine.reset();
  }
  return std::nullopt;
}

void Portfolio::play_turn(Seat& seat) {
  if (!seat.engine) {
    seat.engine = seat.entrant.make();
  }
  const std::uint64_t turn = std::max(first_turn, seat.granted / turn_growth_divisor);
  Finding finding = seat.engine->run(
      std::max(seat.entrant.head_start, (seat.granted + turn) * seat.entrant.share));
  seat.granted = seat.engine->workspace().budget.spent() / seat.entrant.share;
  if (const Solution* solution = std::get_if<Solution>(&finding)) {
    report_solution(seat, *solution);
    seat.granted = 0;  // The seat comes up at once, and its memory is freed.
  } else if (Refutation* refutation = std::get_if<Refutation>(&finding)) {
    report_refutation(seat, std::move(*refutation));
  }
}

void Portfolio::count_work(Seat& seat) {
  const std::uint64_t spent = seat.engine->workspace().budget.spent();
  const std::lock_guard lock(mutex_);
  work_done_ += spent - std::exchange(seat.counted, spent);
}

void Portfolio::report_solution(const Seat& seat, const Solution& solution) {
  const Goal& goal = parts_[seat.part].goal;
  Store& store = seat.engine->workspace().store;
  if (!seems_to_solve(goal, solution, seat.engine->workspace())) {
    throw GaveUp("a solution that the engine " + seat.engine->name() + " found was false");
  }
  const std::lock_guard lock(mutex_);
  if (unsolved_.erase(seat.part) == 0) {
    return;
  }
  result_.solution.adopt(solution, goal.unknowns(store), store, whole_.store);
  if (unsolved_.empty()) {
    conclude(Answer::sat, sat_claim(problem_, result_.solution, whole_), *seat.engine);
    result_.store = std::move(whole_.store);
  }
}

void Portfolio::report_refutation(const Seat& seat, Refutation refutation) {
  Workspace& workspace = seat.engine->workspace();
  extend_to_whole(refutation, parts_[seat.part], problem_.goal, workspace);
  std::string claim = unsat_claim(refutation, workspace);
  const std::lock_guard lock(mutex_);
  if (result_.answer == Answer::unknown) {
    result_.refuted = parts_[seat.part].atoms;
    result_.proof_nodes = refutation.nodes.size();
    conclude(Answer::unsat, std::move(claim), *seat.engine);
  }
}

void Portfolio::conclude(Answer answer, std::string claim, Engine& engine) {
  result_.claim = std::move(claim);
  result_.engine = engine.name();
  result_.work = engine.workspace().budget.spent();
  result_.answer = answer;
  stop_.request(StopReason::answered);
}

}  // namespace wordeq
