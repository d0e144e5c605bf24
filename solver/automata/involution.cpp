#include "automata/involution.hpp"

#include <algorithm>
#include <boost/dynamic_bitset.hpp>

namespace wordeq {
namespace {

/// Which states are joined by a path whose word cancels completely.
class Saturation {
 public:
  Saturation(const Automaton& automaton, const Involution& involution)
      : after_(automaton.size(), Row(automaton.size())), before_(after_) {
    const Automaton backwards = reversed(automaton);
    for (State state = 0; state < automaton.size(); ++state) {
      join(state, state);
    }
    while (!pending_.empty()) {
      const auto [from, to] = pending_.back();
      pending_.pop_back();
      for_each_in(after_[to] - after_[from], [&, from = from](State next) { join(from, next); });
      for_each_in(before_[from] - before_[to], [&, to = to](State next) { join(next, to); });
      for (const Transition& in : involution.separated(backwards.transitions[from])) {
        const char32_t inverse = involution(in.first);
        for (const Transition& out : automaton.transitions[to]) {
          if (inverse != in.first && out.first <= inverse && inverse <= out.last) {
            join(in.target, out.target);
          }
        }
      }
    }
  }

  template <typename Visit>
  void for_each_after(State state, const Visit& visit) const {
    for_each_in(after_[state], visit);
  }

 private:
  using Row = boost::dynamic_bitset<>;

  template <typename Visit>
  static void for_each_in(const Row& row, const Visit& visit) {
    for (std::size_t i = row.find_first(); i != Row::npos; i = row.find_next(i)) {
      visit(static_cast<State>(i));
    }
  }

  void join(State from, State to) {
    if (!after_[from].test_set(to)) {
      before_[to].set(from);
      pending_.emplace_back(from, to);
    }
  }

  std::vector<Row> after_;
  std::vector<Row> before_;
  std::vector<std::pair<State, State>> pending_;
};

}  // namespace

void Involution::pair(char32_t first, char32_t second) {
  if (first != second) {
    partners_[first] = second;
    partners_[second] = first;
  }
}

char32_t Involution::fixed_letter() const {
  char32_t letter = 'a';
  while (moves(letter)) {
    letter = letter == last_code_point ? 0 : letter + 1;
  }
  return letter;
}

Transitions Involution::separated(const Transitions& transitions) const {
  Transitions pieces;
  for (auto [first, last, target] : transitions) {
    for (auto moved = partners_.lower_bound(first);
         moved != partners_.end() && moved->first <= last; ++moved) {
      if (first < moved->first) {
        pieces.push_back({first, moved->first - 1, target});
      }
      pieces.push_back({moved->first, moved->first, target});
      first = moved->first + 1;
    }
    if (first <= last) {
      pieces.push_back({first, last, target});
    }
  }
  return pieces;
}

Automaton Involution::short_palindromes() const {
  Transitions fixed = separated({{0, last_code_point, 1}});
  std::erase_if(fixed, [&](const Transition& each) { return moves(each.first); });
  return {{std::move(fixed), {}}, {0}, {0, 1}};
}

Automaton Involution::mirrored(const Automaton& automaton) const {
  Automaton result = reversed(automaton);
  for (Transitions& transitions : result.transitions) {
    transitions = separated(transitions);
    for (auto& [first, last, target] : transitions) {
      first = (*this)(first);
      last = (*this)(last);
    }
    coalesce(transitions);
  }
  return result;
}

Automaton Involution::descendants(const Automaton& automaton) const {
  const Saturation saturation(automaton, *this);
  Automaton result{std::vector<Transitions>(automaton.size()), automaton.initial, {}};
  for (State state = 0; state < automaton.size(); ++state) {
    Transitions& transitions = result.transitions[state];
    saturation.for_each_after(state, [&](State joined) {
      std::ranges::copy(automaton.transitions[joined], std::back_inserter(transitions));
      if (automaton.accepts_at(joined)) {
        result.accepting.push_back(state);
      }
    });
    coalesce(transitions);
  }
  sort_unique(result.accepting);
  return result;
}

/// The state is the last letter.
Automaton Involution::reduced_words(std::u32string_view generators) const {
  std::u32string letters(generators);
  std::ranges::transform(generators, std::back_inserter(letters), std::cref(*this));
  Automaton result{std::vector<Transitions>(letters.size() + 1), {0}, {}};
  for (State state = 0; state <= letters.size(); ++state) {
    for (State next = 1; next <= letters.size(); ++next) {
      if (const char32_t letter = letters[next - 1];
          state == 0 || letter != (*this)(letters[state - 1])) {
        result.transitions[state].push_back({letter, letter, next});
      }
    }
    coalesce(result.transitions[state]);
    result.accepting.push_back(state);
  }
  return result;
}

}  // namespace wordeq
