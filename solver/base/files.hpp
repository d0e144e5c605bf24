// Reading files, and writing them so that a reader never sees half of one.
#pragma once

#include <string>
#include <string_view>
#include <utility>

namespace wordeq {

/// Throws an InputError now if `write_whole` could not write to `path` later.
void require_writable(const std::string& path);

/// Replaces the file at `path` by one with `contents`, or throws an InputError and changes nothing.
/// A device or a pipe, such as /dev/stdout, is written to instead of replaced.
void write_whole(const std::string& path, std::string_view contents);

/// The file that `write_whole` in this process leaves behind if it is killed.
std::string draft_of(const std::string& path, int process);

/// Throws the InputError that `write_whole` would.
[[noreturn]] void cannot_write(const std::string& path, const std::string& cause);

/// Throws an InputError if the file cannot be read.
std::string read_whole(const std::string& path);

/// Writes all of `bytes`. On failure, returns false and leaves the cause in errno.
bool write_all(int descriptor, std::string_view bytes);

/// An open file descriptor, or a negative one.
class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  ~Descriptor();
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }

  int number() const { return number_; }
  bool is_open() const { return number_ >= 0; }

 private:
  int number_;
};

/// A private folder, which is removed with all that is in it.
class Scratch {
 public:
  /// Small files go to memory: on a disk, making them takes longer than checking them.
  explicit Scratch(std::size_t bytes);
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  const std::string& path() const { return path_; }
  /// Returns the path of the new file.
  std::string add(const std::string& name, std::string_view contents) const;

 private:
  std::string path_;
};

/// The text for the current errno.
std::string system_cause();

}  // namespace wordeq
