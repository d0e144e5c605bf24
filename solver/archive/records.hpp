// What an archive records, and how that is written (docs/archives.md).
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "archive/folder.hpp"

namespace wordeq::archive {

namespace file {
inline constexpr const char* declaration = "bagit.txt";
inline constexpr const char* info = "bag-info.txt";
inline constexpr const char* manifest = "manifest-sha512.txt";
inline constexpr const char* tag_manifest = "tagmanifest-sha512.txt";
/// It is there for exactly as long as the archive is not finished.
inline constexpr const char* journal = "unfinished.jsonl";
inline constexpr const char* run = "data/run.json";
inline constexpr const char* results = "data/results.jsonl";
inline constexpr const char* table = "data/results.csv";
inline constexpr const char* problems = "data/problems";
inline constexpr const char* certificates = "data/certificates";
}  // namespace file

/// Every `count`-th problem.
struct Shard {
  std::size_t index = 1;  ///< from 1
  std::size_t count = 1;

  bool has(std::size_t number) const { return number % count == index - 1; }
  /// How many it has of so many problems.
  std::size_t share_of(std::size_t problems) const { return (problems + count - index) / count; }
  /// Of its problem at this place.
  std::size_t number_at(std::size_t place) const { return place * count + index - 1; }
  std::string text() const { return std::to_string(index) + "/" + std::to_string(count); }
  bool operator==(const Shard&) const = default;
};

/// For each problem. The limits hold for the solver, and again for the checker.
struct SolverOptions {
  double timeout_seconds = 60;
  std::size_t memory_megabytes = 4096;
  std::size_t threads = 1;
  std::string engine = "auto";
  bool wants_shortest = false;

  /// For `wordeq solve`.
  std::vector<std::string> flags() const;
  bool operator==(const SolverOptions&) const = default;
};

struct Program {
  std::string version;
  std::string hash;

  bool operator==(const Program&) const = default;
};

struct Run {
  Shard shard;
  std::size_t problems = 0;  ///< in all shards
  std::string list_hash;     ///< of their names and sizes
  SolverOptions options;
  Program solver;
  Program checker;
};

/// Says how the two differ in something other than the shard, if they do.
std::optional<std::string> difference(const Run& first, const Run& second);

enum class Status : std::uint8_t { verified, unknown, rejected, bad_input, crashed };

/// A file of the archive. There is none if the path is empty.
struct Stored {
  std::string path;
  std::string hash;
};

struct Row {
  std::size_t number = 0;  ///< among the problems of all shards
  std::string name;
  Status status = Status::unknown;
  /// The checker's line for each question.
  std::vector<std::string> verdict{};
  std::string reason{};
  Stored problem{};
  Stored certificate{};
  double solve_seconds = 0;
  double check_seconds = 0;
  std::size_t peak_megabytes = 0;

  /// `sat`, `unsat` or `unknown` for each question, from the verdict alone; or `error`.
  std::string answer() const;
};

/// How many rows there are of each kind.
class Tally {
 public:
  void add(const Row& row);
  std::size_t rows() const { return rows_; }
  std::size_t operator[](Status status) const { return by_status_.at(std::size_t(status)); }
  std::string text() const;

 private:
  std::size_t rows_ = 0;
  std::array<std::size_t, 5> by_status_{};
  std::size_t sat_ = 0;
  std::size_t unsat_ = 0;
};

/// Each of these ends in a line break.
std::string json_of(const Run& run, bool is_one_line);
std::string json_line_of(const Row& row);
std::string csv_header();
std::string csv_line_of(const Row& row);

/// Both throw an InputError that starts with `place`.
Run run_from(const std::string& json, const std::string& place);
Row row_from(const std::string& json, const std::string& place);

Run read_run(const Folder& archive);
/// Throws an InputError unless the rows are those of the run's shard, in order.
void for_each_row(const Folder& archive, const Run& run, const std::function<void(Row)>& visit);

/// For a terminal: control characters are written as escapes.
std::string printable(std::string_view text);

}  // namespace wordeq::archive
