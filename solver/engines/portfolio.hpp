// Runs the engines in turns, on one thread or several, until one has an answer with its
// certificate.
#pragma once

#include <mutex>

#include "engines/lineup.hpp"

namespace wordeq {

struct Result {
  Answer answer = Answer::unknown;
  std::string reason;  ///< for `unknown`
  std::string claim;   ///< this problem's entry in the certificate
  Solution solution;
  Store store;  ///< extends the problem's store, and holds the words of the solution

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

  Result solve();

 private:
  struct Seat {
    Entrant entrant;
    std::unique_ptr<Engine> engine{};
    std::uint64_t granted = 0;
    bool is_taken = false;
    bool has_left = false;
  };

  void work();
  Seat* take_seat();
  void play_turn(Seat& seat);
  void report(Engine& engine, Finding finding);

  const Problem& problem_;
  unsigned threads_;
  Stop stop_;
  std::vector<Seat> seats_;
  std::mutex mutex_;
  Result result_;
};

}  // namespace wordeq
