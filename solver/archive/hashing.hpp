// SHA-512, and reading and writing files while hashing them.
#pragma once

#include <nettle/sha2.h>

#include <optional>
#include <string>

#include "base/files.hpp"

namespace wordeq::archive {

class Sha512 {
 public:
  Sha512() { sha512_init(&context_); }

  void add(std::string_view bytes);
  /// In small hexadecimal digits. It is called once.
  std::string finish();

 private:
  sha512_ctx context_{};
};

/// A new file. Every function throws an InputError if it cannot be written.
class HashedFile {
 public:
  /// Makes the folders that it lies in, and replaces a file that is there.
  explicit HashedFile(std::string path);

  void add(std::string_view bytes);
  /// Returns the hash.
  std::string finish();

 private:
  void flush();

  std::string path_;
  Descriptor file_;
  Sha512 hash_;
  std::string buffer_;
};

void make_folder_of(const std::string& path);
/// Returns the hash.
std::string write_hashed(const std::string& path, std::string_view contents);

/// The hash of what is left to read. Nothing if that fails, with the cause in errno.
std::optional<std::string> hash_of(const Descriptor& file);
/// Likewise, and writes the same bytes to a new file, which stays only if all could be read.
std::optional<std::string> copy_hashed(const Descriptor& file, const std::string& path);

/// Reads a file line by line.
class LineReader {
 public:
  explicit LineReader(const Descriptor& file, std::uint64_t offset = 0)
      : file_(file), offset_(offset) {}

  /// With its line break, which only the last may lack. Nothing at the end or after an error.
  std::optional<std::string> next();
  /// Of the next line.
  std::uint64_t offset() const { return offset_; }

 private:
  const Descriptor& file_;
  std::uint64_t offset_;
  std::string ahead_;
};

}  // namespace wordeq::archive
