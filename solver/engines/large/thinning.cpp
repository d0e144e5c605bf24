#include "engines/large/thinning.hpp"

#include <algorithm>
#include <set>

#include "engines/simplify/ends.hpp"

namespace wordeq {
namespace {

constexpr std::size_t many_atoms = 128;
constexpr std::size_t many_symbols = 4096;
constexpr std::size_t most_thinning_rounds = 8;
/// The simplex method takes quadratic time or more for what elimination leaves.
constexpr std::size_t most_remaining_rows = 200;
constexpr std::size_t cases_after_elimination = 32;

Outcome cancel_all(Derivation& derivation) {
  Indices trivial;
  for (std::size_t i = 0; i < derivation.goal().equations.size(); ++i) {
    if (derivation.equation(i)[0] == derivation.equation(i)[1]) {
      trivial.push_back(i);
      continue;
    }
    if (can_cancel(derivation.equation(i))) {
      derivation.cancel(i);
    }
    if (refute_by_plain_end(derivation, i)) {
      return Outcome::refuted;
    }
  }
  if (!trivial.empty()) {
    derivation.drop(trivial, {});
  }
  return Outcome::open;
}

/// Equations X = w, each after those for the variables of its w.
class DefinitionOrder {
 public:
  explicit DefinitionOrder(const Derivation& derivation) : derivation_(derivation) {
    const std::size_t count = derivation.goal().equations.size();
    for (std::size_t i = 0; i < count; ++i) {
      for (std::size_t side = 0; side < 2; ++side) {
        if (is_name(derivation.side(i, side)) && !is_name(derivation.side(i, 1 - side))) {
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

  const std::vector<Site>& in_order() const { return order_; }
  Unknown name_at(const Site& site) const {
    return derivation_.side(site.atom, site.side).front().variable();
  }
  const Word& value_at(const Site& site) const {
    return derivation_.side(site.atom, 1 - site.side);
  }

 private:
  static bool is_name(const Word& word) {
    return word.size() == 1 && word[0].is_variable() && !word[0].is_mirrored();
  }

  /// Each X = Y may define either. They point towards a variable with another definition, or else
  /// towards any one.
  void direct_equalities() {
    std::multimap<Unknown, Site> towards;
    for (std::size_t i = 0; i < derivation_.goal().equations.size(); ++i) {
      if (std::ranges::all_of(derivation_.equation(i), is_name)) {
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
  void put_in_order(Unknown root, std::map<Unknown, bool>& is_done) {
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
        if (std::ranges::any_of(used, [&](Unknown each) {
              return is_done.contains(each) && !is_done.at(each);
            })) {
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

  const Derivation& derivation_;
  std::map<Unknown, Site> by_name_;
  std::vector<Site> order_;
};

/// Refutes the goal by its lengths, or tries the words of one letter that have such lengths.
std::variant<Outcome, Solution> try_lengths(Derivation& derivation) {
  Store& store = derivation.store();
  IntegerSystem system(derivation.workspace().budget, cases_after_elimination,
                       derivation.is_proving());
  add_arithmetic(derivation.goal(), store, system);
  if (system.thin_out() > most_remaining_rows || system.feasibility() == Feasibility::undecided) {
    return Outcome::open;
  }
  if (system.feasibility() == Feasibility::infeasible) {
    derivation.refute_arithmetic(derivation.is_proving() ? system.witness(false) : Witness());
    return Outcome::refuted;
  }
  Solution guess(system.solution(), store);
  const DefinitionOrder definitions(derivation);
  for (const Site& site : definitions.in_order()) {
    guess.set(definitions.name_at(site), guess.evaluate(definitions.value_at(site), store), store);
  }
  if (seems_to_solve(derivation.goal(), guess, derivation.workspace())) {
    return guess;
  }
  return Outcome::open;
}

/// Drops the definitions that no other atom needs. Their values may have ever more variables.
void drop_unused_definitions(Derivation& derivation) {
  const DefinitionOrder definitions(derivation);
  const std::vector<Site>& order = definitions.in_order();
  Goal rest = derivation.goal();
  for (const Site& site : order) {
    rest.equations[site.atom.index] = {};
  }
  Unknowns found = rest.unknowns(derivation.store());
  std::set<Unknown> needed(found.begin(), found.end());
  Indices unused;
  for (auto site = order.rbegin(); site != order.rend(); ++site) {
    if (needed.contains(definitions.name_at(*site))) {
      found.clear();
      derivation.store().collect(definitions.value_at(*site), found);
      needed.insert(found.begin(), found.end());
    } else {
      derivation.choose(definitions.name_at(*site), definitions.value_at(*site));
      unused.push_back(site->atom.index);
    }
  }
  if (!unused.empty()) {
    std::ranges::sort(unused);
    derivation.drop(unused, {});
  }
}

}  // namespace

bool has_many_atoms(const Goal& goal) {
  return goal.equations.size() + goal.constraints.size() + goal.disequations.size() +
             goal.memberships.size() >=
         many_atoms;
}

bool needs_thinning(const Goal& goal) {
  return has_many_atoms(goal) || goal.size() >= many_symbols;
}

std::variant<Outcome, Solution> thin_out(Derivation& derivation) {
  for (std::size_t round = 0; round < most_thinning_rounds; ++round) {
    if (cancel_all(derivation) == Outcome::refuted) {
      return Outcome::refuted;
    }
    auto finding = try_lengths(derivation);
    if (const Outcome* outcome = std::get_if<Outcome>(&finding);
        outcome == nullptr || *outcome == Outcome::refuted) {
      return finding;
    }
    drop_unused_definitions(derivation);
    const std::vector<Site> order = DefinitionOrder(derivation).in_order();
    if (order.empty()) {
      break;
    }
    derivation.substitute(order);
  }
  return Outcome::open;
}

}  // namespace wordeq
