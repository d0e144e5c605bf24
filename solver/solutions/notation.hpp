// Words with unknowns, and atoms, as a mathematician writes them.
#pragma once

#include <set>
#include <string>

#include "proof/derivation.hpp"

namespace wordeq {

/// Letters as the .weq format has them: bare if they are small ones, and otherwise quoted. In a
/// group, they are generators, universal variables, and their inverses.
std::string weq_letters(WordView letters, const Group* group = nullptr);

/// Unknowns get names as they come. What is too long to read is cut short with an ellipsis.
class Notation {
 public:
  /// Unless it `keeps_names`, no unknown is called like a variable of the problem.
  Notation(const Problem& problem, Workspace& workspace, bool keeps_names);

  /// For variables whose names could be taken for letters.
  void quote_all_letters() { quotes_letters_ = true; }
  /// A rule may give the number of a variable that has left the goal to a fresh one. So only this
  /// many of the first word variables and integers keep the problem's names from now on.
  void keep_names_below(std::array<std::size_t, 2> counts) { named_ = counts; }
  /// A name that nothing else has or will get: the stem and a number.
  std::string new_name(const std::string& stem);
  /// From now on, the unknown counts as one of the problem's.
  void declare(Unknown unknown, const std::string& name) { given_names_[unknown] = name; }

  std::string name(Unknown unknown);
  /// In full, however many they are.
  std::string letters(WordView letters) const;
  std::string text(WordView word) { return text(word, 0); }
  std::string text(const Term& term);
  std::string text(const Constraint& constraint);
  std::string text(const Membership& membership);
  /// Nothing for a language that is empty, or too large to read.
  std::optional<std::string> regex(Language language);
  /// One text for each atom.
  std::vector<std::string> atoms(const Goal& goal);

 private:
  std::string text(WordView word, std::size_t depth);
  std::string text(const Power& power, std::size_t depth);
  std::string monomial(Unknown unknown);

  Workspace& workspace_;
  const Group* group_;
  std::map<Unknown, std::string> given_names_;
  std::map<Unknown, std::string> names_;
  std::set<std::string> taken_;
  std::map<std::string, std::size_t> names_tried_;  ///< for each stem or row of letters
  std::array<std::size_t, 2> named_{SIZE_MAX, SIZE_MAX};
  bool quotes_letters_ = false;
  std::size_t powers_left_ = 0;  ///< for the word that is being written
};

/// The names of `words_of` the problem.
std::vector<std::string> names_of_words(const Problem& problem);

std::string joined(const std::vector<std::string>& texts, std::string_view separator);

}  // namespace wordeq
