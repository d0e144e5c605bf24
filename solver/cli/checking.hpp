// Runs wordeq-check, the program next to this one, as a process of its own.
#pragma once

#include <string>
#include <string_view>

#include "base/budget.hpp"

namespace wordeq::cli {

struct CheckReport {
  bool is_verified = false;
  std::string message;  ///< the checker's last line
};

/// Checks the last claim of a certificate: the lines about earlier ones are not looked at. The
/// texts reach the checker through a private folder that is removed afterwards. Throws Stopped if
/// `stop` is requested first, and an InputError if the checker cannot be run.
CheckReport run_checker(std::string_view problem, bool is_weq, std::string_view certificate,
                        const Stop& stop);

}  // namespace wordeq::cli
