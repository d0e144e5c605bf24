// The three ways in which a check ends without a verdict of "verified".
#pragma once

#include <stdexcept>

namespace checker {

/// The problem or the command line cannot be read. Exit code 2.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The certificate does not prove its claim. Exit code 1.
struct Rejection : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// One of the limits in limits.hpp was reached. Exit code 3.
struct LimitReached : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace checker
