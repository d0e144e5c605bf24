#include "engines/portfolio.hpp"

#include <algorithm>
#include <system_error>
#include <thread>
#include <utility>

#include "engines/large/thinning.hpp"
#include "proof/certificate.hpp"

namespace wordeq {
namespace {

/// Turns are measured in work, not in time, so that one thread always takes the same course. They
/// start at about a tenth of a millisecond for each share, and grow with the work done.
constexpr std::uint64_t first_turn = 10'000;
constexpr std::uint64_t turn_growth_divisor = 4;
/// Most problems are over sooner than a thread can start and be joined.
constexpr std::uint64_t work_before_threads = 300'000;

}  // namespace

Portfolio::Portfolio(const Problem& problem, const Store& store, const Options& options,
                     const Stop& stop)
    : problem_(problem),
      store_(store),
      choice_(options.engine),
      threads_(options.threads),
      stop_(&stop),
      whole_(store, stop_) {}

void Portfolio::prepare() {
  if (choice_ == EngineChoice::automatic && needs_thinning(problem_.goal)) {
    thin_out_goal();
  }
  if (result_.answer == Answer::unknown) {
    parts_ = independent_parts(goal(), whole_.store);
  }
  for (std::size_t part = 0; part < parts_.size(); ++part) {
    unsolved_.insert(part);
    std::uint64_t rank = 0;  // Every part sees its first engine before any sees its second.
    for (Entrant& entrant : lineup(choice_, parts_[part].goal, parts_[part].store, stop_)) {
      waiting_.emplace(rank++, seats_.size());
      seats_.push_back({part, std::move(entrant)});
    }
  }
}

void Portfolio::thin_out_goal() {
  Derivation derivation(whole_, problem_.goal, &thinning_);
  auto finding = thin_out(derivation);
  thinned_ = derivation.take_goal();
  work_done_ = whole_.budget.spent();
  if (Solution* solution = std::get_if<Solution>(&finding)) {
    result_.solution = std::move(*solution);
    conclude_solved("thinning", work_done_);
  } else if (std::get<Outcome>(finding) == Outcome::refuted) {
    Refutation refutation;
    refutation.nodes.emplace_back().steps = thinning_steps(Outcome::refuted);
    result_.refuted = all_but({}, problem_.goal);
    result_.proof_nodes = 1;
    conclude(Answer::unsat, unsat_claim(refutation, whole_), "thinning", work_done_);
  }
}

/// They name no word, so they fit in front of a refutation from any store.
std::vector<Step> Portfolio::thinning_steps(Outcome expected) const {
  Workspace workspace(store_, stop_);
  return replay_opening(workspace, problem_.goal, expected, [](Derivation& derivation) {
    const auto finding = thin_out(derivation);
    return std::holds_alternative<Outcome>(finding) ? std::get<Outcome>(finding) : Outcome::open;
  });
}

Result Portfolio::solve(std::uint64_t most_work) {
  try {
    if (!std::exchange(is_prepared_, true)) {
      prepare();
    }
  } catch (const GaveUp& error) {
    result_.reason = error.what();
  } catch (const Stopped&) {
    // The reason is in `stop_`.
  }
  most_work_ = std::min(most_work, work_done_ + work_before_threads);
  work();
  most_work_ = most_work;
  if (!stop_.is_requested()) {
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
  if (!is_solution(goal, solution, seat.engine->workspace())) {
    throw GaveUp("a solution that the engine " + seat.engine->name() + " found was false");
  }
  const std::lock_guard lock(mutex_);
  if (unsolved_.erase(seat.part) == 0) {
    return;
  }
  result_.solution.adopt(solution, goal.unknowns(store), store, whole_.store);
  if (unsolved_.empty()) {
    conclude_solved(seat.engine->name(), seat.engine->workspace().budget.spent());
  }
}

void Portfolio::report_refutation(const Seat& seat, Refutation refutation) {
  Workspace& workspace = seat.engine->workspace();
  extend_to_whole(refutation, parts_[seat.part], goal(), workspace);
  const std::vector<Step> opening = thinned_ ? thinning_steps(Outcome::open) : std::vector<Step>();
  std::vector<Step>& steps = refutation.nodes.front().steps;
  steps.insert(steps.begin(), opening.begin(), opening.end());
  std::string claim = unsat_claim(refutation, workspace);
  const std::lock_guard lock(mutex_);
  if (result_.answer == Answer::unknown) {
    result_.refuted = opening.empty() ? parts_[seat.part].atoms : all_but({}, problem_.goal);
    result_.proof_nodes = refutation.nodes.size();
    conclude(Answer::unsat, std::move(claim), seat.engine->name(), workspace.budget.spent());
  }
}

void Portfolio::conclude_solved(const std::string& engine, std::uint64_t work) {
  result_.solution.undo(thinning_.changes, whole_);
  conclude(Answer::sat, sat_claim(problem_, result_.solution, whole_), engine, work);
  result_.store = std::move(whole_.store);
}

void Portfolio::conclude(Answer answer, std::string claim, const std::string& engine,
                         std::uint64_t work) {
  result_.claim = std::move(claim);
  result_.engine = engine;
  result_.work = work;
  result_.answer = answer;
  stop_.request(StopReason::answered);
}

}  // namespace wordeq
