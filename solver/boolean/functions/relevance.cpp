#include "boolean/functions/relevance.hpp"

#include <algorithm>
#include <utility>

namespace wordeq::functions {

void Relevance::require(Literal root) {
  roots_.push_back(root);
  has_changed_ = true;
}

void Relevance::attach(Unknown trigger, Literal root) {
  by_unknown_[trigger.code()].roots.push_back(root);
  has_changed_ = true;
}

void Relevance::attach(Literal trigger, Literal root) {
  by_literal_.emplace(trigger, root);
  has_changed_ = true;
}

void Relevance::attach(Unknown trigger, const Unknowns& operands) {
  by_unknown_[trigger.code()].operands = operands;
  has_changed_ = true;
}

void Relevance::restore(const Checkpoint& checkpoint) {
  for (; agenda_.size() > checkpoint.agenda; agenda_.pop_back()) {
    is_reached_[std::abs(agenda_.back())] = false;
  }
  for (; unknowns_.size() > checkpoint.unknowns; unknowns_.pop_back()) {
    by_unknown_[unknowns_.back().code()].is_reached = false;
  }
  done_ = checkpoint.done;
  atoms_.resize(checkpoint.atoms);
}

void Relevance::rewind(std::size_t size) {
  for (; !checkpoints_.empty() && (has_changed_ || checkpoints_.back().trail > size);
       checkpoints_.pop_back()) {
    restore(checkpoints_.back());
  }
  has_changed_ = false;
}

bool Relevance::is_reached(Literal literal) const {
  return is_reached_[std::abs(literal)];
}

void Relevance::reach(Literal literal) {
  if (!is_reached(literal) && literal != Skeleton::truth) {
    is_reached_[std::abs(literal)] = true;
    agenda_.push_back(literal);
  }
}

void Relevance::reach_atom(Literal literal) {
  atoms_.push_back(literal);
  for (auto [entry, end] = by_literal_.equal_range(literal); entry != end; ++entry) {
    reach(entry->second);
  }
  const auto note = [&](const Unknowns& unknowns) {
    for (const Unknown unknown : unknowns) {
      if (!std::exchange(by_unknown_[unknown.code()].is_reached, true)) {
        unknowns_.push_back(unknown);
      }
    }
  };
  std::size_t next = unknowns_.size();
  for (note(skeleton_.meaning(literal).unknowns); next < unknowns_.size(); ++next) {
    const Attachments& attached = by_unknown_[unknowns_[next].code()];
    note(attached.operands);
    for (const Literal root : attached.roots) {
      reach(root);
    }
  }
}

std::optional<Literal> Relevance::next_decision() {
  const Cdcl& solver = skeleton_.solver();
  is_reached_.resize(skeleton_.formula().nodes.size() + 1);
  checkpoints_.push_back(
      {solver.trail().size(), agenda_.size(), done_, atoms_.size(), unknowns_.size()});
  if (agenda_.empty()) {
    std::ranges::for_each(roots_, [&](Literal root) { reach(root); });
  }
  for (; done_ < agenda_.size(); ++done_) {
    const Literal literal = agenda_[done_];
    const std::vector<Literal>& parts = skeleton_.formula()[literal].parts;
    budget_.spend(8 + parts.size());
    if (parts.empty()) {
      reach_atom(literal);
    } else if (literal > 0) {
      std::ranges::for_each(parts, [&](Literal part) { reach(part); });
    } else if (const Literal part = cause(literal); solver.is_open(part)) {
      return -part;
    } else {
      reach(-part);
    }
  }
  return std::nullopt;
}

/// 1 if the literal holds at the present lengths, -1 if it does not, and 0 if they do not tell.
int Relevance::outlook(Literal literal, int depth) const {
  budget_.spend(2);
  if (!skeleton_.solver().is_open(literal)) {
    return skeleton_.solver().is_true(literal) ? 1 : -1;
  }
  if (skeleton_.meaning(literal).column) {
    return skeleton_.slack(literal).sign() < 0 ? -1 : 1;
  }
  const std::vector<Literal>& parts = skeleton_.formula()[literal].parts;
  int worst = parts.empty() || depth == 0 ? 0 : 1;
  for (std::size_t i = 0; depth > 0 && i < parts.size() && worst >= 0; ++i) {
    worst = std::min(worst, outlook(parts[i], depth - 1));
  }
  return literal > 0 ? worst : -worst;
}

Literal Relevance::cause(Literal negated) const {
  constexpr int depth = 3;
  const Cdcl& solver = skeleton_.solver();
  const std::vector<Literal>& parts = skeleton_.formula()[negated].parts;
  const auto merit = [&](Literal part) {
    return !solver.is_true(-part)           ? 0
           : is_reached(part)               ? 3
           : skeleton_.meaning(part).column ? 2
                                            : 1;
  };
  if (const Literal known = std::ranges::max(parts, {}, merit); merit(known) > 0) {
    return known;
  }
  // The first part of a case is its condition, and the rest can mostly be made to fit.
  const auto promise = [&](Literal part) {
    const std::vector<Literal>& inner = skeleton_.formula()[part].parts;
    const Literal condition = part < 0 && !inner.empty() ? inner.front() : -part;
    return std::tuple(solver.is_open(part), outlook(condition, depth), solver.was_true(-part));
  };
  return std::ranges::max(parts, {}, promise);
}

}  // namespace wordeq::functions
