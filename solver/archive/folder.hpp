// Reads from a folder that someone else has made. No path leads out of it.
#pragma once

#include <functional>
#include <string>

#include "base/files.hpp"

namespace wordeq::archive {

class Folder {
 public:
  /// Throws an InputError if there is no such folder.
  explicit Folder(std::string path);

  const std::string& path() const { return path_; }
  std::string path_of(std::string_view inner) const { return path_ + "/" + std::string(inner); }
  const Descriptor& descriptor() const { return root_; }

  /// Open only for a regular file that is reached without `..` and without a symbolic link.
  Descriptor open(std::string_view inner) const;
  bool has(std::string_view inner) const { return open(inner).is_open(); }
  /// Calls `visit` with the inner path of all that is no folder, and with each folder that cannot
  /// be read. Links are not followed.
  void walk(const std::function<void(const std::string&)>& visit,
            const std::string& from = "") const;

 private:
  std::string path_;
  Descriptor root_;
};

/// 0 if it is not open.
std::uint64_t size_of(const Descriptor& file);

}  // namespace wordeq::archive
