// The lengths of an automaton's words. The sets of states that are exactly 0, 1, 2, ... letters
// away from acceptance repeat at some point, so the lengths are a finite union of progressions, and
// a word of any length is a short loop taken many times.
#pragma once

#include <string>

#include "automata/automaton.hpp"
#include "base/integer.hpp"

namespace wordeq {

/// The numbers `first + step * k` for k from 0 to `steps`, or without end.
struct Progression {
  std::int64_t first = 0;
  std::int64_t step = 1;
  std::optional<std::int64_t> steps;

  std::optional<std::int64_t> last() const {
    return steps ? std::optional(first + step * *steps) : std::nullopt;
  }
  /// The numbers in between are included.
  Progression filled() const { return {first, 1, steps ? std::optional(step * *steps) : steps}; }
};

using Progressions = std::vector<Progression>;

/// The word `prefix · cycle^copies · suffix`.
struct Lasso {
  std::u32string prefix;
  std::u32string cycle;
  Integer copies;
  std::u32string suffix;
};

class Lengths {
 public:
  /// The automaton is trim, and outlives this object.
  Lengths(const Automaton& automaton, Budget& budget);

  bool contains(const Integer& length) const { return is_length_[layer_of(length)]; }
  /// The least length that is at least `bound`.
  std::optional<Integer> first_from(const Integer& bound) const;
  /// They are disjoint.
  const Progressions& progressions() const { return progressions_; }
  /// The smallest progression that holds all the lengths, of which there is at least one.
  Progression hull() const;

  /// A word of a length that is contained. Seed 0 prefers readable letters; other seeds choose at
  /// random.
  Lasso word(const Integer& length, Hash seed, Budget& budget) const;

 private:
  /// A set of states, as the sorted places where a run of members starts or has ended. States are
  /// numbered along paths, so a long chain has few runs.
  struct Layer {
    explicit Layer(const States& members);
    bool has(State state) const;
    bool operator==(const Layer&) const = default;

    States edges;
  };

  std::size_t layer_of(const Integer& length) const;
  bool has(std::int64_t length) const { return contains(length); }
  void find_progressions();

  const Automaton& automaton_;
  std::vector<Layer> layers_;  ///< the last is followed by layer `threshold_` again
  std::vector<bool> is_length_;
  std::int64_t threshold_ = 0;
  std::int64_t period_ = 1;
  Progressions progressions_;
};

}  // namespace wordeq
