// The regular expressions of .weq files (docs/weq.md).
#pragma once

#include "automata/languages.hpp"
#include "problem/source.hpp"

namespace wordeq {

/// Takes an expression together with its two slashes. With `generators`, it is about their group.
Language read_regular_expression(Source& source, Languages& languages,
                                 std::u32string_view generators = {});

}  // namespace wordeq
