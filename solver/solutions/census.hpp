// Counts the solutions of a problem, and lists the shortest ones.
//
// The listing runs first. If it ends, there are finitely many. Otherwise one of its families can be
// pumped, and then the graph of all solutions is built.
#pragma once

#include "boolean/decision.hpp"
#include "solutions/graph.hpp"
#include "solutions/listing.hpp"
#include "solutions/pumping.hpp"

namespace wordeq {

enum class Count : std::uint8_t { none, finite, infinite, unknown };

struct CensusRequest {
  std::size_t limit = 10;  ///< on the solutions, and on the families, to report
  bool wants_drawing = false;
};

struct CensusReport {
  Count count = Count::unknown;
  std::size_t number = 0;  ///< for `finite`
  std::string reason{};    ///< for `unknown`, or why a list or the drawing is unfinished
  std::string claim = unknown_claim();
  std::string engine{};
  std::size_t proof_nodes = 0;

  /// The shortest ones in order, each with a word for each of `words_of` the problem.
  std::vector<std::vector<Word>> solutions{};
  /// In closed form. Together they hold every solution if `has_all_families`.
  std::vector<std::string> families{};
  bool has_all_families = false;
  std::optional<std::string> drawing{};
};

/// It keeps its memory until it is destroyed, which an answer need not wait for.
class Census {
 public:
  /// The arguments outlive the census.
  Census(const Problem& problem, const Store& store, const Options& options, const Stop& stop);

  /// Ends with `unknown` after about `most_work`, and then reports what it has found.
  CensusReport run(const CensusRequest& request, std::uint64_t most_work = UINT64_MAX);

  /// Holds the words of the report.
  Store& store() { return workspace_.store; }

 private:
  /// A conjunction of atoms that makes the assertions true.
  struct Branch {
    Goal goal;
    std::size_t lemma = 0;  ///< its place in `cover_`
    std::optional<GraphBuilder> builder{};
  };

  void count(const CensusRequest& request, std::uint64_t most_work, CensusReport& report);
  void find_branches();
  void start_listing();
  std::vector<NamedStrategy> strategies_for(const Goal& goal) const;
  void list(std::size_t wanted, std::uint64_t work);
  void seek_pump(std::uint64_t work);
  bool build_graphs(std::uint64_t work);
  Solution completed(const Listing::Entry& entry);
  void claim_finite(CensusReport& report);
  void claim_infinite(CensusReport& report);
  void describe_families(std::size_t limit, CensusReport& report);

  const Problem& problem_;
  const Store& store_;
  const Options& options_;
  Workspace workspace_;
  Unknowns words_;
  std::optional<Decision> decision_;
  std::optional<Resolution> cover_;
  std::deque<Branch> branches_;
  std::optional<Listing> listing_;
  std::deque<PumpFinder> pump_finders_;  ///< for each branch
  std::size_t families_tried_ = 0;
  std::optional<Pump> pump_;
};

}  // namespace wordeq
