// Regular expressions with complement and intersection, and their partial derivatives (Antimirov).
// The derivatives of an expression are the states of an automaton for it. Only a complement needs
// the subset construction; an intersection is a product of nondeterministic automata.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <set>
#include <string_view>
#include <unordered_map>

#include "automata/automaton.hpp"
#include "base/integer.hpp"

namespace wordeq {

/// An expression. Each is kept once, so equal numbers mean equal languages.
enum class Language : std::uint32_t { none, empty_word, any_letter, all };

/// A range or a word whose letters are not known yet (docs/parameters.md).
struct Placeholder {
  struct End {
    std::uint32_t code = 0;  ///< of a letter, or the number of a word variable
    bool is_parameter = false;
  };

  End first;
  std::optional<End> last{};  ///< Without it, this is the word that the parameter `first` has.
};

using Filling = std::function<Language(const Placeholder&)>;

class Expressions {
 public:
  Expressions();

  Language range(char32_t first, char32_t last);
  Language concatenation(Language first, Language second);
  /// Without `most`, there is no upper bound.
  Language repetition(Language body, Integer least, const std::optional<Integer>& most);
  Language either(std::span<const Language> operands);
  Language intersection(std::span<const Language> operands);
  Language complement(Language language);
  /// What the automaton, which outlives this table, accepts from one state on.
  /// With an `end`, that is the only accepting state.
  Language of_state(const Automaton& automaton, State state, std::optional<State> end = {});
  /// The state that `of_state` was given.
  State state_of(Language language) const { return (*this)[language].last; }

  /// An expression with placeholders is never simplified, and has no derivatives.
  Language placeholder(const Placeholder& open);
  bool has_placeholders(Language language) const { return (*this)[language].has_placeholders; }
  /// The expression with a language in the place of each.
  Language filled(Language language, const Filling& filling);
  /// The first letter of each range that was ever asked for, and the one after its last.
  const std::set<char32_t>& borders() const { return borders_; }

  bool has_empty_word(Language language) const { return distance(language) == 0; }
  /// True if the expression tells no letters apart.
  bool is_blind(Language language) const { return (*this)[language].is_blind; }
  /// A guess at the length of the shortest word. It is 0 exactly if that is empty.
  std::uint32_t distance(Language language) const { return (*this)[language].distance; }

  /// The targets are languages, and what follows a letter is the union of those that it leads to.
  const Transitions& derivatives(Language language, Budget& budget);
  /// The same with disjoint ranges, and only the letters that lead somewhere.
  Transitions disjoint_derivatives(Language language, Budget& budget);
  Language derivative(Language language, char32_t letter, Budget& budget);

 private:
  enum class Kind : std::uint8_t {
    none,
    empty_word,
    range,
    concatenation,
    repetition,
    either,
    intersection,
    complement,
    state,
    placeholder
  };
  /// `first` and `last` are letters, or the numbers of a repetition's bounds, or the number of an
  /// automaton and a state. The `first` of a placeholder is its place in their list.
  struct Node {
    Kind kind;
    std::uint32_t first = 0;
    std::uint32_t last = 0;
    std::vector<Language> operands{};
    bool is_blind = false;
    bool has_placeholders = false;
    std::uint32_t distance = 0;
    std::optional<Transitions> derivatives{};
  };

  const Node& operator[](Language language) const { return nodes_[std::size_t(language)]; }
  Language intern(Node node);
  void grow_slots();
  void measure(Node& node) const;
  std::uint32_t bound_number(const std::optional<Integer>& bound);
  std::vector<Language> flattened(Kind kind, std::span<const Language> operands,
                                  Language neutral) const;
  Language either(const States& targets);
  bool has_placeholders(std::span<const Language> operands) const;
  Language rebuilt(const Node& node, std::span<const Language> operands);
  std::span<const Language> needed_by(const Node& node) const;
  Transitions derive(const Node& node, Budget& budget);
  Transitions followed_by(Language first, Language rest);
  Transitions derive_intersection(const Node& node, Budget& budget);

  std::deque<Node> nodes_;
  /// Open addressing. A slot has the upper half of a hash, and the number of a node plus 1.
  std::vector<Hash> slots_ = std::vector<Hash>(64);
  std::vector<std::optional<Integer>> bounds_;
  std::map<std::optional<Integer>, std::uint32_t> bound_numbers_;
  using Ending = std::pair<const Automaton*, std::optional<State>>;
  std::vector<Ending> automata_;
  std::map<Ending, std::uint32_t> automaton_numbers_;
  std::deque<Placeholder> placeholders_;
  std::set<char32_t> borders_;
};

}  // namespace wordeq
