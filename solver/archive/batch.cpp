#include "archive/batch.hpp"

#include "archive/enclosures.hpp"
#include "archive/inventory.hpp"

namespace wordeq::archive {
namespace {

Row attempt(std::size_t number, const Inventory& inventory, const Folder& folder,
            const BatchRequest& request, const Stop& stop) {
  Row row{number, std::string(inventory.name(number))};
  const std::string stored = "/" + stored_name(row.name);
  std::string cause;
  const Descriptor source = inventory.open(number, cause);
  const std::optional<std::string> hash =
      copy_hashed(source, folder.path_of(file::problems + stored));
  if (!hash) {
    row.status = Status::bad_input;
    row.reason = "cannot be read: " + (source.is_open() ? system_cause() : cause);
    return row;
  }
  row.problem = {file::problems + stored, *hash};
  row.certificate.path = file::certificates + stored + ".json";
  solve(row, folder, request.options, request.programs, stop);
  if (!row.certificate.path.empty()) {
    check(row, folder, &request.options, request.programs, stop);
  }
  return row;
}

std::vector<Stored> enclose(const Folder& folder) {
  std::vector<Stored> written;
  for (const auto& [path, contents] : enclosures()) {
    written.push_back({std::string(path), write_hashed(folder.path_of(path), contents)});
  }
  return written;
}

}  // namespace

BatchReport run_batch(const BatchRequest& request, const Stop& stop, const Progress& progress) {
  const Inventory inventory(request.paths);
  if (inventory.size() == 0) {
    throw InputError(printable(request.paths.front()) +
                     ": there is no .weq, .smt2 or .smt file here");
  }
  const Run run{request.shard,
                inventory.size(),
                inventory.hash(),
                request.options,
                identify(request.programs.solver, stop),
                identify(request.programs.checker, stop)};
  Writer writer(request.archive, run, [&](const Row& row) {
    std::string cause;
    return hash_of(inventory.open(row.number, cause)).value_or("") == row.problem.hash;
  });
  const std::vector<std::uint32_t> missing = writer.missing();
  run_tasks(missing.size(), request.jobs, stop, progress, [&](std::size_t i, const Stop& own) {
    writer.add(attempt(missing[i], inventory, writer.folder(), request, own));
  });
  return {writer.seal([&] { return enclose(writer.folder()); }), inventory.other_files()};
}

}  // namespace wordeq::archive
