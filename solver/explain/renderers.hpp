// The three formats. Each takes time and room in proportion to the outline.
#pragma once

#include "explain/outline.hpp"

namespace wordeq::explain {

std::string as_text(const Outline& outline);
std::string as_dot(const Outline& outline);
std::string as_html(const Outline& outline);

}  // namespace wordeq::explain
