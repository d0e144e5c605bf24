// Runs the engines in turns, on one thread or several, until one has an answer with its
// certificate. Independent parts of a problem get engines of their own.
#pragma once

#include <mutex>
#include <set>

#include "engines/lineup.hpp"
#include "engines/parts.hpp"

namespace wordeq {

inline constexpr const char* out_of_work = "the limit on work was reached";

struct Result {
  Answer answer = Answer::unknown;
  std::string reason;  ///< for `unknown`
  std::string claim;   ///< this problem's entry in the certificate
  Solution solution;
  Store store;        ///< extends the problem's store, and holds the words of the solution
  Selection refuted;  ///< for `unsat`: atoms of the problem's goal that have no solution
  bool needs_more_work = false;  ///< for `unknown`: some engine could have gone on

  std::string engine;
  std::size_t proof_nodes = 0;
  std::uint64_t work = 0;  ///< of the engine that answered
};

/// The engines keep their memory until the portfolio is destroyed, which can take a while; an
/// answer need not wait for that.
class Portfolio {
 public:
  /// The arguments outlive the portfolio.
  Portfolio(const Problem& problem, const Store& store, const Options& options, const Stop& stop);

  /// Ends with `unknown` once the engines together have done about `most_work`. It may then be
  /// called again with more.
  Result solve(std::uint64_t most_work = UINT64_MAX);
  /// The work of all engines so far.
  std::uint64_t work_done() const { return work_done_; }

 private:
  /// One engine for one part.
  struct Seat {
    std::size_t part;
    Entrant entrant;
    std::unique_ptr<Engine> engine{};
    std::uint64_t granted = 0;  ///< the work done for each share
    std::uint64_t counted = 0;  ///< the work that `work_done_` includes
  };

  void prepare();
  void thin_out_goal();
  std::vector<Step> thinning_steps(Outcome expected) const;
  void work();
  std::optional<std::size_t> take_seat();
  void play_turn(Seat& seat);
  void count_work(Seat& seat);
  void report_solution(const Seat& seat, const Solution& solution);
  void report_refutation(const Seat& seat, Refutation refutation);
  void conclude_solved(const std::string& engine, std::uint64_t work);
  void conclude(Answer answer, std::string claim, const std::string& engine, std::uint64_t work);
  const Goal& goal() const { return thinned_ ? *thinned_ : problem_.goal; }

  const Problem& problem_;
  const Store& store_;
  EngineChoice choice_;
  unsigned threads_;
  Stop stop_;
  bool is_prepared_ = false;
  /// For a problem with many atoms: the goal that the parts come from, and what led to it.
  std::optional<Goal> thinned_;
  Trace thinning_{Trace::Purpose::solution};
  std::deque<Part> parts_;
  std::vector<Seat> seats_;

  std::mutex mutex_;                                         ///< guards the rest
  std::set<std::pair<std::uint64_t, std::size_t>> waiting_;  ///< free seats, by the work granted
  std::set<std::size_t> unsolved_;
  std::uint64_t most_work_ = 0;
  std::uint64_t work_done_ = 0;
  Workspace whole_;  ///< holds the solutions of the parts
  Result result_;
};

}  // namespace wordeq
