// `wordeq explain`: a certificate for a human reader (docs/explain.md).
#pragma once

#include <string>

#include "base/budget.hpp"

namespace wordeq::explain {

enum class Format : std::uint8_t { text, dot, html };

/// The checker does not accept the certificate. The message is its own.
struct Rejected : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Takes the paths of two files, which only the checker reads. Throws an InputError if it cannot.
std::string explanation(const std::string& problem, const std::string& certificate, Format format,
                        const Stop& stop);

}  // namespace wordeq::explain
