// Hands numbered tasks to some threads.
#pragma once

#include <functional>

#include "base/budget.hpp"

namespace wordeq::archive {

/// Told how many of how many tasks are done, by one thread at a time.
using Progress = std::function<void(std::size_t done, std::size_t all)>;

/// Calls `task` for each number below `count`. The first exception stops the other tasks through
/// their argument, and is thrown again once all have ended.
void run_tasks(std::size_t count, std::size_t jobs, const Stop& stop, const Progress& progress,
               const std::function<void(std::size_t, const Stop&)>& task);

/// The number of processors that this process may use.
std::size_t available_processors();

}  // namespace wordeq::archive
