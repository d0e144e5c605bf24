#include "boolean/resolution.hpp"

#include <algorithm>
#include <charconv>
#include <map>
#include <utility>

namespace wordeq {
namespace {

Clause as_set(Clause clause) {
  std::sort(clause.begin(), clause.end());
  clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
  return clause;
}

class Trimmer {
 public:
  Trimmer(const std::vector<Clause>& clauses, Budget& budget)
      : given_(clauses.size()), budget_(budget) {
    for (const Clause& clause : clauses) {
      add(as_set(clause));
    }
  }

  /// Reads up to the empty clause.
  void read(std::string_view proof) {
    Clause clause;
    bool is_deletion = false;
    for (const char* next = proof.begin(); next != proof.end();) {
      Literal literal = 0;
      const auto [end, error] = std::from_chars(next, proof.end(), literal);
      is_deletion = is_deletion || *next == 'd';
      next = std::max(end, next + 1);
      if (literal != 0) {
        clause.push_back(literal);
      } else if (error == std::errc() && clause.empty()) {
        return;
      } else if (error == std::errc()) {
        Clause complete = as_set(std::exchange(clause, {}));
        if (std::exchange(is_deletion, false)) {
          remove(complete);
        } else {
          add(std::move(complete));
        }
      }
    }
  }

  std::vector<Resolvent> trim() {
    add({});
    entries_.back().is_needed = true;
    for (const auto& [clause, id] : live_) {
      attach(id);
    }
    for (std::size_t id = entries_.size(); id-- > given_;) {
      for (const std::size_t revived : entries_[id].deleted_before) {
        attach(revived);
      }
      if (entries_[id].is_needed) {
        derive(id);
      }
    }
    std::vector<Resolvent> steps;
    Indices numbers(entries_.size());
    for (std::size_t id = 0; id < entries_.size(); ++id) {
      numbers[id] = id < given_ ? id : given_ + steps.size();
      if (id >= given_ && entries_[id].is_needed) {
        for (std::size_t& hint : entries_[id].hints) {
          hint = numbers[hint];
        }
        steps.push_back({std::move(entries_[id].literals), std::move(entries_[id].hints)});
      }
    }
    return steps;
  }

 private:
  static constexpr std::size_t assumed = SIZE_MAX;

  struct Entry {
    Clause literals;         ///< the first two are watched
    Indices deleted_before;  ///< the clauses that went between the one before and this one
    Indices hints{};
    bool is_needed = false;
  };
  struct Side {
    bool is_true = false;
    bool is_blamed = false;
    std::size_t reason = assumed;
    Indices watchers;
  };

  Side& side(Literal literal) {
    return sides_[2 * std::size_t(std::abs(literal)) + (literal < 0 ? 1 : 0)];
  }

  void add(Clause clause) {
    budget_.spend(10 + clause.size());
    for (const Literal literal : clause) {
      sides_.resize(std::max(sides_.size(), 2 * std::size_t(std::abs(literal)) + 2));
    }
    live_.emplace(clause, entries_.size());
    entries_.push_back({std::move(clause), std::exchange(deleted_, {})});
  }

  void remove(const Clause& clause) {
    if (const auto entry = live_.find(clause); entry != live_.end() && clause.size() > 1) {
      deleted_.push_back(entry->second);
      live_.erase(entry);
    }
  }

  void attach(std::size_t id) {
    const Clause& literals = entries_[id].literals;
    if (literals.size() == 1) {
      units_.push_back(id);
    } else if (literals.size() > 1) {
      side(literals[0]).watchers.push_back(id);
      side(literals[1]).watchers.push_back(id);
    }
  }

  void assign(Literal literal, std::size_t reason) {
    if (!side(literal).is_true) {
      side(literal).is_true = true;
      side(literal).reason = reason;
      trail_.push_back(literal);
    }
  }

  /// Visits the clauses before `limit` that watch a false literal. Returns one that is false.
  std::optional<std::size_t> visit_watchers(Literal falsified, std::size_t limit) {
    Indices& watchers = side(falsified).watchers;
    budget_.spend(1 + watchers.size());
    for (std::size_t i = 0; i < watchers.size();) {
      const std::size_t id = watchers[i];
      Clause& literals = entries_[id].literals;
      if (literals[0] == falsified) {
        std::swap(literals[0], literals[1]);
      }
      const auto is_open = [&](Literal literal) { return !side(-literal).is_true; };
      const auto other = id >= limit || side(literals[0]).is_true
                             ? literals.end()
                             : std::find_if(literals.begin() + 2, literals.end(), is_open);
      if (other != literals.end()) {
        std::swap(literals[1], *other);
        side(literals[1]).watchers.push_back(id);
      }
      if (id >= limit || other != literals.end()) {
        watchers[i] = watchers.back();
        watchers.pop_back();
        continue;
      }
      if (!is_open(literals[0])) {
        return id;
      }
      assign(literals[0], id);
      ++i;
    }
    return std::nullopt;
  }

  std::optional<std::size_t> propagate(std::size_t limit) {
    for (const std::size_t id : units_) {
      if (id < limit && side(-entries_[id].literals[0]).is_true) {
        return id;
      }
      if (id < limit) {
        assign(entries_[id].literals[0], id);
      }
    }
    for (std::size_t done = 0; done < trail_.size();) {
      if (const std::optional<std::size_t> conflict = visit_watchers(-trail_[done++], limit)) {
        return conflict;
      }
    }
    return std::nullopt;
  }

  void derive(std::size_t id) {
    for (const Literal literal : entries_[id].literals) {
      assign(-literal, assumed);
    }
    const std::optional<std::size_t> conflict = propagate(id);
    if (!conflict) {
      throw GaveUp("a step of the Boolean proof could not be repeated");
    }
    Indices& hints = entries_[id].hints;
    const auto use = [&](std::size_t hint) {
      hints.push_back(hint);
      entries_[hint].is_needed = true;
      for (const Literal literal : entries_[hint].literals) {
        side(-literal).is_blamed = side(-literal).is_true;
      }
    };
    use(*conflict);
    for (; !trail_.empty(); trail_.pop_back()) {
      Side& last = side(trail_.back());
      if (std::exchange(last.is_blamed, false) && last.reason != assumed) {
        use(last.reason);
      }
      last.is_true = false;
    }
    std::reverse(hints.begin(), hints.end());
  }

  std::size_t given_;
  Budget& budget_;
  std::vector<Entry> entries_;
  std::multimap<Clause, std::size_t> live_;
  Indices deleted_;
  Indices units_;
  std::vector<Side> sides_;
  std::vector<Literal> trail_;
};

}  // namespace

std::vector<Resolvent> resolution_proof(const std::vector<Clause>& clauses, Budget& budget) {
  SatSolver solver(budget.stop(), true);
  for (const Clause& clause : clauses) {
    solver.add(clause);
  }
  if (solver.solve()) {
    throw GaveUp("the clauses that were to be refuted have a model");
  }
  Trimmer trimmer(clauses, budget);
  trimmer.read(solver.finish_proof());
  return trimmer.trim();
}

Resolution resolution_from(std::vector<Clause> clauses, std::vector<Lemma> lemmas, Budget& budget) {
  const std::size_t first_lemma = clauses.size();
  for (const Lemma& lemma : lemmas) {
    clauses.push_back(negated(lemma.literals));
  }
  Resolution proof{{}, resolution_proof(clauses, budget)};
  std::vector<bool> is_used(clauses.size() + proof.steps.size());
  for (const Resolvent& step : proof.steps) {
    for (const std::size_t hint : step.hints) {
      is_used[hint] = true;
    }
  }
  Indices numbers;
  for (std::size_t id = 0, skipped = 0; id < is_used.size(); ++id) {
    numbers.push_back(id - skipped);
    if (id >= first_lemma && id < clauses.size() && !is_used[id]) {
      ++skipped;
    } else if (id >= first_lemma && id < clauses.size()) {
      proof.lemmas.push_back(std::move(lemmas[id - first_lemma]));
    }
  }
  for (Resolvent& step : proof.steps) {
    for (std::size_t& hint : step.hints) {
      hint = numbers[hint];
    }
  }
  return proof;
}

}  // namespace wordeq
