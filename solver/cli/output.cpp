#include "cli/output.hpp"

#include "base/errors.hpp"
#include "base/files.hpp"

namespace wordeq::cli {

void print(std::string_view text, int descriptor) {
  if (!write_all(descriptor, text)) {
    const std::string cause = system_cause();
    throw InputError(std::string("wordeq: cannot write to standard ") +
                     (descriptor == STDOUT_FILENO ? "output: " : "error: ") + cause);
  }
}

void remark(const std::string& line, int descriptor) {
  write_all(descriptor, line + "\n");
}

void Channels::explain(std::string_view opening, std::string_view reason) const {
  if (diagnostic != regular) {
    for (const std::string_view part : {opening, reason, std::string_view("\n")}) {
      write_all(diagnostic, part);
    }
  }
}

}  // namespace wordeq::cli
