// Follows a word through an automaton, where each variable may be any word of its language.
#pragma once

#include "proof/derivation.hpp"
#include "words/reading.hpp"

namespace wordeq {

/// Simplification builds no larger automaton for the sake of its lengths.
inline constexpr std::size_t most_states_for_lengths = 20'000;

/// True if the word is constant, and so short that it may have an automaton of its own.
bool is_short_constant(WordView word, const Store& store);

/// True for a power whose constant value or base is too long to be spelled out as a language.
bool is_long_power(Symbol symbol, const Store& store);

/// The indices of the memberships of each word, in the order of their first ones.
std::vector<Indices> memberships_by_word(const Goal& goal);

/// The words in all of these memberships, which have one word. For a power whose base is a short
/// constant, only powers of that base.
Language joint_language(const Goal& goal, const Indices& memberships, const Store& store);

class Flow {
 public:
  explicit Flow(const Derivation& derivation);

  /// A minimal language that holds the value of the symbol. The checker knows at least as much.
  Language language(Symbol symbol);
  bool has_membership(Symbol symbol) const { return known_.contains(symbol); }
  void set_language(Symbol symbol, Language language) { known_[symbol] = language; }

  /// The states that may be reached before each symbol, and after the last.
  std::vector<States> forward(const Automaton& automaton, States from, WordView word);
  /// For each place in the word, the states from which the rest may be accepted.
  std::vector<States> backward(const Automaton& reversed, WordView word);

  // These work on the automaton of a minimal language, and read long constants exactly.

  std::optional<State> state_after(Language language, State state, WordView constant);
  /// The states from which the word may be accepted.
  States states_before(Language language, WordView word);

  /// The states after the first symbol of a membership's word from which the rest may be accepted.
  States viable_states(const Membership& membership);
  /// The values of that symbol that lead to the state.
  Language leading_to(const Membership& membership, State state);

 private:
  States preimage(Language language, const States& to, Symbol constant);

  const Store& store_;
  Languages& languages_;
  Budget& budget_;
  WordReader reader_;
  std::map<Symbol, Language> known_;
};

}  // namespace wordeq
