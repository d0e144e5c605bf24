#include "engines/nielsen/search.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "engines/nielsen/course.hpp"
#include "engines/nielsen/endgame.hpp"

namespace wordeq {
namespace {

/// How many goals with the same equations are tried as the target of a link.
constexpr std::size_t most_link_targets = 6;
constexpr std::size_t most_isolated_equations = 6;
constexpr std::size_t deepest_lemma = 2;
/// Homing in on a long goal may take quadratic time, where another strategy takes linear.
constexpr std::uint64_t longest_homing = 20'000'000;
/// A greedy search is content with cases that cost this much of their goal.
constexpr double clear_gain = 0.99;

std::size_t variables_in(const std::vector<Unknown>& unknowns) {
  return std::ranges::count(unknowns, Unknown::Kind::length, &Unknown::kind);
}

/// A guess at how hard the goal is, in symbols.
double size_of(const Goal& goal, const Canonical& form, const Store& store) {
  std::size_t symbols = 0;
  for (const Equation& equation : goal.equations) {
    for (const Word& side : equation) {
      for (const Symbol symbol : side) {
        symbols +=
            symbol.is_power() ? 1 + std::min<std::size_t>(store[symbol].spelled_size, 32) : 1;
      }
    }
  }
  // Splitting a symbol off a membership's word must gain more than the step costs in depth.
  constexpr std::size_t for_each_split = 3;
  for (const Membership& membership : goal.memberships) {
    symbols += 1 + for_each_split * (std::max<std::size_t>(membership.word.size(), 1) - 1);
  }
  for (const auto& [left, right] : goal.disequations) {
    symbols += 1 + (left.size() + right.size()) / 2;
  }
  constexpr std::size_t extra_for_variable = 3;
  return static_cast<double>(symbols + form.order.size() +
                             extra_for_variable * variables_in(form.order));
}

}  // namespace

Search::Search(Workspace& workspace, const Strategy& strategy, Lemmas* lemmas, Goal root)
    : workspace_(workspace), strategy_(strategy), lemmas_(lemmas) {
  const Canonical form = canonical_form(root, workspace);
  const double size = size_of(root, form, workspace.store);
  add_node({std::move(root)}, form, size);
}

NodeId Search::add_node(Node fresh, const Canonical& form, double size) {
  workspace_.budget.spend(60);
  const auto id = static_cast<NodeId>(nodes_.size());
  const bool is_nearly_solved = fresh.goal.equations.empty() && fresh.depth > 0 &&
                                !(*this)[fresh.parent].goal.equations.empty();
  const bool is_favoured =
      fresh.depth > 0 && fresh.case_index == 0 && (*this)[fresh.parent].move.favours_first_case;
  frontier_.emplace(
      is_nearly_solved || is_favoured ? 0 : size + strategy_.depth_weight * fresh.depth, id);
  fresh.size = size;
  nodes_.push_back(std::move(fresh));
  by_everything_.emplace(form.everything, id);
  auto& alike = by_equations_[form.equations];
  if (alike.size() == most_link_targets) {
    alike.erase(alike.begin() + most_link_targets / 2);  // The oldest and the newest are kept.
  }
  alike.push_back(id);
  return id;
}

double Search::cost_of(double size) const {
  double cost = 1;
  for (unsigned i = 0; i < strategy_.size_exponent; ++i) {
    cost *= size;
  }
  return 1 + cost;
}

/// True if the only open goal is the smallest yet. That cannot stay so for ever.
bool Search::is_homing_in() {
  if (frontier_.size() > 1 || node(frontier_.top().second).size >= smallest_size_) {
    return false;
  }
  smallest_size_ = node(frontier_.top().second).size;
  return true;
}

void Search::reject_solution() {
  has_gap_ = true;
  state_ = State::open;
}

Search::State Search::run(std::uint64_t limit) {
  limit = std::min(limit, UINT64_MAX - longest_homing);
  while (state_ == State::open && !frontier_.empty() &&
         ((is_homing_in() && workspace_.budget.spent() < limit + longest_homing) ||
          workspace_.budget.spent() < limit)) {
    const Ranked next = frontier_.top();
    frontier_.pop();
    try {
      expand(next.second);
    } catch (const Paused&) {
      frontier_.push(next);
      break;
    }
  }
  if (state_ == State::open && frontier_.empty()) {
    if (has_gap_) {
      throw GaveUp("a part of the problem has a solution");
    }
    state_ = State::refuted;
  }
  return state_;
}

void Search::expand(NodeId id) {
  Derivation derivation(workspace_, node(id).goal);
  auto settled = solution_or_forced_move(derivation, strategy_);
  if (Solution* solution = std::get_if<Solution>(&settled)) {
    node(id).move = {Move::Type::solved};
    if (strategy_.collects_solutions) {
      return;
    }
    solved_ = {id, std::move(*solution)};
    state_ = State::solved;
    return;
  }
  const Move* forced = std::get_if<Move>(&settled);
  std::optional<Expansion> best;
  for (const Move& move : forced != nullptr
                              ? std::vector{*forced}
                              : moves_after(derivation, strategy_, node(node(id).parent).move)) {
    const double to_beat = best ? best->cost : std::numeric_limits<double>::infinity();
    if (std::optional<Expansion> expansion = play_out(id, move, to_beat)) {
      best = std::move(expansion);
    }
    if (best && best->cost < (strategy_.is_greedy ? clear_gain * cost_of(node(id).size) : 1)) {
      break;
    }
  }
  if (!best) {
    throw GaveUp("no rule applies to a goal");
  }
  if (best->cost == 0 || !close_by_lemma(id)) {
    commit(id, std::move(*best));
  }
}

std::optional<Search::Expansion> Search::play_out(NodeId id, const Move& move,
                                                  double cost_to_beat) {
  Derivation parent(workspace_, node(id).goal);
  const std::size_t variables = variables_in(parent.goal().unknowns(workspace_.store));
  const Cases cases = play(parent, move, strategy_);
  Expansion expansion{move, {}};
  for (std::uint32_t i = 0; i < cases.size(); ++i) {
    if (clashes_at_once(parent.goal(), move, i)) {
      continue;
    }
    Derivation child(workspace_, parent.goal());
    child.enter(cases[i]);
    if (settle(child, move, strategy_) == Outcome::refuted) {
      continue;
    }
    Candidate candidate;
    candidate.form = canonical_form(child.goal(), workspace_);
    candidate.edge.case_index = i;
    candidate.resets = node(id).resets + (cases[i].is_reset() ? 1 : 0);
    candidate.edge.descends = child.is_strict() || variables_in(candidate.form.order) < variables;
    if (!find_link(child, id, candidate)) {
      candidate.size = size_of(child.goal(), candidate.form, workspace_.store);
      candidate.goal = child.take_goal();
      expansion.cost += cost_of(candidate.size);
      if (expansion.cost >= cost_to_beat) {
        return std::nullopt;
      }
    }
    expansion.candidates.push_back(std::move(candidate));
  }
  return expansion;
}

bool Search::find_link(Derivation& derivation, NodeId from, Candidate& candidate) {
  // A solved goal keeps its Diophantine system, even if one without any has come before.
  const bool is_leaf = strategy_.collects_solutions && derivation.goal().equations.empty();
  const auto link_to_alike = [&](const Canonical& form) {
    const auto alike = by_equations_.find(form.equations);
    return alike != by_equations_.end() && link_among({alike->second.data(), alike->second.size()},
                                                      derivation, form.order, from, candidate);
  };
  const auto same = by_everything_.find(candidate.form.everything);
  if ((same != by_everything_.end() &&
       link_among({&same->second, 1}, derivation, candidate.form.order, from, candidate)) ||
      (!is_leaf && link_to_alike(candidate.form))) {
    return true;
  }
  if (strategy_.collects_solutions) {
    return false;
  }
  const std::vector<Equation>& equations = derivation.goal().equations;
  for (std::uint32_t i = 0;
       equations.size() > 1 && i < std::min(equations.size(), most_isolated_equations); ++i) {
    if (link_to_alike(canonical_form(equations[i], workspace_))) {
      candidate.edge.equation = i;
      return true;
    }
  }
  return false;
}

bool Search::link_among(std::span<const NodeId> targets, Derivation& derivation,
                        const std::vector<Unknown>& order, NodeId from, Candidate& candidate) {
  Edge& edge = candidate.edge;
  for (const NodeId target : targets) {
    if (node(target).resets >= candidate.resets && try_link(derivation, order, node(target).goal) &&
        (edge.descends || !reaches_without_descent(target, from))) {
      edge.type = Edge::Type::link;
      edge.target = target;
      return true;
    }
  }
  return false;
}

bool Search::reaches_without_descent(NodeId from, NodeId to) {
  ++visits_;
  for (std::vector<NodeId> pending{from}; !pending.empty();) {
    const NodeId next = pending.back();
    pending.pop_back();
    if (next == to) {
      return true;
    }
    workspace_.budget.spend(4);
    if (std::exchange(node(next).visit, visits_) == visits_) {
      continue;
    }
    for (const Edge& edge : node(next).edges) {
      if (!edge.descends && edge.type != Edge::Type::lemma) {
        pending.push_back(edge.target);
      }
    }
  }
  return false;
}

void Search::commit(NodeId id, Expansion expansion) {
  node(id).move = std::move(expansion.move);
  for (Candidate& candidate : expansion.candidates) {
    Edge& edge = candidate.edge;
    if (edge.type == Edge::Type::child) {
      Node child{std::move(candidate.goal), id, edge.case_index, node(id).depth + 1,
                 candidate.resets};
      edge.target = add_node(std::move(child), candidate.form, candidate.size);
    }
    node(id).edges.push_back(edge);
  }
}

bool Search::close_by_lemma(NodeId id) {
  const Goal& goal = node(id).goal;
  for (std::size_t i = 0;
       lemmas_ != nullptr && i < std::min(goal.equations.size(), most_isolated_equations); ++i) {
    const Move move{Move::Type::isolate, {i}};
    Derivation alone(workspace_, goal);
    play(alone, move);
    if (goal.equations.size() == 1 && alone.goal().cost() == goal.cost()) {
      return false;
    }
    if (simplify(alone, strategy_.style) == Outcome::refuted) {
      node(id).move = move;
      return true;
    }
    if (const Search* lemma = lemmas_->link(alone)) {
      node(id).move = move;
      node(id).edges.push_back({0, Edge::Type::lemma, false, {}, {}, lemma});
      return true;
    }
  }
  return false;
}

const Search* Lemmas::link(Derivation& derivation) {
  if (derivation.goal().equations.empty()) {
    return nullptr;
  }
  const Canonical form = canonical_form(derivation.goal(), workspace_);
  const bool may_work = nesting_ < deepest_lemma;
  if (!may_work && !entries_.contains(form.everything)) {
    return nullptr;
  }
  const auto [place, is_new] = entries_.try_emplace(form.everything);
  Entry& entry = place->second;
  if (is_new) {
    entry.search = std::make_unique<Search>(workspace_, strategy_, this, derivation.goal());
  }
  if (entry.search && may_work && !entry.is_running) {
    entry.is_running = true;
    const std::uint64_t work = strategy_.lemma_work >> (2 * nesting_++);
    if (entry.search->run(workspace_.budget.spent() + work) == Search::State::solved) {
      entry.search.reset();
    }
    --nesting_;
    entry.is_running = false;
  }
  const bool is_proved = entry.search && entry.search->state() == Search::State::refuted;
  return is_proved && try_link(derivation, form.order, (*entry.search)[{}].goal)
             ? entry.search.get()
             : nullptr;
}

}  // namespace wordeq
