#include "archive/inventory.hpp"

#include <fcntl.h>

#include <algorithm>

#include "archive/records.hpp"
#include "base/errors.hpp"

namespace wordeq::archive {
namespace {

namespace fs = std::filesystem;

/// With room for the extension of a certificate.
constexpr std::size_t longest_stored_part = 200;

bool has_problem_extension(const fs::path& path) {
  std::string extension = path.extension();
  for (char& character : extension) {
    character = static_cast<char>(std::tolower(static_cast<unsigned char>(character)));
  }
  return extension == ".weq" || extension == ".smt2" || extension == ".smt";
}

bool is_archive(const fs::path& folder) {
  std::error_code ignored;
  return fs::exists(folder / file::journal, ignored) ||
         (fs::exists(folder / file::declaration, ignored) &&
          fs::exists(folder / file::run, ignored));
}

void require_no(const std::error_code& error, const fs::path& path) {
  if (error) {
    throw InputError(printable(path.native()) + ": " + error.message());
  }
}

std::string stored_part(std::string_view part, bool is_folder) {
  // A folder must not be called like the certificate of a file beside it.
  const bool escapes_dots = is_folder && part.ends_with(".json");
  std::string stored;
  for (const char character : part) {
    const auto code = static_cast<unsigned char>(character);
    constexpr std::string_view digits = "0123456789ABCDEF";
    const bool is_safe = (code < 0x80 && std::isalnum(code) != 0) || character == '_' ||
                         character == '-' || (character == '.' && !escapes_dots);
    stored +=
        is_safe ? std::string{character} : std::string{'+', digits[code / 16U], digits[code % 16U]};
  }
  if (stored.size() <= longest_stored_part) {
    return stored;
  }
  Sha512 hash;
  hash.add(part);
  constexpr std::size_t kept = 64;
  return stored.substr(0, kept) + "++" + hash.finish().substr(0, kept) + "++" +
         stored.substr(stored.size() - kept);
}

}  // namespace

Inventory::Inventory(const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    add_root(path);
  }
  hash_ = list_.finish();
}

void Inventory::add_root(const std::string& path) {
  std::error_code error;
  const fs::path real = fs::canonical(path, error);
  require_no(error, path);
  if (!given_.insert(real).second) {
    return;
  }
  const fs::path written = fs::path(path.substr(0, path.find_last_not_of('/') + 1)).filename();
  const fs::path last = written == "." || written == ".." ? real.filename() : written;
  std::string name = last.empty() ? "root" : last.string();
  for (std::size_t copy = 2; !root_names_.insert(name).second; ++copy) {
    name = last.stem().string() + "-" + std::to_string(copy) + last.extension().string();
  }
  roots_.push_back({path, name.size(), size()});
  if (fs::is_directory(real, error)) {
    add_folder(path, name);
  } else {
    add_file(path, name);
  }
}

void Inventory::add_folder(const fs::path& path, const std::string& name) {
  std::error_code error;
  const fs::path real = fs::canonical(path, error);
  if (std::ranges::count(open_folders_, real) > 0) {
    return;
  }
  std::vector<std::string> entries;
  for (fs::directory_iterator entry(path, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    entries.push_back(entry->path().filename());
  }
  require_no(error, path);
  std::ranges::sort(entries);
  open_folders_.push_back(real);
  for (const std::string& entry : entries) {
    const fs::path inner = path / entry;
    const std::string inner_name = fs::path(name) / entry;
    if (fs::is_directory(inner, error)) {
      if (!is_archive(inner)) {
        add_folder(inner, inner_name);
      }
    } else if (has_problem_extension(inner)) {
      add_file(inner, inner_name);
    } else {
      ++other_files_;
    }
  }
  open_folders_.pop_back();
}

void Inventory::add_file(const fs::path& path, const std::string& name) {
  std::error_code error;
  const std::uintmax_t bytes = fs::file_size(path, error);
  list_.add(name + '\0' + (error ? "" : std::to_string(bytes)) + '\0');
  names_ += name;
  ends_.push_back(names_.size());
}

std::string_view Inventory::name(std::size_t number) const {
  const std::size_t start = number == 0 ? 0 : ends_[number - 1];
  return std::string_view(names_).substr(start, ends_[number] - start);
}

Descriptor Inventory::open(std::size_t number, std::string& cause) const {
  const Root& root = *(std::ranges::upper_bound(roots_, number, {}, &Root::first) - 1);
  const std::string path = root.path.string() + std::string(name(number).substr(root.name_size));
  std::error_code error;
  if (!fs::is_regular_file(path, error)) {
    cause = error ? error.message() : "it is not a regular file";
    return Descriptor(-1);
  }
  Descriptor opened(::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
  cause = opened.is_open() ? "" : system_cause();
  return opened;
}

std::string stored_name(std::string_view name) {
  std::string stored;
  for (std::size_t end = name.find('/'); end != std::string_view::npos; end = name.find('/')) {
    stored += stored_part(name.substr(0, end), true) + "/";
    name.remove_prefix(end + 1);
  }
  return stored + stored_part(name, false);
}

}  // namespace wordeq::archive
