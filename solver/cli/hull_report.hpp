// What `wordeq hull` prints.
#pragma once

#include <string>
#include <vector>

#include "base/budget.hpp"

namespace wordeq::cli {

std::string hull_report(const std::vector<std::string>& words, const Stop& stop);

}  // namespace wordeq::cli
