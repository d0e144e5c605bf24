// Turns what a .weq file says about a free group into atoms about reduced words, as the section
// "Groups" of docs/certificates.md defines it.
#pragma once

#include "input/problem.hpp"

namespace checker {

/// Each `offset` is the place that an error names.
class GroupReader {
 public:
  GroupReader(Cursor& cursor, Draft& draft, const Word& generators, std::size_t offset);

  /// Each binds the next variable of the prefix, and returns what it stands for.
  Item universal(std::size_t offset);
  Item existential(const std::string& name);
  bool has_universal() const { return draft_.generators.size() > listed_.size(); }

  void require_generators(const Word& letters, std::size_t offset) const;

  /// A word that has the reduced value of this one in every solution. The definitions of its
  /// helpers are asserted.
  Word reduction(const Word& word);

  /// Reads a rational subset as `read_regex` does. A reduced word is in the result exactly if it is
  /// in the subset.
  Language read_subset();

  /// Makes the assertions that follow all lines.
  void assert_variables_reduced();

 private:
  void add_generator(std::uint32_t letter, std::uint32_t inverse);
  Language read_letters();
  void assert_reduced(const Word& word, std::size_t rank);

  bool is_constant(Item item) const;
  bool meets(WordView x, WordView y);
  void multiply(Word& x, WordView y);
  const Word& reduction_of_power(Item item);

  Cursor& cursor_;
  Draft& draft_;
  WordTable& table_;
  std::set<Item> listed_;                    ///< the generators of the header
  std::map<Item, std::size_t> ranks_;        ///< how many generators each bound variable may use
  std::map<std::size_t, Language> reduced_;  ///< the reduced words over so many generators
  std::map<Item, Word> reductions_;          ///< of powers
};

}  // namespace checker
