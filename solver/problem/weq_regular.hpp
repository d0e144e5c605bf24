// The regular expressions of .weq files (docs/weq.md).
#pragma once

#include "automata/languages.hpp"
#include "problem/source.hpp"

namespace wordeq {

/// Takes an expression together with its two slashes.
Language read_regular_expression(Source& source, Languages& languages);

}  // namespace wordeq
