// How a certificate writes variables, terms, words, automata and goals.
#pragma once

#include "core/goal.hpp"
#include "input/json.hpp"

namespace checker {

/// "X3", "n0" or "k12".
Variable read_variable(Json json);
/// The same, and it must be of this kind.
Variable read_variable(Json json, Kind kind);
/// An integer, or an object from monomials ("X0", "n0*n1", "1") to their coefficients.
Term read_term(Json json);
/// {"nonnegative": term} or {"zero": term}.
Constraint read_constraint(Json json);
/// A word of letters only.
Word read_letters(Json json);
/// A code point.
Item read_letter(Json json);
/// A word that may refer to these powers.
Word read_word(Json json, std::span<const Word> powers);

/// Reads the words of one claim, which refer to the claim's lists of powers and automata.
class WordReader {
 public:
  WordReader(Json claim, WordTable& table);

  Word read_word(Json json) const { return checker::read_word(json, powers_); }
  Goal read_goal(Json json) const;
  const std::vector<Word>& powers() const { return powers_; }
  const std::vector<Language>& automata() const { return automata_; }

 private:
  std::vector<Equation> read_equations(const std::vector<Json>& list) const;

  std::vector<Word> powers_;
  std::vector<Language> automata_;
};

}  // namespace checker
