#pragma once

#include <stdexcept>

namespace wordeq {

/// Bad input or bad usage. The message starts with the place.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// An engine cannot go on with this problem. The message is the reason for `unknown`.
struct GaveUp : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A long piece of work has been put aside at the end of a turn. Asking again resumes it.
struct Paused : std::exception {};

/// The run was told to stop; the Stop object has the reason.
struct Stopped : std::exception {};

}  // namespace wordeq
