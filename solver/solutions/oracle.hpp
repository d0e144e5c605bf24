// Tells the goals that have a solution from those that have none, while solutions are listed.
#pragma once

#include "engines/lineup.hpp"
#include "engines/nielsen/search.hpp"

namespace wordeq {

/// Searches are kept, so a goal that comes again costs nothing, or gets more work.
class Oracle {
 public:
  enum class Life : std::uint8_t { alive, dead, doubtful };

  struct Verdict {
    Life life;
    /// For a dead goal: the refuted search that it was linked to, unless simplification refuted it.
    const Search* lemma = nullptr;
  };

  Oracle(Workspace& workspace, const Style& style, const std::vector<NamedStrategy>& strategies);

  /// Drops the goal's values. Each strategy gets about `work` more.
  Verdict ask(Derivation& derivation, std::uint64_t work);

 private:
  struct Entry {
    Goal goal;
    Life life = Life::doubtful;
    std::vector<std::unique_ptr<Search>>
        searches{};  ///< for each strategy; null once it has failed
    const Search* lemma = nullptr;
  };

  Entry& entry_for(const Goal& goal, const Canonical& form);
  void work_on(Entry& entry, std::uint64_t work);

  Workspace& workspace_;
  Style style_;
  std::vector<Strategy> strategies_;
  std::unordered_multimap<Hash, Entry> entries_;
};

}  // namespace wordeq
