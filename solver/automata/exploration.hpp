// Builds the automaton of an expression state by state, as far as it is needed. The work can be
// left at any point and taken up again, by any engine.
#pragma once

#include <queue>
#include <string>

#include "automata/expressions.hpp"

namespace wordeq {

class Exploration {
 public:
  Exploration(Expressions& expressions, Language start, bool is_deterministic);

  /// These may throw Paused. The result does not depend on the calls before.
  std::optional<std::u32string> some_word(Budget& budget);
  /// Null if the automaton has more than `most_states`. It is not trim.
  const Automaton* automaton(std::size_t most_states, Budget& budget);

 private:
  struct Origin {
    Language language;
    State parent;
    char32_t letter;
    std::uint32_t depth;
  };

  State number(const Origin& origin);
  void expand_next(Budget& budget);

  Expressions& expressions_;
  bool is_deterministic_;
  Automaton automaton_;
  std::vector<Origin> origins_;
  std::unordered_map<Language, State> numbers_;
  /// The state that seems nearest to acceptance comes first, and among those the newest.
  std::priority_queue<std::pair<std::int64_t, State>> open_;
};

}  // namespace wordeq
