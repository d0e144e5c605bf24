#include "archive/merge.hpp"

#include <algorithm>
#include <set>

#include "archive/bag.hpp"

namespace wordeq::archive {
namespace {

constexpr std::size_t most_named_shards = 10;

struct Source {
  std::string path;
  Run run;
};

/// The place of an error in an archive's own files starts from the archive.
template <typename Work>
auto inside(const std::string& path, const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw InputError(std::string_view(error.what()).starts_with("data/") ? path + "/" + error.what()
                                                                         : error.what());
  }
}

bool is_enclosure(const std::string& path) {
  return !path.starts_with(file::problems) && !path.starts_with(file::certificates) &&
         path != file::run && path != file::results && path != file::table;
}

/// Also makes sure that no file is named twice, in this shard or in those before.
void require_intact(const Source& source, std::set<std::string>& files, const Stop& stop) {
  const std::string& path = source.path;
  const Folder folder(path);
  const Bag bag = verify_bag(folder, stop);
  if (!bag.faults.empty()) {
    throw InputError(path + ": this archive is damaged: " + bag.faults.front());
  }
  const auto require_own = [&](const Stored& stored, const std::string& place) {
    if (!stored.path.empty() && (!stored.path.starts_with(place + "/") || !bag.has(stored) ||
                                 !files.insert(stored.path).second)) {
      throw InputError(path + ": this archive is damaged: the results are wrong about " +
                       printable(stored.path));
    }
  };
  inside(path, [&] {
    for_each_row(folder, source.run, [&](const Row& row) {
      require_own(row.problem, file::problems);
      require_own(row.certificate, file::certificates);
    });
  });
}

/// By their indices.
std::map<std::size_t, Source> complete_set(const std::vector<std::string>& paths,
                                           const Stop& stop) {
  std::map<std::size_t, Source> sources;
  for (const std::string& path : paths) {
    const Folder folder(path);
    require_finished(folder);
    const Source source{path, inside(path, [&] { return read_run(folder); })};
    const Source& first = sources.empty() ? source : sources.begin()->second;
    if (const std::optional<std::string> cause = difference(source.run, first.run)) {
      throw InputError(path + ": it does not go with " + first.path + ", as it was made with " +
                       *cause);
    }
    const auto [other, is_new] = sources.emplace(source.run.shard.index, source);
    if (!is_new || source.run.shard.count != first.run.shard.count) {
      const Source& rival = is_new ? first : other->second;
      throw InputError(path + ": the shard " + source.run.shard.text() + " overlaps the shard " +
                       rival.run.shard.text() + " in " + rival.path);
    }
  }
  const std::size_t count = sources.begin()->second.run.shard.count;
  std::string missing;
  for (std::size_t index = 1, named = 0; index <= count && named <= most_named_shards; ++index) {
    if (!sources.contains(index)) {
      missing += (named == 0 ? "" : ", ") +
                 (named < most_named_shards ? Shard{index, count}.text() : "...");
      ++named;
    }
  }
  if (!missing.empty()) {
    throw InputError("wordeq: shards are missing: " + missing);
  }
  std::set<std::string> files;
  for (const auto& [index, source] : sources) {
    require_intact(source, files, stop);
  }
  return sources;
}

void copy(const Stored& stored, const Folder& from, const Folder& to) {
  if (!stored.path.empty() &&
      copy_hashed(from.open(stored.path), to.path_of(stored.path)) != stored.hash) {
    throw InputError(from.path_of(printable(stored.path)) + ": it has changed during the merge");
  }
}

}  // namespace

Summary run_merge(const std::vector<std::string>& shards, const std::string& archive,
                  const Stop& stop, const Progress& progress) {
  const std::map<std::size_t, Source> sources = complete_set(shards, stop);
  Run run = sources.begin()->second.run;
  run.shard = {};
  // A row that is there is kept only if it is the shard's, times included.
  std::vector<std::size_t> row_hashes(run.problems);
  const auto hash_of_row = [](const Row& row) {
    return std::hash<std::string>()(json_line_of(row));
  };
  for (const auto& [index, source] : sources) {
    for_each_row(Folder(source.path), source.run,
                 [&](const Row& row) { row_hashes[row.number] = hash_of_row(row); });
  }
  Writer writer(archive, run,
                [&](const Row& row) { return row_hashes[row.number] == hash_of_row(row); });
  const std::vector<std::uint32_t> missing = writer.missing();
  std::size_t done = 0;
  for (const auto& [index, source] : sources) {
    const Folder folder(source.path);
    for_each_row(folder, source.run, [&](const Row& row) {
      if (stop.is_requested()) {
        throw Stopped();
      }
      if (std::ranges::binary_search(missing, row.number)) {
        copy(row.problem, folder, writer.folder());
        copy(row.certificate, folder, writer.folder());
        writer.add(row);
        progress(++done, missing.size());
      }
    });
  }
  // The checker's source is that of the programs which ran, and not of this one.
  return writer.seal([&] {
    const Folder first(sources.begin()->second.path);
    std::vector<Stored> enclosed;
    for (const auto& [path, hash] : verify_bag(first, stop).intact) {
      if (is_enclosure(path)) {
        copy(enclosed.emplace_back(Stored{path, hash}), first, writer.folder());
      }
    }
    return enclosed;
  });
}

}  // namespace wordeq::archive
