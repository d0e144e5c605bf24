// Words of letters, variables, their mirror images, and powers. Powers are shared, so a short word
// can stand for a very long one; a power with exponent 1 just names its base.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <span>
#include <vector>

#include "core/languages.hpp"
#include "core/limits.hpp"
#include "core/term.hpp"

namespace checker {

struct Item {
  enum class Type : std::uint8_t { letter, variable, mirror, power };

  Type type;
  std::uint32_t index;  ///< a code point, a word variable's number, or a place in the WordTable

  static Item letter(std::uint32_t code_point) { return {Type::letter, code_point}; }
  static Item of(Variable variable) { return {Type::variable, variable.index}; }
  static Item mirror_of(Variable variable) { return {Type::mirror, variable.index}; }
  bool is_letter() const { return type == Type::letter; }
  /// True for both X and ~X, whose `variable` is X.
  bool is_variable() const { return type == Type::variable || type == Type::mirror; }
  bool is_mirror() const { return type == Type::mirror; }
  bool is_power() const { return type == Type::power; }
  Variable variable() const { return {Kind::word, index}; }
  auto operator<=>(const Item&) const = default;
};

using Word = std::vector<Item>;
using WordView = std::span<const Item>;

/// What a word costs in units of work, on top of its items.
inline constexpr std::size_t cost_of_word = 6;

void append(Word& word, WordView more);
Word operator+(Word left, const Word& right);

/// The items of `word` from place `from` up to, but without, place `to`.
Word slice(const Word& word, std::size_t from, std::size_t to);

struct Power {
  Word base;
  Term exponent;
  Term length;
  Variables variables;  ///< all those in the base and the exponent, at any depth
  bool is_linear = false;
  bool has_mirror = false;
};

/// What the rule `pair` adds to the problem's involution: it swaps first + 2i with first + 2i + 1,
/// for each i below `count`.
struct NewLetters {
  std::uint32_t first = 0;
  std::uint32_t count = 0;

  std::uint32_t end() const { return first + 2 * count; }
  bool contains(Item letter) const { return first <= letter.index && letter.index < end(); }
  bool operator==(const NewLetters&) const = default;
};

class GoalLog;

/// Holds each power once, so that two powers are written alike exactly if their items are equal.
class WordTable {
 public:
  /// The word `base^exponent`: one item, or none if the base has none.
  Word power(const Word& base, const Term& exponent);
  /// The word as a name stands for it: in one item, so that using it twice does not double it.
  Word named(const Word& word) { return word.size() > 1 ? power(word, 1) : word; }
  const Power& operator[](Item item) const { return powers_.at(item.index); }

  Term length(WordView word);
  void collect(WordView word, Variables& variables);
  Variables variables(WordView word);
  bool is_constant(WordView word) { return variables(word).empty(); }
  /// True if only exponent variables occur, each exponent is evident and has no product, and each
  /// power has a constant base or a constant exponent.
  bool is_linear(WordView word);
  /// A word of the same value, in which each stretch of constant items has become one name.
  Word abridged(const Word& word);

  /// From now on, the involution is the problem's together with these letters.
  void use(NewLetters letters);
  /// The letter that the involution makes of this one.
  Item partner(Item letter) const;
  bool is_fixed(Item letter) const { return partner(letter) == letter; }
  /// The letters that are not fixed, by increasing code.
  Word moved_letters();
  /// ~word. The mirror image of each power is made once.
  Word mirrored(const Word& word);
  /// True if the mirror image of a variable occurs, at any depth.
  bool has_mirror(WordView word);

  // constants.cpp. A negative exponent counts as 0.
  /// The language that has just this word.
  Language singleton(WordView constant);
  /// The words w such that `constant` followed by w is in `language`.
  Language derivative(Language language, WordView constant);
  bool is_in(WordView constant, Language language) {
    return languages.has_empty_word(derivative(language, constant));
  }

  /// The powers in `word` at any depth, each after those in its base. A power that `wanted` turns
  /// down is left out, and its base is not entered.
  template <typename Predicate>
  std::set<Item> powers_in(WordView word, Predicate wanted) {
    std::set<Item> found;
    for (std::vector<WordView> pending{word}; !pending.empty();) {
      const WordView next = pending.back();
      pending.pop_back();
      meter.charge(next.size());
      for (const Item item : next) {
        if (item.is_power() && wanted(item) && found.insert(item).second) {
          pending.emplace_back((*this)[item].base);
        }
      }
    }
    return found;
  }

  std::set<Item> powers_in(WordView word) {
    return powers_in(word, [](Item) { return true; });
  }

  Meter meter;
  LanguageTable languages{meter};
  /// The problem's: the partners of the letters that it moves. It is complete before any word is
  /// mirrored.
  std::map<Item, Item> involution;
  GoalLog* log = nullptr;  ///< only with --goals

 private:
  NewLetters new_letters_;
  std::deque<Power> powers_;
  std::map<std::pair<Word, Term>, std::uint32_t> places_;
  std::map<Item, Item> mirrors_;  ///< of powers
  std::map<Item, Language> singletons_;
  std::unordered_map<std::uint64_t, Language> derivatives_;  ///< by powers
};

/// Replaces variables, all at once, in words and in terms.
class Substitution {
 public:
  explicit Substitution(WordTable& table) : table_(table) {}

  /// A variable is set before anything that mentions it is given to `apply`. Its mirror image
  /// becomes that of the value.
  void set_word(Variable variable, const Word& value);
  /// Replaces ~X by X.
  void set_symmetric(Variable variable);
  void set_number(Variable variable, const Term& value) { terms_[variable] = value; }

  Term apply(const Term& term);
  Word apply(const Word& word);

 private:
  Word replace_items(const Word& word);

  WordTable& table_;
  std::map<Variable, Term> terms_;
  std::map<Item, Word> words_;  ///< for variables, and the mirror images and powers met so far
};

}  // namespace checker
