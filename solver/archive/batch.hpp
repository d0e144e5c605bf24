// wordeq batch: solves, checks and stores every problem under some paths.
#pragma once

#include "archive/attempt.hpp"
#include "archive/crew.hpp"
#include "archive/writer.hpp"

namespace wordeq::archive {

struct BatchRequest {
  std::vector<std::string> paths;
  std::string archive;
  std::size_t jobs = 1;
  Shard shard{};
  SolverOptions options{};
  Programs programs{};
};

struct BatchReport {
  Summary summary;
  std::size_t other_files = 0;  ///< in the folders, and no problems by their names
};

/// Throws Stopped, or an InputError. The same request then goes on from where this one ended.
BatchReport run_batch(const BatchRequest& request, const Stop& stop, const Progress& progress);

}  // namespace wordeq::archive
