#include "base/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <system_error>

#include "base/errors.hpp"

namespace wordeq {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void cannot_write(const std::string& path, const std::string& cause) {
  throw InputError(path + ": cannot be written: " + cause);
}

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
  const fs::path draft = target.parent_path() / (".wordeq-" + std::to_string(getpid()) + ".part");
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
