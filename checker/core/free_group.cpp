#include "core/free_group.hpp"

namespace checker {
namespace {

/// Benois's saturation. It finds the pairs of states p and q such that a word that cancels to
/// nothing leads from p to q. Such a word is a row of jumps: a letter, another such word, and the
/// inverse of the letter.
class Saturation {
 public:
  Saturation(const Automaton& automaton, WordTable& table)
      : table_(table), states_(automaton.is_final.size()) {
    table.meter.charge(sizeof(State) / 8 * states_.size());
    for (const auto& [from, first, last, to] : automaton.edges) {
      for (std::uint32_t letter = first; letter <= last; ++letter) {
        table.meter.charge(2 * cost_of_note);
        states_[from].out.emplace(Item::letter(letter), to);
        states_[to].in.emplace(Item::letter(letter), from);
      }
    }
    for (std::uint32_t state = 0; state < states_.size(); ++state) {
      add_pair(state, state);
    }
    // Known jumps are followed before new ones are looked for, so that few of those are needed.
    for (std::size_t followed = 0, enclosed = 0; enclosed < pairs_.size();) {
      if (followed < pairs_.size()) {
        follow(pairs_[followed++]);
      } else {
        enclose(pairs_[enclosed++]);
      }
    }
  }

  /// The states p that make a pair with q. One of them is q.
  const std::set<std::uint32_t>& before(std::uint32_t q) const { return states_[q].before; }

 private:
  using Pair = std::pair<std::uint32_t, std::uint32_t>;

  struct State {
    std::multimap<Item, std::uint32_t> in;  ///< its edges, with their other ends
    std::multimap<Item, std::uint32_t> out;
    std::vector<std::uint32_t> jumps;  ///< where they lead
    std::set<std::uint32_t> before;
  };

  void add_pair(std::uint32_t p, std::uint32_t q) {
    table_.meter.charge(cost_of_note);
    if (states_[q].before.insert(p).second) {
      pairs_.emplace_back(p, q);
    }
  }

  /// A jump between the states of a pair would lead nowhere new.
  void add_jump(std::uint32_t from, std::uint32_t to) {
    table_.meter.charge(cost_of_note);
    if (!states_[to].before.contains(from)) {
      states_[from].jumps.push_back(to);
      for (const std::uint32_t p : states_[from].before) {
        add_pair(p, to);
      }
    }
  }

  /// A pair may be followed by a jump.
  void follow(Pair pair) {
    for (const std::uint32_t to : states_[pair.second].jumps) {
      add_pair(pair.first, to);
    }
  }

  /// A pair may be the inside of a jump.
  void enclose(Pair pair) {
    const std::multimap<Item, std::uint32_t>& out = states_[pair.second].out;
    for (const auto& [letter, from] : states_[pair.first].in) {
      table_.meter.charge(cost_of_note);
      for (auto [edge, end] = out.equal_range(table_.partner(letter)); edge != end; ++edge) {
        add_jump(from, edge->second);
      }
    }
  }

  WordTable& table_;
  std::vector<State> states_;
  std::vector<Pair> pairs_;  ///< in the order in which they were found
};

}  // namespace

/// A state knows the last letter.
Language reduced_words(WordView generators, WordTable& table) {
  const Word given(generators.begin(), generators.end());
  const Word letters = given + table.mirrored(given);
  table.meter.charge(2 * letters.size() * letters.size());
  Automaton automaton{std::vector(letters.size() + 1, true), {}};
  for (std::uint32_t to = 1; to <= letters.size(); ++to) {
    const Item letter = letters[to - 1];
    const Item inverse = table.partner(letter);
    for (std::uint32_t from = 0; from <= letters.size(); ++from) {
      if (from == 0 || letters[from - 1] != inverse) {
        automaton.edges.push_back({from, letter.index, letter.index, to});
      }
    }
  }
  return table.languages.accepted_by(automaton);
}

/// A descendant is a word of the language without some factors that cancel to nothing. So a state
/// may do whatever one does that such a factor leads to.
Language descendants(Language language, WordTable& table) {
  const Automaton given = table.languages.automaton_of(language);
  const Saturation saturation(given, table);
  Automaton result{given.is_final, {}};
  for (std::uint32_t q = 0; q < given.is_final.size(); ++q) {
    for (const std::uint32_t p : saturation.before(q)) {
      result.is_final[p] = result.is_final[p] || given.is_final[q];
    }
  }
  for (const auto& [q, first, last, to] : given.edges) {
    table.meter.charge(2 * saturation.before(q).size());
    for (const std::uint32_t p : saturation.before(q)) {
      result.edges.push_back({p, first, last, to});
    }
  }
  return table.languages.accepted_by(result);
}

}  // namespace checker
