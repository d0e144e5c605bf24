#include "engines/large/definitions.hpp"

#include <algorithm>
#include <set>

namespace wordeq {
namespace {

bool is_plain_variable(const Word& word) {
  return word.size() == 1 && word[0].is_variable() && !word[0].is_mirrored();
}

}  // namespace

DefinitionOrder::DefinitionOrder(const Derivation& derivation) : derivation_(derivation) {
  for (std::size_t i = 0; i < derivation.goal().equations.size(); ++i) {
    for (std::size_t side = 0; side < 2; ++side) {
      if (is_plain_variable(derivation.side(i, side)) &&
          !is_plain_variable(derivation.side(i, 1 - side))) {
        by_name_.try_emplace(name_at({i, side}), Site{i, side});
      }
    }
  }
  direct_equalities();
  std::map<Unknown, bool> is_done;
  for (const auto& entry : by_name_) {
    put_in_order(entry.first, is_done);
  }
}

/// Each X = Y may define either. They point towards a variable with another definition, or else
/// towards any one.
void DefinitionOrder::direct_equalities() {
  std::multimap<Unknown, Site> towards;
  for (std::size_t i = 0; i < derivation_.goal().equations.size(); ++i) {
    if (std::ranges::all_of(derivation_.equation(i), is_plain_variable)) {
      towards.emplace(name_at({i, 1}), Site{i, 0});
      towards.emplace(name_at({i, 0}), Site{i, 1});
    }
  }
  std::set<Unknown> reached;
  const auto spread = [&](Unknown root) {
    for (Unknowns pending(reached.insert(root).second ? 1 : 0, root); !pending.empty();) {
      auto [entry, end] = towards.equal_range(pending.back());
      for (pending.pop_back(); entry != end; ++entry) {
        const Unknown name = name_at(entry->second);
        if (!by_name_.contains(name) && reached.insert(name).second) {
          by_name_.emplace(name, entry->second);
          pending.push_back(name);
        }
      }
    }
  };
  for (const bool wants_defined : {true, false}) {
    for (const auto& entry : towards) {
      if (by_name_.contains(entry.first) == wants_defined) {
        spread(entry.first);
      }
    }
  }
}

/// Depth first. A definition that would close a cycle stays an equation.
void DefinitionOrder::put_in_order(Unknown root, std::map<Unknown, bool>& is_done) {
  const auto is_on_path = [&](Unknown each) { return is_done.contains(each) && !is_done.at(each); };
  for (std::vector<std::pair<Unknown, bool>> pending{{root, false}}; !pending.empty();) {
    const auto [name, is_entered] = pending.back();
    pending.pop_back();
    const auto site = by_name_.find(name);
    if (is_entered) {
      order_.push_back(site->second);
      is_done[name] = true;
    } else if (site != by_name_.end() && is_done.emplace(name, false).second) {
      Unknowns used;
      derivation_.store().collect(value_at(site->second), used);
      derivation_.workspace().budget.spend(60 + 10 * used.size());
      if (std::ranges::any_of(used, is_on_path)) {
        is_done[name] = true;
        continue;
      }
      pending.emplace_back(name, true);
      for (const Unknown each : used) {
        pending.emplace_back(each, false);
      }
    }
  }
}

/// A value may grow only by a constant factor, so a chain becomes shorter by that factor. A value
/// that is copied may not rest on other definitions, or a tower of squares would be spelled out.
std::vector<Site> DefinitionOrder::cheap_sites(std::size_t& room) const {
  constexpr std::size_t most_growth = 16;
  const Store& store = derivation_.store();
  std::map<Unknown, std::size_t> occurrences;
  derivation_.goal().for_each_word([&](const Word& word) {
    for (const Symbol symbol : word) {
      if (symbol.is_variable()) {
        ++occurrences[symbol.variable()];
      }
    }
  });
  std::map<Unknown, std::size_t> sizes;
  std::vector<Site> chosen;
  for (const Site& site : order_) {
    std::size_t size = 0;
    bool rests_on_others = false;
    bool has_open_power = false;
    for (const Symbol symbol : value_at(site)) {
      const auto known = symbol.is_variable() ? sizes.find(symbol.variable()) : sizes.end();
      size += known != sizes.end() ? known->second : 1;
      rests_on_others =
          rests_on_others || (symbol.is_variable() && by_name_.contains(symbol.variable()));
      has_open_power = has_open_power || (symbol.is_power() && !store[symbol].is_constant());
    }
    const std::size_t copies = std::max<std::size_t>(occurrences[name_at(site)], 2) - 2;
    const std::size_t growth = size > 1 ? copies * size : 0;
    if (size <= most_growth * value_at(site).size() && growth <= room &&
        (growth == 0 || !rests_on_others) && !has_open_power) {
      room -= growth;
      sizes.emplace(name_at(site), size);
      chosen.push_back(site);
    }
  }
  return chosen;
}

}  // namespace wordeq
