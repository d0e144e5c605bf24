// wordeq merge: joins the archives of all shards into the one that a single run would have written.
#pragma once

#include "archive/crew.hpp"
#include "archive/writer.hpp"

namespace wordeq::archive {

/// Throws an InputError, before anything is written, unless these are the finished and unaltered
/// shards of one run, each once. After Stopped or a failed write, the same call goes on.
Summary run_merge(const std::vector<std::string>& shards, const std::string& archive,
                  const Stop& stop, const Progress& progress);

}  // namespace wordeq::archive
