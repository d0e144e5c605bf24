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

  std::string name(Unknown unknown);
  std::string text(WordView word) { return text(word, 0); }
  std::string text(const Term& term);
  std::string text(const Constraint& constraint);
  std::string text(const Membership& membership);
  /// One text for each atom.
  std::vector<std::string> atoms(const Goal& goal);

 private:
  std::string text(WordView word, std::size_t depth);
  std::string text(const Power& power, std::size_t depth);
  std::string monomial(Unknown unknown);

  Workspace& workspace_;
  const Group* group_;
  std::map<Unknown, std::string> names_;
  std::set<std::string> taken_;
  std::size_t powers_left_ = 0;  ///< for the word that is being written
};

/// The names of `words_of` the problem.
std::vector<std::string> names_of_words(const Problem& problem);

std::string joined(const std::vector<std::string>& texts, std::string_view separator);

}  // namespace wordeq
