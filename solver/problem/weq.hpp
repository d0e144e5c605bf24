// The reader of .weq files (docs/weq.md).
#pragma once

#include "problem/problem.hpp"
#include "problem/source.hpp"

namespace wordeq {

Problem read_weq(Source& source, Store& store);

/// A line that is a single equation between words.
struct EquationLine {
  std::size_t number = 0;
  std::size_t offset = 0;  ///< of its `=`, in bytes
};

/// Reads the whole source.
std::vector<EquationLine> equation_lines(Source& source);

/// True if the source is a .weq file and not an SMT-LIB script: by its extension, or else by how it
/// begins. Takes nothing from the source. A session must be answered before it ends, so there any
/// parenthesis starts a script.
bool is_weq(Source& source, bool is_session = false);

/// True for a word that is reserved where it stands alone.
bool is_weq_keyword(std::string_view word);

}  // namespace wordeq
