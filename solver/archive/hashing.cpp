#include "archive/hashing.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <filesystem>

#include "base/errors.hpp"

namespace wordeq::archive {
namespace {

constexpr std::size_t block_size = std::size_t{1} << 16U;
/// A longer line is taken in pieces, so that a damaged file cannot fill the memory.
constexpr std::size_t longest_line = std::size_t{1} << 28U;

/// False if the file cannot be read to its end.
template <typename Sink>
bool pour(const Descriptor& file, Sink& sink) {
  std::array<char, block_size> block;
  ssize_t size = -1;
  while (file.is_open() && (size = read(file.number(), block.data(), block.size())) > 0) {
    sink.add({block.data(), static_cast<std::size_t>(size)});
  }
  return size == 0;
}

Descriptor create(const std::string& path) {
  const auto attempt = [&] {
    return Descriptor(
        open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, 0666));
  };
  Descriptor file = attempt();
  if (!file.is_open() && errno == ENOENT) {
    make_folder_of(path);
    file = attempt();
  }
  if (!file.is_open()) {
    cannot_write(path, system_cause());
  }
  return file;
}

}  // namespace

void Sha512::add(std::string_view bytes) {
  sha512_update(&context_, bytes.size(), reinterpret_cast<const std::uint8_t*>(bytes.data()));
}

std::string Sha512::finish() {
  std::array<std::uint8_t, SHA512_DIGEST_SIZE> digest{};
  sha512_digest(&context_, digest.size(), digest.data());
  constexpr std::string_view digits = "0123456789abcdef";
  std::string text;
  for (const std::uint8_t byte : digest) {
    text += {digits[byte / digits.size()], digits[byte % digits.size()]};
  }
  return text;
}

HashedFile::HashedFile(std::string path) : path_(std::move(path)), file_(create(path_)) {}

void HashedFile::add(std::string_view bytes) {
  hash_.add(bytes);
  buffer_ += bytes;
  if (buffer_.size() >= block_size) {
    flush();
  }
}

void HashedFile::flush() {
  if (!write_all(file_.number(), buffer_)) {
    cannot_write(path_, system_cause());
  }
  buffer_.clear();
}

std::string HashedFile::finish() {
  flush();
  // A network file system may report a full disk only now.
  if (close(dup(file_.number())) != 0) {
    cannot_write(path_, system_cause());
  }
  return hash_.finish();
}

void make_folder_of(const std::string& path) {
  std::error_code error;
  std::filesystem::create_directories(std::filesystem::path(path).parent_path(), error);
  if (error) {
    cannot_write(path, error.message());
  }
}

std::string write_hashed(const std::string& path, std::string_view contents) {
  HashedFile file(path);
  file.add(contents);
  return file.finish();
}

std::optional<std::string> hash_of(const Descriptor& file) {
  Sha512 hash;
  return pour(file, hash) ? std::optional(hash.finish()) : std::nullopt;
}

std::optional<std::string> copy_hashed(const Descriptor& file, const std::string& path) {
  if (!file.is_open()) {
    return std::nullopt;
  }
  HashedFile copy(path);
  if (pour(file, copy)) {
    return copy.finish();
  }
  const int cause = errno;
  unlink(path.c_str());
  errno = cause;
  return std::nullopt;
}

std::optional<std::string> LineReader::next() {
  std::size_t end = ahead_.find('\n');
  while (end == std::string::npos && ahead_.size() < longest_line) {
    std::array<char, 4096> block;
    const ssize_t size = pread(file_.number(), block.data(), block.size(),
                               static_cast<off_t>(offset_ + ahead_.size()));
    if (size <= 0) {
      break;
    }
    const std::size_t searched = ahead_.size();
    end = ahead_.append(block.data(), static_cast<std::size_t>(size)).find('\n', searched);
  }
  std::string line = ahead_.substr(0, end == std::string::npos ? end : end + 1);
  ahead_.erase(0, line.size());
  offset_ += line.size();
  return line.empty() ? std::nullopt : std::optional(std::move(line));
}

}  // namespace wordeq::archive
