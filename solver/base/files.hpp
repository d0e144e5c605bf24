// Writing files so that a reader never sees half of one.
#pragma once

#include <string>
#include <string_view>

namespace wordeq {

/// Throws an InputError now if `write_whole` could not write to `path` later.
void require_writable(const std::string& path);

/// Replaces the file at `path` by one with `contents`, or throws an InputError and changes nothing.
/// A device or a pipe, such as /dev/stdout, is written to instead of replaced.
void write_whole(const std::string& path, std::string_view contents);

/// Writes all of `bytes`. On failure, returns false and leaves the cause in errno.
bool write_all(int descriptor, std::string_view bytes);

/// An open file descriptor, or a negative one.
class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  ~Descriptor();
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

  int number() const { return number_; }
  bool is_open() const { return number_ >= 0; }

 private:
  int number_;
};

/// The text for the current errno.
std::string system_cause();

}  // namespace wordeq
