// The three ways in which a check ends without a verdict of "verified".
#pragma once

#include <stdexcept>
#include <string>
#include <type_traits>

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

/// Texts and numbers in a row.
std::string message(const auto&... parts) {
  const auto text_of = []<typename Part>(const Part& part) {
    if constexpr (std::is_integral_v<Part>) {
      return std::to_string(part);
    } else {
      return std::string(part);
    }
  };
  return (text_of(parts) + ...);
}

}  // namespace checker
