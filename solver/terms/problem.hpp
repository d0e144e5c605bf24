// A unification problem, and its reader (docs/terms.md).
#pragma once

#include "problem/source.hpp"
#include "terms/forest.hpp"

namespace wordeq::terms {

/// Equations between terms. The sides of equation i are at 2i and 2i + 1.
using Sides = Trees;

struct Signature {
  std::size_t highest_arity() const;
  /// The first symbol without arguments.
  std::uint32_t first_constant() const;

  std::vector<std::string> names;
  std::vector<std::size_t> arities;
};

struct Variable {
  std::string name;
  Kind kind = Kind::term_variable;
};

struct Problem {
  Signature signature;
  std::vector<Variable> variables;
  Forest forest;
  Sides sides;
};

/// True if the first thing in a .weq file is the header `terms`. Takes nothing from the source.
bool has_terms(Source& source);

Problem read_problem(Source& source);

}  // namespace wordeq::terms
