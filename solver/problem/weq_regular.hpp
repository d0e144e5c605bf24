// The regular expressions of .weq files (docs/weq.md).
#pragma once

#include "automata/languages.hpp"
#include "problem/source.hpp"

namespace wordeq {

/// Takes an expression together with its two slashes. With `generators`, it is about their group.
/// Its parameters are added to `parameters`, and are numbered by their places there.
Language read_regular_expression(Source& source, Languages& languages,
                                 std::u32string_view generators,
                                 std::vector<std::string>& parameters);

}  // namespace wordeq
