#include "groups/helpers.hpp"

#include "proof/certificate.hpp"

namespace wordeq {
namespace {

/// Far enough out for the constants to decide no cancellation, and for powers to stay powers.
constexpr std::int64_t late_member = 1000;
/// Some steps, since words with different periods may face each other.
constexpr std::array<std::int64_t, 3> member_steps{1, 12, 5040};

/// The word that is `first` for n0 = 0 and `second` for n0 = 1, if they differ in exponents only.
std::optional<Word> through(WordView first, WordView second, Store& store) {
  if (first.size() != second.size()) {
    return std::nullopt;
  }
  Word word;
  for (std::size_t i = 0; i < first.size(); ++i) {
    if (first[i] == second[i]) {
      word.push_back(first[i]);
      continue;
    }
    if (!first[i].is_power() || !second[i].is_power()) {
      return std::nullopt;
    }
    const Power& from = store[first[i]];
    const Power& to = store[second[i]];
    const Integer growth = to.exponent.constant - from.exponent.constant;
    std::optional<Word> part;
    if (from.is_name() && to.is_name()) {
      part = through(from.base, to.base, store);
    } else if (from.base == to.base && growth.sign() > 0) {
      part = store.power(from.base, from.exponent + growth * Term(Pump::parameter));
    }
    if (!part) {
      return std::nullopt;
    }
    append(word, *part);
  }
  return word;
}

}  // namespace

FreeGroup::Values by_number(const Group& group, std::span<const Word> words) {
  FreeGroup::Values values(variables_in(group));
  auto next = words.begin();
  for (const auto& [variable, rank] : group.ranks) {
    values[variable.index()] = *next++;
  }
  return values;
}

Solution with_helpers(const Group& group, const FreeGroup::Values& values, Workspace& workspace) {
  Store& store = workspace.store;
  FreeGroup free(store, workspace.budget);
  Solution solution;
  for (const auto& [variable, rank] : group.ranks) {
    solution.set(variable, values[variable.index()], store);
  }
  for (const auto& [left, right, first] : group.cancellations) {
    const Word x = solution.evaluate(left, store);
    const Word y = solution.evaluate(right, store);
    const Integer lost = free.cancelling(x, y);
    const Integer kept = store.constant_length(x) - lost;
    solution.set(first, free.factor(x, 0, kept), store);
    solution.set(first.after(1), free.factor(x, kept, lost), store);
    solution.set(first.after(2), free.factor(y, lost, store.constant_length(y) - lost), store);
  }
  return solution;
}

std::optional<std::vector<Word>> growing_with_helpers(const Group& group,
                                                      std::span<const Word> words,
                                                      Workspace& workspace) {
  Store& store = workspace.store;
  const auto member = [&](std::int64_t n) {
    Solution parameter;
    parameter.set_number(Pump::parameter, n);
    FreeGroup::Values values = by_number(group, words);
    for (Word& value : values) {
      value = parameter.evaluate(value, store);
    }
    return with_helpers(group, values, workspace);
  };
  const Solution first = member(late_member);
  for (const std::int64_t step : member_steps) {
    const Solution second = member(late_member + step);
    std::vector<Word> all;
    while (all.size() < variables_in(group)) {
      const Word variable{Symbol::of(Unknown(Unknown::Kind::length, all.size()))};
      std::optional<Word> word =
          through(first.evaluate(variable, store), second.evaluate(variable, store), store);
      if (!word) {
        break;
      }
      all.push_back(std::move(*word));
    }
    if (all.size() == variables_in(group)) {
      return all;
    }
  }
  return std::nullopt;
}

}  // namespace wordeq
