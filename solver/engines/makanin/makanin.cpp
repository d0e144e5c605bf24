#include "engines/makanin/makanin.hpp"

#include "engines/nielsen/replay.hpp"

namespace wordeq::makanin {
namespace {

constexpr std::size_t most_tried_targets = 4;
constexpr std::uint64_t work_without_bases = 50'000;

/// Lengths, and the counts of letters, are the linear constraints that every solution meets. The
/// shared simplification also knows languages and disequations.
Outcome prune(Derivation& derivation) {
  if (!derivation.goal().is_plain() || derivation.goal().equations.empty()) {
    return simplify(derivation, {});
  }
  if (derivation.arithmetic().feasibility() == Feasibility::infeasible) {
    derivation.refute_arithmetic();
    return Outcome::refuted;
  }
  return count(derivation, {.counts_jointly = true});
}

}  // namespace

/// Diekert's Theorem 3.2 gives 2^O(d) for d symbols, times a factor for the regular constraints.
/// The constants here are not proved, which is harmless: reaching the bound leads to `unknown`.
Integer bound_on_exponent(const Goal& goal) {
  constexpr std::size_t bits_for_other_atom = 64;
  const std::size_t bits =
      2 * goal.size() + bits_for_other_atom * (goal.memberships.size() + goal.constraints.size());
  Integer bound = 4;
  for (std::size_t i = 0; i < std::min<std::size_t>(bits, 4096); ++i) {
    bound += bound;
  }
  return bound;
}

MakaninEngine::MakaninEngine(const Goal& problem, const Store& store, const Stop& stop,
                             Integer bound)
    : Engine("makanin", problem, store, stop), bound_(std::move(bound)) {
  nodes_.push_back({problem, {.own_constraints = problem.constraints.size()}});
  enqueue(0);
}

void MakaninEngine::enqueue(std::size_t id) {
  const Node& node = nodes_[id];
  frontier_.emplace(node.state.system.line.size() + node.state.system.bricks.size() + node.depth,
                    -std::ptrdiff_t(id));
}

Finding MakaninEngine::work(std::uint64_t limit) {
  while (!frontier_.empty() && workspace().budget.spent() < limit) {
    const Ranked next = frontier_.top();
    const auto id = static_cast<std::size_t>(-next.second);
    frontier_.pop();
    try {
      if (expand(id)) {
        workspace().budget.pause_at(UINT64_MAX);
        return solution_from(id);
      }
    } catch (const Paused&) {
      frontier_.push(next);
      throw;
    }
  }
  if (!frontier_.empty()) {
    return {};
  }
  if (is_cut_off_) {
    throw GaveUp("the search was cut off at the bound on the exponent of periodicity");
  }
  workspace().budget.pause_at(UINT64_MAX);
  return refutation();
}

bool MakaninEngine::expand(std::size_t id) {
  Node& node = nodes_[id];
  const bool is_reduced = node.state.phase == State::Phase::reduced;
  if (is_reduced && node.state.system.bricks.empty()) {
    return hand_on(id);
  }
  if (is_reduced) {
    if (Derivation trial(workspace(), node.goal); prune(trial) == Outcome::refuted) {
      node.fate = Node::Fate::pruned;
      return false;
    }
    if (exceeds_bound(node)) {
      is_cut_off_ = true;
      return false;
    }
    if (is_linked(id)) {
      return false;
    }
  }
  Derivation derivation(workspace(), node.goal);
  State state = node.state;
  const Cases cases = advance(derivation, state);
  node.fate = Node::Fate::transformed;
  for (const Case& each : cases) {
    Derivation child(workspace(), derivation.goal());
    child.enter(each);
    workspace().budget.spend(100 + child.goal().cost());
    nodes_.push_back(
        {child.take_goal(), state, id, node.next.size(), node.depth + (is_reduced ? 1 : 0)});
    node.next.push_back(nodes_.size() - 1);
    enqueue(node.next.back());
  }
  return false;
}

bool MakaninEngine::hand_on(std::size_t id) {
  Node& node = nodes_[id];
  if (!node.rest) {
    Derivation derivation(workspace(), node.goal);
    if (prune(derivation) == Outcome::refuted) {
      node.fate = Node::Fate::pruned;
      return false;
    }
    node.rest = std::make_unique<Search>(workspace(), strategy_, nullptr, derivation.take_goal());
    node.fate = Node::Fate::handed_on;
  }
  const Search::State state = node.rest->run(workspace().budget.spent() + work_without_bases);
  if (state == Search::State::open) {
    ++node.depth;
    enqueue(id);
  }
  return state == Search::State::solved;
}

/// A carrier that overlaps its dual has their distance as a period.
bool MakaninEngine::exceeds_bound(const Node& node) {
  const Boundaries& system = node.state.system;
  const Copy carrier = system.carrier();
  const Interval own = system.extent(carrier);
  const std::size_t shift = system.extent({carrier.base, 1 - carrier.side}).from;
  const Store& store = workspace().store;
  return shift < own.to && Derivation(workspace(), node.goal)
                               .knows(store.length(system.pieces(own)) -
                                      bound_ * store.length(system.pieces({0, shift})));
}

bool MakaninEngine::is_linked(std::size_t id) {
  Node& node = nodes_[id];
  const Canonical form = canonical_form(node.goal, workspace());
  Derivation derivation(workspace(), node.goal);
  auto [entry, end] = by_equations_.equal_range(form.equations);
  for (std::size_t tries = 0; entry != end && tries < most_tried_targets; ++entry, ++tries) {
    if (entry->second != id && try_link(derivation, form.order, nodes_[entry->second].goal)) {
      node.fate = Node::Fate::linked;
      node.next = {entry->second};
      return true;
    }
  }
  by_equations_.emplace(form.equations, id);
  return false;
}

Solution MakaninEngine::solution_from(std::size_t id) {
  Solution solution = replay_solution(*nodes_[id].rest, workspace());
  Trace last(Trace::Purpose::solution);
  Derivation leaf(workspace(), nodes_[id].goal, &last);
  prune(leaf);
  solution.undo(last.changes, workspace());
  for (; id != 0; id = nodes_[id].parent) {
    const Node& parent = nodes_[nodes_[id].parent];
    Trace trace(Trace::Purpose::solution);
    Derivation derivation(workspace(), parent.goal, &trace);
    State state = parent.state;
    derivation.enter(advance(derivation, state).at(nodes_[id].case_index));
    solution.undo(trace.changes, workspace());
  }
  return solution;
}

/// Each node of the search is one of the proof, and keeps its number.
Refutation MakaninEngine::refutation() {
  Refutation proof;
  std::map<const Search*, std::size_t> rests;
  for (const Node& node : nodes_) {
    Refutation::Node& written = proof.nodes.emplace_back();
    Trace trace(Trace::Purpose::refutation);
    Derivation derivation(workspace(), node.goal, &trace);
    if (node.fate == Node::Fate::transformed) {
      State state = node.state;
      advance(derivation, state);
      written.cases = node.next;
    } else if (node.fate == Node::Fate::linked) {
      written.target = node.next.front();
      try_link(derivation, canonical_form(node.goal, workspace()).order,
               nodes_[*written.target].goal);
    } else if (prune(derivation) == Outcome::open) {
      rests.emplace(node.rest.get(), proof.nodes.size() - 1);
    }
    written.steps = std::move(trace.steps);
    written.is_strict = derivation.is_strict();
  }
  complete(proof, rests, workspace());
  return proof;
}

}  // namespace wordeq::makanin
