#include "solutions/listing.hpp"

#include <algorithm>

#include "engines/nielsen/course.hpp"
#include "engines/nielsen/membership_moves.hpp"
#include "engines/nielsen/replay.hpp"
#include "engines/one_variable/one_variable.hpp"
#include "solutions/closed_forms.hpp"
#include "solutions/enumeration.hpp"
#include "words/comparison.hpp"

namespace wordeq {
namespace {

constexpr std::uint64_t first_oracle_work = 5'000;

std::optional<Move> move_on_membership(Derivation& derivation, const Strategy& strategy) {
  const std::optional<Move> move = move_on_long_membership(derivation, strategy);
  return move ? move : move_on_power_membership(derivation, true);
}

bool is_solved_form(const Goal& goal, const Store& store) {
  const auto is_settled = [&](const Membership& each) {
    return each.word.size() == 1 &&
           (each.word[0].is_variable() || is_nested_power(each.word[0], store));
  };
  return goal.equations.empty() && std::ranges::all_of(goal.memberships, is_settled);
}

bool has_constant_values(const Goal& goal, const Store& store) {
  return std::ranges::all_of(*goal.values,
                             [&](const Word& value) { return store.is_constant(value); });
}

}  // namespace

Listing::Listing(Workspace& workspace, const Strategy& strategy,
                 const std::vector<NamedStrategy>& refuters)
    : workspace_(workspace),
      strategy_(strategy),
      oracle_(workspace, strategy.style, refuters),
      fingerprints_(workspace.store) {}

void Listing::add_root(Goal goal) {
  roots_.push_back(add_node({roots_.size(), nodes_.size()}, std::move(goal), {}));
}

std::size_t Listing::add_node(Node node, Goal goal, const Case& chosen) {
  const std::size_t id = nodes_.size();
  Trace trace(Trace::Purpose::refutation);
  Derivation derivation(workspace_, std::move(goal), &trace);
  derivation.enter(chosen);
  if (simplify(derivation, strategy_.style) == Outcome::open) {
    node.least = lower_bound(derivation, length_of_values(derivation.goal(), workspace_.store),
                             std::move(node.least));
    node.goal = derivation.take_goal();
    node.work = first_oracle_work;
  }
  node.opening = std::move(trace.steps);
  if (nodes_.emplace_back(std::move(node)).goal) {
    classify(id);
  }
  return id;
}

void Listing::classify(std::size_t id) {
  Node& node = nodes_[id];
  const Goal& goal = *node.goal;
  const bool starts_family =
      node.stage != Stage::in_family &&
      (is_solved_form(goal, workspace_.store) || has_constant_values(goal, workspace_.store));
  std::vector<Goal> forms;
  if (node.stage == Stage::open) {
    forms = starts_family ? std::vector{goal} : commuting_families(goal, workspace_);
  }
  if ((starts_family || !forms.empty()) && judge(id) == Oracle::Life::dead) {
    node.goal.reset();
    return;
  }
  if (starts_family) {
    families_.push_back({goal, node.root});
    node.stage = Stage::in_family;
  } else if (!forms.empty()) {
    node.stage = Stage::described;
  }
  std::ranges::move(forms, std::back_inserter(forms_));
  queue_of(node).emplace(node.least, id);
}

void Listing::advance() {
  expand_first(Stage::in_family);
}

void Listing::explore() {
  expand_first(Stage::described);
}

void Listing::describe() {
  expand_first(Stage::open);
}

/// Among equally long goals, those that are nearest to a solution come first.
void Listing::expand_first(Stage last) {
  const Place* first = nullptr;
  for (const Queue& each : std::span(queues_).first(static_cast<std::size_t>(last) + 1)) {
    if (!each.empty() && (first == nullptr || each.begin()->first <= first->first)) {
      first = &*each.begin();
    }
  }
  if (first != nullptr) {
    expand(first->second);
  }
}

void Listing::reconsider() {
  if (doubtful_.empty()) {
    return;
  }
  const std::size_t id = doubtful_.extract(doubtful_.begin()).value().second;
  const Oracle::Life life = nodes_[id].goal ? judge(id) : Oracle::Life::alive;
  if (life == Oracle::Life::doubtful) {
    doubtful_.emplace(nodes_[id].work, id);
  } else {
    nodes_[id].goal.reset();
  }
}

void Listing::expand(std::size_t id) {
  Node& node = nodes_[id];
  const Oracle::Life life = judge(id);
  const bool is_constant = has_constant_values(*node.goal, workspace_.store);
  if (life == Oracle::Life::doubtful && is_constant) {
    return;  // It stays first in the queue, and gets more work each time.
  }
  queue_of(node).erase({node.least, id});
  if (life == Oracle::Life::alive && is_constant) {
    accept(id);
  } else if (life != Oracle::Life::dead) {
    Trace trace(Trace::Purpose::refutation);
    Derivation derivation(workspace_, *node.goal, &trace);
    const Cases cases = play_move(derivation, node);
    node.move = std::move(trace.steps);
    for (const Case& each : cases) {
      Node child{node.root, id, {}, node.least};
      child.stage = node.stage;
      node.cases.push_back(add_node(std::move(child), derivation.goal(), each));
    }
  }
  if (life == Oracle::Life::doubtful) {
    doubtful_.emplace(node.work, id);
  } else {
    node.goal.reset();
  }
}

Cases Listing::play_move(Derivation& derivation, const Node& node) {
  if (const std::optional<Move> move = move_on_membership(derivation, strategy_)) {
    return play(derivation, *move, strategy_);
  }
  if (derivation.goal().equations.empty()) {
    return single_out(derivation, node.least);
  }
  return play(derivation, moves_for(derivation, strategy_, End::front).front(), strategy_);
}

/// A dead node is closed here.
Oracle::Life Listing::judge(std::size_t id) {
  Node& node = nodes_[id];
  const Goal& goal = *node.goal;
  const bool is_free = goal.is_plain() && goal.equations.empty() && goal.constraints.empty();
  // With one variable, the moves end by themselves, and sooner than any other search.
  const bool ends_anyway = strategy_.rules == Rules::one_variable && goal.is_plain() &&
                           has_one_variable(goal, workspace_.store) &&
                           !has_constant_values(goal, workspace_.store);
  if (is_free || ends_anyway) {
    return Oracle::Life::alive;
  }
  Derivation untraced(workspace_, goal);
  const Oracle::Life life = oracle_.ask(untraced, node.work).life;
  node.work += node.work / 2;
  if (life == Oracle::Life::dead) {
    Trace trace(Trace::Purpose::refutation);
    Derivation derivation(workspace_, goal, &trace);
    node.lemma = oracle_.ask(derivation, 0).lemma;
    node.move = std::move(trace.steps);
    prune_below(id);
  }
  return life;
}

void Listing::prune_below(std::size_t id) {
  for (Indices pending = std::exchange(nodes_[id].cases, {}); !pending.empty();) {
    const std::size_t next = pending.back();
    pending.pop_back();
    Node& node = nodes_[next];
    queue_of(node).erase({node.least, next});
    pending.insert(pending.end(), node.cases.begin(), node.cases.end());
    node = {};
  }
}

void Listing::accept(std::size_t id) {
  Node& node = nodes_[id];
  node.move = {{"solved", {}, {}}};
  Entry entry{*node.goal->values, node.root};
  for (std::size_t above = id; nodes_[above].goal && above != nodes_[above].parent;) {
    nodes_[above].goal.reset();
    above = nodes_[above].parent;
  }
  Hash hash = 0;
  for (const Word& word : entry.words) {
    hash = mix(hash, fingerprints_.of(word).hash.value());
  }
  const auto are_same = [&](const Word& first, const Word& second) {
    return are_equal(first, second, workspace_.store, workspace_.budget);
  };
  for (auto [each, end] = by_fingerprint_.equal_range(hash); each != end; ++each) {
    if (std::ranges::equal(solutions_[each->second].words, entry.words, are_same)) {
      return;
    }
  }
  by_fingerprint_.emplace(hash, solutions_.size());
  solutions_.push_back(std::move(entry));
}

Refutation Listing::proof(std::size_t root) {
  Refutation proof;
  std::map<const Search*, std::size_t> lemmas;
  Indices order{roots_[root]};
  for (std::size_t place = 0; place < order.size(); ++place) {
    workspace_.budget.spend(1);
    Node& node = nodes_[order[place]];
    Refutation::Node& written = proof.nodes.emplace_back();
    written.steps = std::move(node.opening);
    std::ranges::move(node.move, std::back_inserter(written.steps));
    for (const std::size_t child : node.cases) {
      written.cases.push_back(order.size());
      order.push_back(child);
    }
  }
  for (std::size_t place = 0; place < order.size(); ++place) {
    if (const Search* lemma = nodes_[order[place]].lemma) {
      const auto [entry, is_new] = lemmas.try_emplace(lemma, proof.nodes.size());
      proof.nodes[place].target = entry->second;
      if (is_new) {
        proof.nodes.emplace_back().stated = (*lemma)[{}].goal;
      }
    }
  }
  complete(proof, lemmas, workspace_);
  return proof;
}

}  // namespace wordeq
