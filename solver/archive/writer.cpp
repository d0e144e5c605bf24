#include "archive/writer.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <ctime>
#include <filesystem>
#include <thread>

#include "base/errors.hpp"

namespace wordeq::archive {
namespace {

namespace fs = std::filesystem;

/// The processes of a killed run take a moment to go.
constexpr int tries_to_lock = 100;
constexpr std::chrono::milliseconds between_tries{20};

Folder made_folder(const std::string& path) {
  if (path.empty()) {
    throw InputError("wordeq: the archive has no name");
  }
  make_folder_of(path + "/.");
  return Folder(path);
}

std::string manifest_line(const Stored& stored) {
  return stored.hash + "  " + stored.path + "\n";
}

std::string today() {
  const std::time_t now = std::time(nullptr);
  std::tm parts{};
  std::string text(32, '\0');
  text.resize(std::strftime(text.data(), text.size(), "%F", gmtime_r(&now, &parts)));
  return text;
}

}  // namespace

Writer::Writer(const std::string& path, Run run, const std::function<bool(const Row&)>& is_current)
    : folder_(made_folder(path)),
      run_(std::move(run)),
      offsets_(run_.shard.share_of(run_.problems)) {
  lock();
  if (!folder_.has(file::journal)) {
    if (folder_.has(file::declaration) && folder_.has(file::run)) {
      take_finished(is_current);
      return;
    }
    if (std::error_code ignored; !fs::is_empty(path, ignored)) {
      throw InputError(path + ": the folder is not empty, and is no archive of wordeq");
    }
  }
  journal_ = Descriptor(open(folder_.path_of(file::journal).c_str(),
                             O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666));
  if (!journal_.is_open()) {
    cannot_write(folder_.path_of(file::journal), system_cause());
  }
  recover(is_current);
}

/// The solvers inherit the lock, so none of an earlier run is still writing. A file system without
/// such locks goes without.
void Writer::lock() const {
  const int root = folder_.descriptor().number();
  for (int tries = 0; flock(root, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK; ++tries) {
    if (tries == tries_to_lock) {
      throw InputError(folder_.path() + ": another process is writing this archive");
    }
    std::this_thread::sleep_for(between_tries);
  }
  fcntl(root, F_SETFD, 0);
}

void Writer::require_same(const Run& earlier) const {
  std::optional<std::string> cause = difference(earlier, run_);
  if (!cause && earlier.shard != run_.shard) {
    cause = "the shard " + earlier.shard.text();
  }
  if (cause) {
    throw InputError(folder_.path() + ": this archive was begun with " + *cause +
                     "; choose another folder");
  }
}

void Writer::take_finished(const std::function<bool(const Row&)>& is_current) {
  require_same(read_run(folder_));
  for_each_row(folder_, run_, [&](const Row& row) {
    if (!is_current(row)) {
      throw InputError(folder_.path() + ": this archive is finished, and has another version of " +
                       printable(row.name) + "; choose another folder");
    }
    summary_.tally.add(row);
  });
  summary_.kept = offsets_.size();
  summary_.seal = hash_of(folder_.open(file::tag_manifest)).value_or("");
  offsets_.clear();
}

void Writer::recover(const std::function<bool(const Row&)>& is_current) {
  const std::string place = folder_.path_of(file::journal);
  LineReader reader(journal_);
  std::optional<std::string> line = reader.next();
  if (!line || !line->ends_with('\n')) {
    return append(json_of(run_, true));
  }
  require_same(run_from(*line, place));
  const auto is_intact = [&](const Stored& stored) {
    return stored.path.empty() || hash_of(folder_.open(stored.path)) == stored.hash;
  };
  std::vector<std::size_t> kept_files;
  for (journal_size_ = reader.offset(); (line = reader.next()) && line->ends_with('\n');
       journal_size_ = reader.offset()) {
    try {
      const Row row = row_from(*line, place);
      if (row.number < run_.problems && run_.shard.has(row.number) && is_intact(row.problem) &&
          is_intact(row.certificate) && is_current(row)) {
        summary_.kept +=
            std::exchange(offsets_[row.number / run_.shard.count], journal_size_) == 0 ? 1 : 0;
        kept_files.push_back(std::hash<std::string>()(row.problem.path));
        kept_files.push_back(std::hash<std::string>()(row.certificate.path));
      }
    } catch (const InputError&) {
      // A line that a power failure has spoilt. Its problem is solved again.
    }
  }
  if (ftruncate(journal_.number(), static_cast<off_t>(journal_size_)) != 0) {
    cannot_write(place, system_cause());
  }
  std::ranges::sort(kept_files);
  const auto sweep = [&](const std::string& inner) {
    if (!std::ranges::binary_search(kept_files, std::hash<std::string>()(inner))) {
      unlink(folder_.path_of(inner).c_str());
    }
  };
  folder_.walk(sweep, file::problems);
  folder_.walk(sweep, file::certificates);
}

std::vector<std::uint32_t> Writer::missing() const {
  std::vector<std::uint32_t> numbers;
  for (std::size_t place = 0; place < offsets_.size(); ++place) {
    if (offsets_[place] == 0) {
      numbers.push_back(static_cast<std::uint32_t>(run_.shard.number_at(place)));
    }
  }
  return numbers;
}

/// After a failure, the next line is written over the torn one.
void Writer::append(const std::string& line) {
  if (lseek(journal_.number(), static_cast<off_t>(journal_size_), SEEK_SET) < 0 ||
      !write_all(journal_.number(), line)) {
    cannot_write(folder_.path_of(file::journal), system_cause());
  }
  journal_size_ += line.size();
}

void Writer::add(const Row& row) {
  const std::string line = json_line_of(row);
  const std::lock_guard lock(mutex_);
  const std::uint64_t offset = journal_size_;
  append(line);
  offsets_.at(row.number / run_.shard.count) = offset;
}

Summary Writer::seal(const std::function<std::vector<Stored>()>& enclose) {
  if (!journal_.is_open()) {
    return summary_;
  }
  HashedFile manifest(folder_.path_of(file::manifest));
  std::uint64_t bytes = 0;
  std::size_t files = 0;
  const auto list = [&](const Stored& stored) {
    if (std::error_code ignored; !stored.path.empty()) {
      manifest.add(manifest_line(stored));
      bytes += fs::file_size(folder_.path_of(stored.path), ignored);
      ++files;
    }
  };
  HashedFile results(folder_.path_of(file::results));
  HashedFile table(folder_.path_of(file::table));
  table.add(csv_header());
  for (const std::uint64_t offset : offsets_) {
    const std::string line = LineReader(journal_, offset).next().value_or("");
    const Row row = row_from(line, folder_.path_of(file::journal));
    results.add(line);
    table.add(csv_line_of(row));
    list(row.problem);
    list(row.certificate);
    summary_.tally.add(row);
  }
  list({file::results, results.finish()});
  list({file::table, table.finish()});
  list({file::run, write_hashed(folder_.path_of(file::run), json_of(run_, false))});
  std::ranges::for_each(enclose(), list);
  write_tags(manifest.finish(), bytes, files);
  if (syncfs(journal_.number()) != 0 || unlink(folder_.path_of(file::journal).c_str()) != 0) {
    cannot_write(folder_.path(), system_cause());
  }
  return summary_;
}

void Writer::write_tags(const std::string& manifest_hash, std::uint64_t bytes, std::size_t files) {
  const auto tag = [&](const char* name, const std::string& contents) {
    return manifest_line({name, write_hashed(folder_.path_of(name), contents)});
  };
  std::string tags = manifest_line({file::manifest, manifest_hash});
  tags += tag(file::info,
              "Bag-Software-Agent: wordeq " + run_.solver.version + "\nBagging-Date: " + today() +
                  "\nPayload-Oxum: " + std::to_string(bytes) + "." + std::to_string(files) + "\n");
  tags += tag(file::declaration, "BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n");
  summary_.seal = write_hashed(folder_.path_of(file::tag_manifest), tags);
}

}  // namespace wordeq::archive
