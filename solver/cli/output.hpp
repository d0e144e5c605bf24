// Where responses and remarks go. Everything is written at once, without a buffer.
#pragma once

#include <unistd.h>

#include <string>
#include <string_view>

namespace wordeq::cli {

/// Writes to standard output, or to standard error. Throws an InputError if that fails.
void print(std::string_view text, int descriptor = STDOUT_FILENO);
/// Writes a line to standard error, or to standard output.
void remark(const std::string& line, int descriptor = STDERR_FILENO);

/// The two output channels of SMT-LIB.
struct Channels {
  /// Writes the parts as one line. Allocates nothing, since the reason may be that no memory is
  /// left. Among the responses, a driver would take that line for the next one, so it is left out.
  void explain(std::string_view opening, std::string_view reason) const;

  int regular = STDOUT_FILENO;
  int diagnostic = STDERR_FILENO;
};

}  // namespace wordeq::cli
