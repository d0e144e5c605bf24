// The outline of a whole certificate: a section for each claim, and the notes at the end.
#pragma once

#include "explain/vocabulary.hpp"

namespace wordeq::explain {

/// Each claim of the transcript is verified or open.
Outline outline_of(const Transcript& transcript, const std::string& title, const Stop& stop);

}  // namespace wordeq::explain
