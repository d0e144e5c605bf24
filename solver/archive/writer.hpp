// Builds an archive so that it can be cut off at any moment, and taken up again.
//
// A row counts once its line is whole in the journal and its files have the hashes that it gives.
// Sealing writes all else, and removes the journal last.
#pragma once

#include <mutex>

#include "archive/hashing.hpp"
#include "archive/records.hpp"

namespace wordeq::archive {

struct Summary {
  Tally tally;
  std::size_t kept = 0;  ///< rows that an earlier run has left
  /// The hash of the tag manifest, which stands for the whole archive.
  std::string seal;
};

/// Every function throws an InputError if something cannot be written. What is there stays valid.
class Writer {
 public:
  /// The folder is missing or empty, or else an archive of the same run. Of its rows, only those
  /// that are `current` are kept.
  Writer(const std::string& path, Run run, const std::function<bool(const Row&)>& is_current);

  const Folder& folder() const { return folder_; }
  /// The numbers of the problems that have no row.
  std::vector<std::uint32_t> missing() const;

  /// Its files are written. Several threads may call this.
  void add(const Row& row);

  /// No row is missing. `enclose` writes the payload's other files, and returns them.
  Summary seal(const std::function<std::vector<Stored>()>& enclose);

 private:
  void lock() const;
  void require_same(const Run& earlier) const;
  void take_finished(const std::function<bool(const Row&)>& is_current);
  void recover(const std::function<bool(const Row&)>& is_current);
  void append(const std::string& line);
  void write_tags(const std::string& manifest_hash, std::uint64_t bytes, std::size_t files);

  Folder folder_;
  Run run_;
  Descriptor journal_{-1};  ///< not open if the archive is finished
  std::mutex mutex_;
  std::uint64_t journal_size_ = 0;
  std::vector<std::uint64_t> offsets_;  ///< of the shard's rows in the journal; 0 for none
  Summary summary_;
};

}  // namespace wordeq::archive
