// Regular languages, as expressions with intersection and complement, and as automata. Questions
// are decided by partial derivatives (Antimirov, "Partial derivatives of regular expressions and
// finite automaton constructions"), which are computed only as far as a question needs them.
#pragma once

#include <gmpxx.h>

#include <array>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <unordered_map>
#include <vector>

#include "core/limits.hpp"

namespace checker {

inline constexpr std::uint32_t last_letter = 0x2FFFF;

/// A place in the LanguageTable. One language can have several places, if it is written in several
/// ways.
enum class Language : std::uint32_t { none, empty_word, any_letter, all };

/// The upper bound of a loop that has none.
inline constexpr long unbounded = -1;

/// A letter from `first` to `last`, followed by a word of `target`.
struct Move {
  std::uint32_t first;
  std::uint32_t last;
  Language target;
};

/// Sorted by `first`. Ranges with different targets may overlap.
using Moves = std::vector<Move>;

/// State 0 is the start.
struct Automaton {
  std::vector<bool> is_final;                       ///< for each state
  std::vector<std::array<std::uint32_t, 4>> edges;  ///< from, first, last, to

  auto operator<=>(const Automaton&) const = default;
};

/// What some expressions speak of. A parameter is the number of a word variable.
struct Mentions {
  std::set<std::uint32_t> words;    ///< the parameters that stand for their values
  std::set<std::uint32_t> bounds;   ///< those that are ends of ranges
  std::set<std::uint32_t> borders;  ///< of each range its first code, and its last plus 1
};

/// Holds each expression once, and remembers what has been found out about it. A result is noted
/// only when it is complete, so the table stays true if a limit strikes.
class LanguageTable {
 public:
  explicit LanguageTable(Meter& meter);
  LanguageTable(const LanguageTable&) = delete;
  LanguageTable& operator=(const LanguageTable&) = delete;

  // languages.cpp
  Language range(std::uint32_t first, std::uint32_t last);
  Language product(Language left, Language right);
  Language product(const std::vector<Language>& factors);
  /// From `least` to `most` words of `body` in a row.
  Language loop(Language body, const mpz_class& least, const mpz_class& most);
  Language star(Language body) { return loop(body, 0, unbounded); }
  Language unite(const std::vector<Language>& operands);
  Language intersect(const std::vector<Language>& operands);
  Language complement(Language language);
  Language difference(Language left, Language right);
  Language accepted_by(const Automaton& automaton);
  bool has_empty_word(Language language) const;

  // language_parameters.cpp. An expression with a parameter is never simplified, and no question
  // about its words is answered.
  /// Just the value of this word variable.
  Language parameter(std::uint32_t variable);
  /// The letters from one word to another, if both are letters. Each is a singleton or a parameter.
  Language between(Language first, Language last);
  bool is_parametric(Language language) const { return entry(language).is_parametric; }
  /// The expressions have no automaton in them.
  Mentions mentions(const std::vector<Language>& languages);
  /// `value_of` gives each parameter a singleton, or for a bound that is no letter, `none`.
  Language with_values(Language language, const std::function<Language(std::uint32_t)>& value_of);

  // derivatives.cpp
  /// The words w such that `letter` followed by w is in `language`.
  Language derivative(Language language, std::uint32_t letter);
  /// The words w such that pw is in `language` for some p in `prefixes`.
  Language quotient(Language language, Language prefixes);
  bool is_empty(Language language);
  bool is_subset(Language left, Language right) { return is_empty(difference(left, right)); }
  bool are_equal(Language a, Language b) { return is_subset(a, b) && is_subset(b, a); }
  /// Together they spell all the words of the language but the empty one.
  const Moves& moves(Language language);
  /// What is accepted from `start` if each language has the moves that `moves_of` gives it. The
  /// moves of a union must be those of its operands.
  Language with_moves(Language start, const std::function<Moves(Language)>& moves_of);
  Automaton automaton_of(Language language);
  /// The words of the language, each read backwards.
  Language reversed(Language language);

 private:
  enum class Type : std::uint8_t {
    state,
    range,
    product,
    loop,
    choice,
    intersection,
    complement,
    parameter,
    between
  };

  struct Expression {
    Type type;
    std::vector<Language> operands{};
    mpz_class low{};  ///< of a range or a loop. A state has its place here, a parameter its number
    mpz_class high{};

    bool operator==(const Expression&) const = default;
  };
  struct Hash {
    std::size_t operator()(const Expression& expression) const;
  };
  struct Entry {
    const Expression* expression;
    bool has_empty_word;
    bool is_parametric;
    bool is_known_empty = false;
    std::optional<Moves> moves{};
  };

  Entry& entry(Language language) { return entries_[static_cast<std::size_t>(language)]; }
  const Entry& entry(Language language) const {
    return entries_[static_cast<std::size_t>(language)];
  }
  const Expression& expression(Language language) const { return *entry(language).expression; }

  // languages.cpp
  Language place(Expression expression, bool has_empty_word);
  Language new_state(bool is_final);
  /// The operands if the language is of this type, and otherwise the language alone.
  std::span<const Language> parts(const Language& language, Type type) const;
  std::vector<Language> flattened(const std::vector<Language>& operands, Type type, Language unit);
  bool excludes(Language operand, const std::vector<Language>& operands);

  // language_parameters.cpp
  bool has_parametric(const std::vector<Language>& operands) const;
  void require_no_parameter(Language language) const;
  std::set<Language> subexpressions(std::vector<Language> pending);
  Language rebuilt(const Expression& whole);

  // derivatives.cpp
  std::span<const Language> leading_operands(Language language) const;
  Moves moves_from_operands(Language language);
  Moves followed_by(Moves moves, Language rest);
  Moves common_moves(const Moves& left, const Moves& right);
  Moves opposite_moves(const Moves& moves);
  Moves tidied(Moves moves);
  Automaton explored(Language start, const std::function<Moves(Language)>& moves_of);

  Meter& meter_;
  std::deque<Entry> entries_;
  std::unordered_map<Expression, Language, Hash> places_;
  std::map<Automaton, Language> automata_;
  std::unordered_map<std::uint64_t, Language> derivatives_;
  std::unordered_map<std::uint64_t, Language> quotients_;
};

/// One key for a language and a letter, a power or another language.
template <typename Second>
std::uint64_t pair_key(Language first, Second second) {
  return (static_cast<std::uint64_t>(first) << 32U) | static_cast<std::uint64_t>(second);
}

}  // namespace checker
