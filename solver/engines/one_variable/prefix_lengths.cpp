// Let W be AAA…. A length ℓ with |B| + ℓ < |A| is possible if BW starts with a square of period
// |B| + ℓ, and a word starts with only O(log n) squares of primitive words. Any other ℓ is possible
// if the first |A| letters of BW occur in W at ℓ, which they do once in each period of W, or never.
#include "engines/one_variable/prefix_lengths.hpp"

#include <algorithm>

namespace wordeq {
namespace {

/// A family takes several passes over the equation, and a single length takes one.
constexpr std::int64_t fewest_steps_of_family = 3;

WordView first_letters(WordView word) {
  return {word.begin(), std::ranges::find_if_not(word, &Symbol::is_letter)};
}

/// The first `size` letters of `start` followed by copies of `period`.
Word continued(WordView start, WordView period, std::size_t size) {
  Word word = to_word(start.first(std::min(size, start.size())));
  while (word.size() < size) {
    append(word, period.first(std::min(period.size(), size - word.size())));
  }
  return word;
}

/// Unlike `root_size`, this takes linear time at worst.
std::int64_t primitive_period(WordView word) {
  const std::vector<std::uint32_t> matches = self_matches(word);
  std::size_t period = 1;
  while (period < word.size() &&
         (period + matches[period] < word.size() || word.size() % period != 0)) {
    ++period;
  }
  return static_cast<std::int64_t>(period);
}

Progressions short_lengths(WordView a, WordView b) {
  Progressions lengths;
  if (b.size() >= a.size()) {
    return lengths;
  }
  if (b.empty()) {
    lengths.push_back({0, 1, 0});
  }
  const std::vector<std::uint32_t> matches = self_matches(continued(b, a, 2 * a.size()));
  Progressions periods;  // Those of the squares, by their primitive roots.
  for (std::int64_t period = 1; period < std::ssize(a); ++period) {
    const std::int64_t match = matches[static_cast<std::size_t>(period)];
    const auto holds_it = [&](const Progression& known) {
      return period <= *known.last() && period % known.step == 0;
    };
    if (match >= period && std::ranges::none_of(periods, holds_it)) {
      const std::int64_t longest = std::min((period + match) / 2, std::ssize(a) - 1);
      periods.push_back({period, period, longest / period - 1});
    }
  }
  for (const auto& [first, step, steps] : periods) {
    const std::int64_t skipped = std::max<std::int64_t>(std::ssize(b) - 1, 0) / step;
    if (skipped <= *steps) {
      lengths.push_back({first + skipped * step - std::ssize(b), step, *steps - skipped});
    }
  }
  return lengths;
}

std::optional<Progression> long_lengths(WordView a, WordView b) {
  const std::optional<std::size_t> place =
      find_symbols(continued(b, a, a.size()), continued({}, a, 2 * a.size()));
  if (!place) {
    return std::nullopt;
  }
  Progression lengths{static_cast<std::int64_t>(*place), primitive_period(a), std::nullopt};
  if (const std::int64_t gap = std::ssize(a) - std::ssize(b) - lengths.first; gap > 0) {
    lengths.first += (gap + lengths.step - 1) / lengths.step * lengths.step;
  }
  return lengths;
}

}  // namespace

Progressions possible_lengths(WordView own, WordView other) {
  const WordView a = first_letters(other);
  const WordView b = first_letters(own.subspan(1));
  std::optional<Progression> endless = long_lengths(a, b);
  Progressions all;
  for (const Progression& next : short_lengths(a, b)) {
    if (endless && endless->step == next.step && endless->first == *next.last() + next.step) {
      endless->first = next.first;
    } else if (*next.steps >= fewest_steps_of_family) {
      all.push_back(next);
    } else {
      for (std::int64_t length = next.first; length <= *next.last(); length += next.step) {
        all.push_back({length, 1, 0});
      }
    }
  }
  if (endless) {
    all.push_back(*endless);
  }
  return all;
}

}  // namespace wordeq
