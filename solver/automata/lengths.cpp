#include "automata/lengths.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_map>
#include <utility>

namespace wordeq {

Lengths::Layer::Layer(const States& members) {
  for (const State state : members) {
    if (!edges.empty() && edges.back() == state) {
      ++edges.back();
    } else {
      edges.insert(edges.end(), {state, state + 1});
    }
  }
}

bool Lengths::Layer::has(State state) const {
  return (std::ranges::upper_bound(edges, state) - edges.begin()) % 2 == 1;
}

Lengths::Lengths(const Automaton& automaton, Budget& budget) : automaton_(automaton) {
  std::vector<States> predecessors(automaton.size());
  for (State state = 0; state < automaton.size(); ++state) {
    for (const Transition& transition : automaton.transitions[state]) {
      if (States& known = predecessors[transition.target]; known.empty() || known.back() != state) {
        known.push_back(state);
      }
    }
  }
  std::unordered_multimap<Hash, std::size_t> by_hash;
  std::vector<std::size_t> entered_in(automaton.size());
  for (States members = automaton.accepting; true;) {
    States next;
    for (const State state : members) {
      budget.spend(2 + predecessors[state].size());
      for (const State predecessor : predecessors[state]) {
        if (std::exchange(entered_in[predecessor], layers_.size() + 1) <= layers_.size()) {
          next.push_back(predecessor);
        }
      }
    }
    std::sort(next.begin(), next.end());
    Layer layer(members);
    const Hash hash = std::accumulate(layer.edges.begin(), layer.edges.end(), Hash{0}, mix);
    const auto [from, to] = by_hash.equal_range(hash);
    const auto same =
        std::find_if(from, to, [&](const auto& entry) { return layers_[entry.second] == layer; });
    if (same != to) {
      threshold_ = static_cast<std::int64_t>(same->second);
      break;
    }
    by_hash.emplace(hash, layers_.size());
    is_length_.push_back(!common_states(automaton.initial, members).empty());
    layers_.push_back(std::move(layer));
    members = std::move(next);
  }
  period_ = std::ssize(layers_) - threshold_;
  find_progressions();
}

std::size_t Lengths::layer_of(const Integer& length) const {
  const Integer layer =
      length < threshold_ ? length : threshold_ + floor_mod(length - threshold_, period_);
  return static_cast<std::size_t>(*layer.to_small());
}

void Lengths::find_progressions() {
  const auto repeats_after = [&](std::int64_t step) {
    for (std::int64_t length = threshold_; length < threshold_ + period_; ++length) {
      if (has(length) != has(length + step)) {
        return false;
      }
    }
    return true;
  };
  std::int64_t step = 1;
  while (period_ % step != 0 || !repeats_after(step)) {
    ++step;
  }
  std::vector<bool> is_left(is_length_.begin(), is_length_.begin() + threshold_);
  const auto take = [&](std::int64_t length) {
    const bool is_there = length >= 0 && length < threshold_ && is_left[std::size_t(length)];
    if (is_there) {
      is_left[std::size_t(length)] = false;
    }
    return is_there;
  };
  for (std::int64_t length = threshold_; length < threshold_ + step; ++length) {
    if (has(length)) {
      Progression& endless = progressions_.emplace_back(Progression{length, step, std::nullopt});
      for (; take(endless.first - step); endless.first -= step) {
      }
    }
  }
  for (std::int64_t first = 0; first < threshold_; ++first) {
    if (take(first)) {
      const auto next = std::find(is_left.begin() + first, is_left.end(), true);
      Progression finite{first, next == is_left.end() ? 1 : next - is_left.begin() - first, 0};
      for (; take(*finite.last() + finite.step); ++*finite.steps) {
      }
      progressions_.push_back(finite);
    }
  }
  std::ranges::sort(progressions_, {}, &Progression::first);
}

std::optional<Integer> Lengths::first_from(const Integer& bound) const {
  Integer length = bound;
  for (std::size_t tried = 0; tried < layers_.size(); ++tried, length += 1) {
    if (contains(length)) {
      return length;
    }
  }
  return std::nullopt;
}

Progression Lengths::hull() const {
  const std::int64_t first = progressions_.front().first;
  std::int64_t step = 0;
  std::optional<std::int64_t> last = first;
  for (const Progression& each : progressions_) {
    step = std::gcd(std::gcd(step, each.first - first), each.steps == 0 ? 0 : each.step);
    last = last && each.last() ? std::max(last, each.last()) : std::nullopt;
  }
  step = std::max<std::int64_t>(step, 1);
  return {first, step, last ? std::optional((*last - first) / step) : std::nullopt};
}

Lasso Lengths::word(const Integer& length, Hash seed, Budget& budget) const {
  const bool is_random = seed != 0;
  const auto draw = [&](std::size_t count) {
    seed = mix(seed, count);
    return is_random ? seed % count : 0;
  };
  // The lowest rank is taken: a small letter, else another printable one, else any.
  const auto rank = [](const Transition& each) {
    const char32_t letter = readable_letter(each.first, each.last);
    return letter >= 'a' && letter <= 'z' ? 0 : letter > ' ' && letter <= '~' ? 1 : 2;
  };
  Lasso lasso;
  std::map<std::pair<State, std::size_t>, std::size_t> visits;
  State state = *std::ranges::find_if(
      automaton_.initial, [&](State each) { return layers_[layer_of(length)].has(each); });
  for (Integer left = length; !left.is_zero();) {
    budget.spend(20 + automaton_.transitions[state].size());
    if (lasso.cycle.empty() && left >= threshold_) {
      const auto [visit, is_new] = visits.try_emplace({state, layer_of(left)}, lasso.suffix.size());
      if (!is_new) {
        lasso.prefix = lasso.suffix.substr(0, visit->second);
        lasso.cycle = lasso.suffix.substr(visit->second);
        lasso.suffix.clear();
        const Integer size = Integer::of_size(lasso.cycle.size());
        lasso.copies = floor_div(left - threshold_, size) + 1;
        left -= (lasso.copies - 1) * size;
        continue;
      }
    }
    left -= 1;
    const Layer& layer = layers_[layer_of(left)];
    Transitions usable = automaton_.transitions[state];
    std::erase_if(usable, [&](const Transition& each) { return !layer.has(each.target); });
    const Transition taken =
        is_random ? usable[draw(usable.size())] : std::ranges::min(usable, {}, rank);
    const char32_t readable = readable_letter(taken.first, taken.last);
    constexpr char32_t spread = 26;
    const char32_t low = std::max<char32_t>(taken.first + spread,
                                            std::min<char32_t>(readable + spread, taken.last)) -
                         spread;
    const std::size_t count = std::min<char32_t>(taken.last - low, spread) + 1;
    lasso.suffix.push_back(is_random ? low + static_cast<char32_t>(draw(count)) : readable);
    state = taken.target;
  }
  return lasso;
}

}  // namespace wordeq
