// The exponent sums are a linear system over the integers. Its matrix is made diagonal by steps
// that can be undone; each row remembers how it is combined from the relators.
#include <algorithm>

#include "groups/refutations.hpp"

namespace wordeq {
namespace {

/// By generator or variable. No count is 0.
using Sums = std::map<Symbol, Integer>;

template <typename Key>
void add_times(std::map<Key, Integer>& sums, const Integer& factor,
               const std::map<Key, Integer>& more) {
  for (const auto& [key, count] : more) {
    if ((sums[key] += factor * count).is_zero()) {
      sums.erase(key);
    }
  }
}

Sums sums_of(WordView relator, Workspace& workspace) {
  Store& store = workspace.store;
  std::map<Symbol, Sums> powers;
  const auto of_word = [&](WordView word) {
    Sums sums;
    for (const Symbol symbol : word) {
      workspace.budget.spend(10);
      if (symbol.is_power()) {
        add_times(sums, store[symbol].exponent.constant, powers.at(symbol));
        continue;
      }
      // The inverse of a small letter comes before it, and that of any other after it.
      const Symbol inverse = store.mirror(symbol);
      const bool is_small = symbol.is_letter() && symbol.index() < Group::first_universal;
      const Symbol generator = is_small ? std::max(symbol, inverse) : std::min(symbol, inverse);
      add_times(sums, symbol == generator ? 1 : -1, {{generator, 1}});
    }
    return sums;
  };
  for (const Symbol symbol : store.powers_in(relator, [](Symbol) { return true; })) {
    powers[symbol] = of_word(store[symbol].base);
  }
  return of_word(relator);
}

class Elimination {
 public:
  Elimination(std::span<const Word> relators, Workspace& workspace)
      : budget_(workspace.budget), relators_(relators.size()) {
    for (const Word& relator : relators) {
      Row row{{}, {}, {{rows_.size(), 1}}};
      for (const auto& [symbol, count] : sums_of(relator, workspace)) {
        (symbol.is_letter() ? row.letters : row.variables)[symbol] = count;
      }
      rows_.push_back(std::move(row));
    }
  }

  std::optional<Step> run() {
    for (; !rows_.empty(); rows_.pop_back()) {
      while (rows_.back().variables.size() > 1 || is_shared()) {
        rows_.back().variables.size() > 1 ? shrink_row() : shrink_column();
      }
      const Row& row = rows_.back();
      const Integer divisor = row.variables.empty() ? 0 : row.variables.begin()->second;
      for (const auto& [letter, count] : row.letters) {
        if (divisor.is_zero() || !floor_mod(count, divisor).is_zero()) {
          return rule(letter, row);
        }
      }
    }
    return std::nullopt;
  }

 private:
  struct Row {
    Sums variables;
    Sums letters;
    std::map<std::size_t, Integer> multipliers;
  };

  /// True if the only variable of the last row is in another row too.
  bool is_shared() const {
    const Sums& own = rows_.back().variables;
    return !own.empty() && std::ranges::count_if(rows_, [&](const Row& row) {
                             return row.variables.contains(own.begin()->first);
                           }) > 1;
  }

  /// One round of Euclid's algorithm on the last row, by a change of variables.
  void shrink_row() {
    const auto [pivot, least] = *std::ranges::min_element(
        rows_.back().variables, {}, [](const auto& entry) { return abs(entry.second); });
    Sums quotients = rows_.back().variables;
    quotients.erase(pivot);
    for (auto& [variable, count] : quotients) {
      count = floor_div(count, least);
    }
    for (Row& row : rows_) {
      budget_.spend(4);
      if (const auto own = row.variables.find(pivot); own != row.variables.end()) {
        budget_.spend(10 * quotients.size());
        add_times(row.variables, -own->second, quotients);
      }
    }
  }

  /// Likewise on its variable. A row with a smaller remainder becomes the last.
  void shrink_column() {
    const auto [pivot, count] = *rows_.back().variables.begin();
    const Row& last = rows_.back();
    for (Row& row : std::span(rows_).first(rows_.size() - 1)) {
      budget_.spend(4);
      if (const auto own = row.variables.find(pivot); own != row.variables.end()) {
        const Integer factor = -floor_div(own->second, count);
        budget_.spend(10 * last.multipliers.size());
        add_times(row.variables, factor, last.variables);
        add_times(row.letters, factor, last.letters);
        add_times(row.multipliers, factor, last.multipliers);
        if (row.variables.contains(pivot)) {
          std::swap(row, rows_.back());
          return;
        }
      }
    }
  }

  Step rule(Symbol letter, const Row& row) const {
    std::vector<Integer> multipliers(relators_);
    for (const auto& [relator, multiplier] : row.multipliers) {
      multipliers[relator] = multiplier;
    }
    return {"sums", {{"letter", std::size_t{letter.index()}}, {"multipliers", multipliers}}, {}};
  }

  Budget& budget_;
  std::size_t relators_;
  std::vector<Row> rows_;
};

}  // namespace

std::optional<Step> refute_by_sums(std::span<const Word> relators, Workspace& workspace) {
  return Elimination(relators, workspace).run();
}

}  // namespace wordeq
