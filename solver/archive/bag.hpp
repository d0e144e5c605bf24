// Verifies a bag against its manifests (RFC 8493).
#pragma once

#include <map>

#include "archive/records.hpp"
#include "base/budget.hpp"

namespace wordeq::archive {

/// What is wrong with an archive, a line for each thing.
using Faults = std::vector<std::string>;

struct Bag {
  /// The hashes of the payload's files that are as the manifest says.
  std::map<std::string, std::string> intact;
  std::size_t listed = 0;  ///< in the payload
  /// `altered: `, `missing: ` or `extra: ` and a path, or a fault of a manifest.
  Faults faults;
  std::string seal;

  bool has(const Stored& stored) const {
    const auto entry = intact.find(stored.path);
    return entry != intact.end() && entry->second == stored.hash;
  }
};

/// Throws an InputError if the folder is no archive at all, or an unfinished one.
void require_finished(const Folder& folder);

/// Likewise.
Bag verify_bag(const Folder& folder, const Stop& stop);

}  // namespace wordeq::archive
