// Solutions with their straight-line program. A long word is never spelled out, and nothing is cut
// from a value.
#pragma once

#include "explain/vocabulary.hpp"

namespace wordeq::explain {

class Grammar {
 public:
  Grammar(const Json& claim, const Json& question, Vocabulary& words, Outline& outline)
      : question_(question), words_(words), outline_(outline), powers_(Powers::of(claim)) {}

  /// One line for each variable.
  std::vector<Line> values(const Json& solution);
  /// One line for the whole solution, without the helpers.
  Line summary(const Json& solution);
  /// Adds the definitions of the symbols that all those lines need.
  void define_symbols(Block& block);

 private:
  Line value(std::size_t variable, const Json& solution);
  Text text(WordView word);
  std::string length(WordView word);

  const Json& question_;
  Vocabulary& words_;
  Outline& outline_;
  Powers powers_;
  std::map<Symbol, Span> names_;
  Word symbols_;  ///< in the order in which they were named
};

}  // namespace wordeq::explain
