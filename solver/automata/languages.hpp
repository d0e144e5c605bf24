// The regular languages of a problem, and all that has been found out about them. The engines
// share one table, so that no automaton is built twice; any thread may use it. No answer depends on
// what was asked before.
//
// A language is an expression of the problem, or it is *minimal*: given by its minimal automaton.
// Minimal languages with the same words are the same, and only they can be written in a
// certificate. A function that takes a Budget and builds a new automaton may throw Paused.
#pragma once

#include <memory>
#include <mutex>

#include "automata/exploration.hpp"
#include "automata/involution.hpp"
#include "automata/lengths.hpp"

namespace wordeq {

class Languages {
 public:
  Languages();

  /// Only a problem's reader changes it, before there are any words.
  Involution& involution() { return involution_; }

  Language range(char32_t first, char32_t last);
  Language text(std::u32string_view letters);
  Language concatenation(std::span<const Language> operands);
  /// Without `most`, there is no upper bound.
  Language repetition(Language body, const Integer& least, const std::optional<Integer>& most);
  Language either(std::span<const Language> operands);
  Language intersection(std::span<const Language> operands);
  Language complement(Language language);
  Language of_automaton(Automaton automaton);
  /// The minimal language of the mirror images.
  Language mirror(Language language, Budget& budget);

  // These are as in Expressions. No function below them takes a language with placeholders.

  Language placeholder(const Placeholder& open);
  bool has_placeholders(Language language);
  Language filled(Language language, const Filling& filling);
  std::set<char32_t> borders();

  bool has_empty_word(Language language);
  /// True if the expression tells no letters apart.
  bool is_blind(Language language);
  /// A guess at the length of the shortest word.
  std::uint32_t distance(Language language);
  /// The words that may follow the letter.
  Language derivative(Language language, char32_t letter, Budget& budget);
  /// The derivatives, with a language as each target. The ranges are disjoint.
  Transitions disjoint_derivatives(Language language, Budget& budget);
  /// Nothing for an empty language. Looks at no more of the automaton than it has to.
  std::optional<std::u32string> some_word(Language language, Budget& budget);
  bool are_equal(Language first, Language second, Budget& budget);

  bool is_minimal(Language language);
  /// The minimal language with the same words. Nothing if that takes more than `most_states`.
  std::optional<Language> minimal(Language language, std::size_t most_states, Budget& budget);
  std::optional<Language> minimal(const Automaton& automaton, std::size_t most_states,
                                  Budget& budget);
  /// Null unless `has_automaton`.
  const Lengths* lengths(Language language, std::size_t most_states, Budget& budget);

  /// Makes the trim automaton of a language, unless it needs more than `most_states`.
  bool has_automaton(Language language, std::size_t most_states, Budget& budget);

  // These take languages that have an automaton, as minimal ones do.

  const Automaton& automaton(Language language);
  const Automaton& reversed_automaton(Language language);
  /// What the automaton accepts from a state on, or reads on the way to `end`. For a minimal
  /// language, the derivatives of this expression are of the same kind, or empty.
  Language of_state(Language language, State state, std::optional<State> end = {});
  /// The state that `of_state` was given.
  State state_of(Language expression);

  // These take minimal languages.

  bool includes(Language outer, Language inner, Budget& budget);
  /// The words of `within` that lead the automaton of `language` from one state to one of `to`.
  Language between(Language language, State from, const States& to, Language within,
                   Budget& budget);

 private:
  struct Facts {
    const Automaton* automaton = nullptr;  ///< trim
    std::optional<Automaton> reversed;
    bool is_minimal = false;
    std::optional<Language> minimal;
    std::optional<Language> mirror;
    std::unique_ptr<Lengths> lengths;
    std::unique_ptr<Exploration> nondeterministic;
    std::unique_ptr<Exploration> deterministic;
  };

  Language intern(Automaton minimal);
  Exploration& exploration(Language language, bool is_deterministic);

  Involution involution_;
  std::recursive_mutex mutex_;
  Expressions expressions_;
  std::unordered_map<Language, Facts> facts_;
  std::deque<Automaton> automata_;
  std::unordered_multimap<Hash, Language> by_automaton_;
  std::map<std::pair<Language, Language>, bool> inclusions_;
  std::map<std::tuple<Language, State, Language, States>, Language> betweens_;
};

}  // namespace wordeq
