#include "archive/folder.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <filesystem>

#include "base/errors.hpp"

namespace wordeq::archive {

Folder::Folder(std::string path)
    : path_(std::move(path)), root_(::open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)) {
  if (!root_.is_open()) {
    throw InputError(path_ + ": " + system_cause());
  }
}

Descriptor Folder::open(std::string_view inner) const {
  constexpr int flags = O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC;
  Descriptor folder(-1);
  for (int place = root_.number();; place = folder.number()) {
    const std::string name(inner.substr(0, inner.find('/')));
    if (name == ".." || name.find('\0') != std::string::npos) {
      errno = EINVAL;
      return Descriptor(-1);
    }
    if (name.size() == inner.size()) {
      // Merely opening a device can have an effect.
      struct stat status {};
      const bool is_regular = fstatat(place, name.c_str(), &status, AT_SYMLINK_NOFOLLOW) == 0 &&
                              S_ISREG(status.st_mode);
      return Descriptor(is_regular ? openat(place, name.c_str(), flags) : -1);
    }
    folder = Descriptor(openat(place, name.c_str(), flags | O_DIRECTORY));
    inner.remove_prefix(name.size() + 1);
  }
}

void Folder::walk(const std::function<void(const std::string&)>& visit,
                  const std::string& from) const {
  namespace fs = std::filesystem;
  for (std::vector<std::string> pending{from}; !pending.empty();) {
    const std::string folder = std::move(pending.back());
    pending.pop_back();
    std::error_code error;
    for (fs::directory_iterator entry(path_of(folder), error);
         !error && entry != fs::directory_iterator(); entry.increment(error)) {
      std::string inner = (folder.empty() ? "" : folder + "/") + entry->path().filename().string();
      if (std::error_code ignored; fs::is_directory(entry->symlink_status(ignored))) {
        pending.push_back(std::move(inner));
      } else {
        visit(inner);
      }
    }
    if (error && error != std::errc::no_such_file_or_directory) {
      visit(folder);
    }
  }
}

std::uint64_t size_of(const Descriptor& file) {
  struct stat status {};
  return fstat(file.number(), &status) == 0 ? static_cast<std::uint64_t>(status.st_size) : 0;
}

}  // namespace wordeq::archive
