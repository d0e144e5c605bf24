#include "base/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <system_error>

#include "base/errors.hpp"

namespace wordeq {
namespace {

namespace fs = std::filesystem;

/// The file that a symbolic link points to is replaced, not the link.
fs::path resolved(const std::string& path) {
  std::error_code error;
  const fs::path target = fs::canonical(path, error);
  return error ? fs::path(path) : target;
}

/// Standard output or standard error, if the path names the same file. Replacing that file would
/// lose all that is printed afterwards.
std::optional<int> standard_stream(const std::string& path) {
  struct stat named {};
  struct stat stream {};
  for (const int number : {STDOUT_FILENO, STDERR_FILENO}) {
    if (stat(path.c_str(), &named) == 0 && fstat(number, &stream) == 0 &&
        named.st_dev == stream.st_dev && named.st_ino == stream.st_ino) {
      return number;
    }
  }
  return std::nullopt;
}

bool is_stream(const std::string& path) {
  std::error_code ignored;
  return fs::is_other(fs::status(path, ignored)) || standard_stream(path);
}

}  // namespace

Descriptor::~Descriptor() {
  if (is_open()) {
    close(number_);
  }
}

Scratch::Scratch(std::size_t bytes) {
  const auto create_in = [this](const fs::path& parent) {
    path_ = parent / "wordeq-XXXXXX";
    return !parent.empty() && mkdtemp(path_.data()) != nullptr;
  };
  constexpr std::size_t small = std::size_t{1} << 16U;
  std::error_code ignored;
  if (!(bytes < small && create_in("/dev/shm")) && !create_in(fs::temp_directory_path(ignored))) {
    throw InputError("wordeq: cannot make a temporary folder: " + system_cause());
  }
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

std::string Scratch::add(const std::string& name, std::string_view contents) const {
  std::string path = path_ + "/" + name;
  write_whole(path, contents);
  return path;
}

void cannot_write(const std::string& path, const std::string& cause) {
  throw InputError(path + ": cannot be written: " + cause);
}

std::string draft_of(const std::string& path, int process) {
  return fs::path(path).replace_filename(".wordeq-" + std::to_string(process) + ".part");
}

std::string read_whole(const std::string& path) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  std::string bytes;
  std::array<char, 1U << 14U> buffer{};
  for (ssize_t size = 1; size != 0;) {
    size = file.is_open() ? read(file.number(), buffer.data(), buffer.size()) : -1;
    if (size < 0) {
      throw InputError(path + ": " + system_cause());
    }
    bytes.append(buffer.data(), static_cast<std::size_t>(size));
  }
  return bytes;
}

std::string system_cause() {
  return std::generic_category().message(errno);
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) {
      return false;
    }
    bytes.remove_prefix(written < 0 ? 0 : static_cast<std::size_t>(written));
  }
  return true;
}

void require_writable(const std::string& path) {
  std::error_code ignored;
  if (path.empty() || fs::is_directory(path, ignored)) {
    cannot_write(path, "it is not the name of a file");
  }
  const fs::path folder = resolved(path).parent_path() / ".";
  if (!is_stream(path) && access(folder.c_str(), W_OK) != 0) {
    cannot_write(path, system_cause());
  }
}

void write_whole(const std::string& path, std::string_view contents) {
  if (is_stream(path)) {
    const std::optional<int> standard = standard_stream(path);
    const Descriptor stream(standard ? dup(*standard) : open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (!stream.is_open() || !write_all(stream.number(), contents)) {
      cannot_write(path, system_cause());
    }
    return;
  }
  const fs::path target = resolved(path);
  const fs::path draft = draft_of(target, getpid());
  unlink(draft.c_str());  // Left by a killed process that had the same id.
  const Descriptor file(open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (!file.is_open() || !write_all(file.number(), contents) ||
      std::rename(draft.c_str(), target.c_str()) != 0) {
    const std::string cause = system_cause();
    unlink(draft.c_str());
    cannot_write(path, cause);
  }
}

}  // namespace wordeq
