// What each rule of docs/rules.md does, in words and with its actual arguments.
#pragma once

#include "explain/vocabulary.hpp"

namespace wordeq::explain {

/// One application of a rule.
struct Scene {
  Vocabulary& words;
  Powers& powers;  ///< those that the rule's arguments refer to
  const Json& rule;
  const Json& goal;
  const Application& application;
};

/// For any rule but `link`. It is empty for a step whose effect the notation does not show.
Text sentence_for(const Scene& scene);

/// witnesses.cpp: the gist of the rule `arithmetic`.
Text witness_sentence(const Scene& scene);

/// relators.cpp: a rule that closes a refutation in a group.
void explain_relators(const Json& rule, const Json& relators, Vocabulary& words, Block& block);

}  // namespace wordeq::explain
