// A graph of cases as blocks of an outline.
#pragma once

#include "explain/vocabulary.hpp"

namespace wordeq::explain {

/// Adds the blocks inside the outline's last one, and takes what it uses from `workings`.
void explain_cases(const Json& graph, Workings& workings, Vocabulary& words, Outline& outline);

}  // namespace wordeq::explain
