// A problem about terms, and its two claims. docs/terms.md and docs/term-rules.md define them.
#pragma once

#include "core/goal.hpp"
#include "input/json.hpp"
#include "input/text.hpp"
#include "terms/forest.hpp"

namespace checker::terms {

using Numbers = std::map<std::string, std::size_t, std::less<>>;

struct Problem {
  explicit Problem(WordTable& words) : table(words), forest(words.meter) {}

  WordTable& table;
  Forest forest;
  Numbers symbols;
  std::vector<std::size_t> arities;  ///< by the number of the symbol
  Numbers variables;
  std::vector<Head> sorts;  ///< by the number of the variable
  System equations;
};

// reader.cpp
/// True if the text of a .weq file starts with the line `terms`.
bool has_signature(Cursor cursor);
void read_terms(Cursor cursor, Problem& problem);

// values.cpp and graph.cpp. Each returns only if the claim is true.
void check_values(Json claim, Problem& problem);
void check_refuted(Json claim, Problem& problem);

// unification.cpp
/// True only if the system has no solution. Without contexts, it is true whenever there is none.
bool fails_to_unify(const System& system, const Forest& forest);

// preorder.cpp
/// The equations with their sides written in preorder. No side has a hole.
std::vector<Equation> in_preorder(const System& system, Problem& problem);
/// The word variable for the symbols of a variable's value, up to its hole if it has one.
inline Variable front_of(std::size_t variable) {
  return after({Kind::word, 0}, 2 * variable);
}

}  // namespace checker::terms
