// The problems under some paths, in an order and with names that do not depend on the machine.
#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "archive/hashing.hpp"

namespace wordeq::archive {

class Inventory {
 public:
  /// A file is a problem if it is named itself, or has a problem's extension. Archives inside a
  /// folder are passed over. Throws an InputError for a path or a folder that cannot be read.
  explicit Inventory(const std::vector<std::string>& paths);

  std::size_t size() const { return ends_.size(); }
  std::size_t other_files() const { return other_files_; }
  /// Of the names and the sizes.
  const std::string& hash() const { return hash_; }

  /// The last part of the path that was given, and the way from there.
  std::string_view name(std::size_t number) const;
  /// Not open unless it is a regular file, and then `cause` says why.
  Descriptor open(std::size_t number, std::string& cause) const;

 private:
  struct Root {
    std::filesystem::path path;
    std::size_t name_size;
    std::size_t first;  ///< the number of its first problem
  };

  void add_root(const std::string& path);
  void add_folder(const std::filesystem::path& path, const std::string& name);
  void add_file(const std::filesystem::path& path, const std::string& name);

  std::vector<Root> roots_;
  std::set<std::filesystem::path> given_;
  std::set<std::string> root_names_;
  std::vector<std::filesystem::path> open_folders_;  ///< to see where links go round in a circle
  /// All names in a row, which takes half the memory of separate strings.
  std::string names_;
  std::vector<std::size_t> ends_;
  std::size_t other_files_ = 0;
  Sha512 list_;
  std::string hash_;
};

/// The name as a path that is safe in a manifest, in a shell and on any common file system.
/// Different names stay different, and the extension is kept.
std::string stored_name(std::string_view name);

}  // namespace wordeq::archive
