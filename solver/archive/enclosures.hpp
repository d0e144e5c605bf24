// The files that every archive has, so that it can be rechecked without anything else: the
// checker's source, the specification, and a note. The build puts them into the program.
#pragma once

#include <span>
#include <string_view>

namespace wordeq::archive {

struct Enclosure {
  std::string_view path;  ///< in the archive
  std::string_view contents;
};

std::span<const Enclosure> enclosures();

}  // namespace wordeq::archive
