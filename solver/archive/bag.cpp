#include "archive/bag.hpp"

#include <algorithm>
#include <set>

#include "archive/hashing.hpp"

namespace wordeq::archive {
namespace {

constexpr std::size_t hash_digits = std::size_t{2} * SHA512_DIGEST_SIZE;

bool leads_out(const std::string& path) {
  return path.starts_with('/') || ("/" + path + "/").find("/../") != std::string::npos;
}

class Verifier {
 public:
  Verifier(const Folder& folder, const Stop& stop) : folder_(folder), stop_(stop) {
    folder.walk([&](const std::string& inner) { unlisted_.insert(inner); });
  }

  Bag run() {
    unlisted_.erase(file::tag_manifest);
    bag_.seal = hash_of(folder_.open(file::tag_manifest)).value_or("");
    verify_listed(file::tag_manifest);
    const bool has_manifest = verify_listed(file::manifest);
    for (const char* tag : {file::declaration, file::info, file::manifest}) {
      if (!listed_.contains(tag) && !unlisted_.contains(tag)) {
        fault("missing: ", tag);
      } else if (unlisted_.erase(tag) > 0 && !bag_.seal.empty()) {
        fault(file::tag_manifest + std::string(": it does not list "), tag);
      }
    }
    for (const std::string& inner : unlisted_) {
      if (has_manifest || !inner.starts_with("data/")) {
        fault("extra: ", inner);
      }
    }
    return std::move(bag_);
  }

 private:
  void fault(const std::string& kind, const std::string& path) {
    if (std::string line = kind + printable(path); told_.insert(line).second) {
      bag_.faults.push_back(std::move(line));
    }
  }

  /// False if there is no such manifest.
  bool verify_listed(const std::string& manifest) {
    const Descriptor opened = folder_.open(manifest);
    if (!opened.is_open()) {
      fault("missing: ", manifest);
      return false;
    }
    std::size_t number = 0;
    for (LineReader reader(opened); std::optional<std::string> line = reader.next();) {
      if (stop_.is_requested()) {
        throw Stopped();
      }
      line->erase(line->find_last_not_of("\r\n") + 1);
      verify_line(*line, manifest + ":" + std::to_string(++number) + ": ",
                  manifest == file::manifest);
    }
    return true;
  }

  void verify_line(const std::string& line, const std::string& place, bool is_payload) {
    const std::size_t start = line.find_first_not_of(" \t", hash_digits);
    if (line.find_first_not_of("0123456789abcdef") != hash_digits || start == hash_digits ||
        start == std::string::npos) {
      return fault(place, "expected a hash and a path");
    }
    const Stored stored{line.substr(start), line.substr(0, hash_digits)};
    if (leads_out(stored.path) || stored.path.starts_with("data/") != is_payload) {
      return fault(
          place + (is_payload ? "the path is outside the payload: " : "the path is no tag file: "),
          stored.path);
    }
    if (!listed_.insert(stored.path).second) {
      return fault(place + "the path is listed twice: ", stored.path);
    }
    bag_.listed += is_payload ? 1 : 0;
    if (unlisted_.erase(stored.path) == 0) {
      fault("missing: ", stored.path);
    } else if (const std::optional<std::string> hash = hash_of(folder_.open(stored.path));
               hash != stored.hash) {
      fault("altered: ", stored.path + (hash ? "" : " (it is no regular file that can be read)"));
    } else if (is_payload) {
      bag_.intact.emplace(stored.path, stored.hash);
    }
  }

  const Folder& folder_;
  const Stop& stop_;
  std::set<std::string> unlisted_;  ///< what is there, and in no manifest so far
  std::set<std::string> listed_;
  std::set<std::string> told_;
  Bag bag_;
};

}  // namespace

void require_finished(const Folder& folder) {
  if (folder.has(file::journal)) {
    throw InputError(folder.path() +
                     ": this archive is not finished; run the command that began it again");
  }
  if (!folder.has(file::declaration) && !folder.has(file::manifest) && !folder.has(file::run)) {
    throw InputError(folder.path() + ": this is no archive of wordeq: it has no " +
                     file::declaration);
  }
}

Bag verify_bag(const Folder& folder, const Stop& stop) {
  require_finished(folder);
  return Verifier(folder, stop).run();
}

}  // namespace wordeq::archive
