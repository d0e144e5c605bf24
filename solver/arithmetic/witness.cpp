#include "arithmetic/witness.hpp"

#include <set>

namespace wordeq {

std::vector<std::size_t> Witness::used(Premise::Source source) const {
  std::vector<std::size_t> indices;
  for (const std::vector<Summand>& line : lines) {
    for (const Summand& summand : line) {
      if (summand.premise.source == source) {
        indices.push_back(summand.premise.index);
      }
    }
  }
  for (const Witness& branch : branches) {
    const std::vector<std::size_t> more = branch.used(source);
    indices.insert(indices.end(), more.begin(), more.end());
  }
  return indices;
}

LineId ProofLog::given(const Premise& premise) {
  if (!is_on_) {
    return {};
  }
  lines_.push_back({premise, {}});
  return static_cast<LineId>(lines_.size() - 1);
}

LineId ProofLog::combine(Sum sum) {
  const LineId id = given({});
  if (is_on_) {
    lines_.back().sum = std::move(sum);
  }
  return id;
}

Witness ProofLog::witness(const Closure& closure, std::optional<LineId> assumed) const {
  return extract(closure, assumed ? Facts{{*assumed, 0}} : Facts{});
}

Witness ProofLog::witness(const Closure& closure, std::span<const LineId> assumed) const {
  Facts facts;
  for (const LineId line : assumed) {
    facts.emplace(line, facts.size());
  }
  return extract(closure, std::move(facts));
}

std::vector<Witness::Summand> ProofLog::summands(const Sum& sum, const Facts& facts) const {
  std::vector<Witness::Summand> result;
  for (const auto& [multiplier, id] : sum) {
    const auto fact = facts.find(id);
    result.push_back({multiplier, fact == facts.end()
                                      ? (*this)[id].premise
                                      : Premise{Premise::Source::fact, fact->second}});
  }
  return result;
}

Witness ProofLog::extract(const Closure& closure, Facts facts) const {
  Witness result;
  result.split = closure.split;
  if (closure.split) {
    for (const Closure& branch : closure.branches) {
      Facts extended = facts;
      extended.emplace(branch.assumed, facts.size());
      result.branches.push_back(extract(branch, std::move(extended)));
    }
    return result;
  }
  if ((*this)[closure.contradiction].sum.empty()) {
    result.lines.push_back(summands({{1, closure.contradiction}}, facts));
    return result;
  }
  std::set<LineId> needed;
  for (std::vector<LineId> pending{closure.contradiction}; !pending.empty();) {
    const LineId id = pending.back();
    pending.pop_back();
    if (!(*this)[id].sum.empty() && needed.insert(id).second) {
      for (const auto& summand : (*this)[id].sum) {
        pending.push_back(summand.second);
      }
    }
  }
  for (const LineId id : needed) {
    result.lines.push_back(summands((*this)[id].sum, facts));
    facts.emplace(id, facts.size());
  }
  return result;
}

}  // namespace wordeq
