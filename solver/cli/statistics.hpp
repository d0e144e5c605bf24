// What --stats prints. Each part but the first starts with a line break.
#pragma once

#include "solutions/census.hpp"

namespace wordeq::cli {

std::string statistics(double seconds);
std::string statistics(const Problem& problem, Result& result, std::size_t claim_bytes);
std::string statistics(const CensusReport& report, std::size_t claim_bytes);

}  // namespace wordeq::cli
