#include "boolean/functions/cdcl.hpp"

#include <algorithm>
#include <utility>

namespace wordeq::functions {

Literal Cdcl::new_variable() {
  variables_.emplace_back();
  watchers_.resize(2 * variables_.size());
  return static_cast<Literal>(variables_.size() - 1);
}

std::size_t Cdcl::add(Clause clause) {
  budget_.spend(20 + 2 * clause.size());
  std::ranges::sort(clause);
  clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
  unattached_.push_back(clauses_.size());
  clauses_.push_back({std::move(clause)});
  return clauses_.size() - 1;
}

void Cdcl::assign(Literal literal, std::size_t reason) {
  of(literal) = {literal, literal, level_starts_.size(), reason};
  trail_.push_back(literal);
}

void Cdcl::decide(Literal literal) {
  level_starts_.push_back(trail_.size());
  assign(literal, decided);
}

void Cdcl::go_back_to(std::size_t level) {
  if (level < level_starts_.size()) {
    for (; trail_.size() > level_starts_[level]; trail_.pop_back()) {
      of(trail_.back()).value = 0;
    }
    level_starts_.resize(level);
    propagated_ = std::min(propagated_, trail_.size());
    stable_size_ = std::min(stable_size_, trail_.size());
  }
}

std::size_t Cdcl::take_stable_size() {
  return std::exchange(stable_size_, trail_.size());
}

/// A clause with one literal left forces it at the present level, even if an earlier one would do.
/// After going back, the clause then shows itself by a conflict at the latest.
std::optional<std::size_t> Cdcl::attach(std::size_t id) {
  Clause& literals = clauses_[id].literals;
  if (literals.size() <= 1) {
    go_back_to(0);
  } else {
    std::ranges::partial_sort(literals, literals.begin() + 2, std::greater<>(), [&](Literal each) {
      return std::pair(is_true(-each) ? of(each).level : SIZE_MAX, each);
    });
    watchers(literals[0]).push_back({id, literals[1]});
    watchers(literals[1]).push_back({id, literals[0]});
  }
  if (literals.empty() || is_true(-literals[0])) {
    go_back_to(literals.empty() ? 0 : of(literals[0]).level);
    return id;
  }
  if (is_open(literals[0]) && (literals.size() == 1 || is_true(-literals[1]))) {
    assign(literals[0], id);
  }
  return std::nullopt;
}

std::optional<std::size_t> Cdcl::visit_watchers(Literal falsified) {
  std::vector<Watcher>& list = watchers(falsified);
  budget_.spend(2 + list.size());
  for (std::size_t i = 0; i < list.size();) {
    if (is_true(list[i].blocker)) {
      ++i;
      continue;
    }
    const std::size_t id = list[i].clause;
    Clause& literals = clauses_[id].literals;
    if (literals[0] == falsified) {
      std::swap(literals[0], literals[1]);
    }
    const auto other = is_true(literals[0])
                           ? literals.end()
                           : std::find_if(literals.begin() + 2, literals.end(),
                                          [&](Literal each) { return !is_true(-each); });
    if (other != literals.end()) {
      std::swap(literals[1], *other);
      watchers(literals[1]).push_back({id, literals[0]});
      list[i] = list.back();
      list.pop_back();
      continue;
    }
    if (is_true(-literals[0])) {
      return id;
    }
    if (is_open(literals[0])) {
      assign(literals[0], id);
    }
    list[i++].blocker = literals[0];
  }
  return std::nullopt;
}

bool Cdcl::propagate() {
  while (!false_clause_ && (propagated_ < trail_.size() || !unattached_.empty())) {
    std::optional<std::size_t> conflict;
    if (propagated_ < trail_.size()) {
      conflict = visit_watchers(-trail_[propagated_++]);
    } else {
      const std::size_t id = unattached_.back();
      unattached_.pop_back();
      conflict = attach(id);
    }
    if (conflict && level_starts_.empty()) {
      false_clause_ = conflict;
    } else if (conflict) {
      learn_from(*conflict);
    }
  }
  return !false_clause_;
}

/// Resolves until one literal of the present level is left.
void Cdcl::learn_from(std::size_t conflict) {
  ++conflicts_;
  Entry learned{{0}};
  std::size_t at_this_level = 0;
  auto next = trail_.rbegin();
  for (std::size_t cause = conflict; at_this_level > 0 || learned.causes.empty();) {
    budget_.spend(10 + clauses_[cause].literals.size());
    learned.causes.push_back(cause);
    for (const Literal literal : clauses_[cause].literals) {
      Variable& variable = of(literal);
      if (variable.level == 0) {
        learned.fixed.push_back(literal);
      } else if (is_true(literal) || std::exchange(variable.is_seen, true)) {
        continue;
      } else if (variable.level == level_starts_.size()) {
        ++at_this_level;
      } else {
        learned.literals.push_back(literal);
      }
    }
    next = std::find_if(next, trail_.rend(), [&](Literal each) { return of(each).is_seen; });
    of(*next).is_seen = false;
    learned.literals[0] = -*next;
    cause = of(*next).reason;
    --at_this_level;
  }
  drop_implied(learned);
  std::size_t level = 0;
  for (const Literal literal : std::span(learned.literals).subspan(1)) {
    level = std::max(level, of(literal).level);
  }
  go_back_to(level);
  clauses_.push_back(std::move(learned));
  attach(clauses_.size() - 1);
}

/// Drops the literals whose reasons hold nothing but others of the clause, and clears their marks.
void Cdcl::drop_implied(Entry& learned) {
  const Clause marked = learned.literals;
  std::erase_if(learned.literals, [&](Literal literal) {
    const std::size_t reason = of(literal).reason;
    const auto is_known = [&](Literal each) { return of(each).is_seen || of(each).level == 0; };
    if (literal == marked[0] || reason == decided ||
        !std::ranges::all_of(clauses_[reason].literals, is_known)) {
      return false;
    }
    learned.causes.push_back(reason);
    std::ranges::copy_if(clauses_[reason].literals, std::back_inserter(learned.fixed),
                         [&](Literal each) { return of(each).level == 0; });
    return true;
  });
  for (const Literal literal : marked) {
    of(literal).is_seen = false;
  }
}

std::vector<bool> Cdcl::core() const {
  std::vector<bool> is_used(clauses_.size());
  std::vector<bool> is_explained(variables_.size());
  Indices pending{*false_clause_};
  std::vector<Literal> fixed = clauses_[*false_clause_].literals;
  while (!pending.empty() || !fixed.empty()) {
    if (!fixed.empty()) {
      const Literal literal = std::abs(fixed.back());
      fixed.pop_back();
      if (!is_explained[literal]) {
        is_explained[literal] = true;
        pending.push_back(of(literal).reason);
        std::ranges::copy(clauses_[pending.back()].literals, std::back_inserter(fixed));
      }
      continue;
    }
    const std::size_t id = pending.back();
    pending.pop_back();
    if (!is_used[id]) {
      is_used[id] = true;
      std::ranges::copy(clauses_[id].causes, std::back_inserter(pending));
      fixed = clauses_[id].fixed;
    }
  }
  return is_used;
}

}  // namespace wordeq::functions
