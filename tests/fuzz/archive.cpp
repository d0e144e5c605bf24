// What audit, merge and a resumed batch read of an archive: the manifests, the run and its rows.
// What has been read is written again, and must then read the same.
#include <filesystem>
#include <fstream>

#include "archive/bag.hpp"
#include "base/errors.hpp"
#include "fuzz/fuzzing.hpp"

namespace {

using namespace wordeq::archive;

void read_records(const Folder& folder) try {
  const Run run = read_run(folder);
  abort_unless(!difference(run, run_from(json_of(run, true), "run")), json_of(run, true));
  run.options.flags();
  Tally tally;
  for_each_row(folder, run, [&](const Row& row) {
    tally.add(row);
    abort_unless(csv_line_of(row_from(json_line_of(row), "row")) == csv_line_of(row),
                 json_line_of(row));
  });
  abort_unless(tally.rows() == run.shard.share_of(run.problems), tally.text());
} catch (const wordeq::InputError& error) {
  abort_unless(std::string(error.what()).starts_with("data/"), error.what());
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const wordeq::Scratch scratch(0);
  const Folder folder(scratch.path());
  std::filesystem::create_directory(folder.path_of("data"));
  const std::array names{file::run, file::results, file::manifest, file::tag_manifest,
                         file::declaration};
  const std::vector<std::string> files = files_in(data, size, names.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    std::ofstream(folder.path_of(names.at(i)), std::ios::binary) << files[i];
  }
  for (const std::string& fault : verify_bag(folder, wordeq::Stop()).faults) {
    abort_unless(fault.find_first_of("\n\x1B") == std::string::npos, fault);
  }
  read_records(folder);
  return 0;
}
