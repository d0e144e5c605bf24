// Puts values in the place of the parameters of a regular expression.
#pragma once

#include "proof/solution.hpp"

namespace wordeq::parameters {

/// The expression itself if it has no parameter. The words of the values are in the store.
Language filled(Language language, const Solution& values, Store& store);

}  // namespace wordeq::parameters
