// Parses constant words so that equal factors are parsed alike, except near their ends. Blocks and
// pairs are replaced by new letters, in all the words at once, until each word is one letter (Jeż,
// "Word equations: lecture notes", chapter 2). For programs of size g and words of length N that
// takes O(log N) phases of O(g) steps each. The pairs of a phase are chosen by a fixed hash, on
// which only the time depends.
#pragma once

#include "base/budget.hpp"
#include "words/store.hpp"

namespace wordeq {

class Parse {
 public:
  /// Letters are numbered from 0, each after those that it is made of.
  using Letter = std::uint32_t;

  struct Run {
    Letter letter = 0;
    Integer copies = 1;
  };
  using Runs = std::vector<Run>;

  /// A letter stands for `first` and then `copies` of `second`. An original letter has no copies,
  /// and `first` is its code point.
  struct Definition {
    Letter first = 0;
    Letter second = 0;
    Integer copies{};
    Integer length = 1;

    bool is_original() const { return copies.is_zero(); }
  };

  /// No word is empty in value.
  Parse(std::span<const WordView> constants, const Store& store, Budget& budget);

  std::size_t letters() const { return definitions_.size(); }
  const Definition& operator[](Letter letter) const { return definitions_[letter]; }
  /// The letter that a whole word has become.
  Letter letter_of(std::size_t word) const { return rules_[words_[word].root].body.front(); }
  /// The word as O(log N) runs, whose letters are part of the parse wherever the word occurs.
  Runs pieces_of(std::size_t word) const;

  Integer length(std::span<const Run> runs) const;
  /// Takes away the longest common part of two words that are read from `end`. Each is a stack,
  /// with the run at that end last.
  void cancel(Runs& left, Runs& right, End end) const;

 private:
  /// A letter, or the number of a rule with `rule_bit` set.
  using Item = std::uint32_t;
  static constexpr Item rule_bit = 1U << 31U;

  struct Rule {
    std::vector<Item> body;
    bool is_root = false;
    /// What the current phase has popped from the front and from the back.
    std::array<std::optional<Run>, 2> popped{};
  };
  struct Entry {
    std::size_t inner = 0;  ///< the rule for the word, which is popped like any other
    std::size_t root = 0;   ///< the rule that takes up what is popped from `inner`
    std::array<Runs, 2> popped{};
  };

  Item add_rule(std::vector<Item> body);
  Item add_word(WordView word, const Store& store, const std::map<Symbol, Item>& powers);
  Item add_power(Item base, Integer copies);
  Letter letter_for(Letter first, Letter second, const Integer& copies);
  std::size_t slot_for(Letter first, Letter second, const Integer& copies) const;

  void run_phase(std::vector<std::size_t>& live);
  void gather(const Rule& rule);
  void compress(Rule& rule);
  bool is_block_phase() const { return phase_ % 2 == 0; }
  /// True if this phase may join the item to a neighbour that lies towards `end`.
  bool joins(Item item, End end) const;

  Budget& budget_;
  std::vector<Definition> definitions_;
  std::vector<Letter> table_;  ///< open addressing, from definitions to their letters
  std::vector<Rule> rules_;
  std::vector<Entry> words_;
  Runs gathered_;
  std::size_t phase_ = 0;
};

}  // namespace wordeq
