#include "archive/crew.hpp"

#include <sched.h>

#include <mutex>
#include <thread>
#include <vector>

namespace wordeq::archive {

void run_tasks(std::size_t count, std::size_t jobs, const Stop& stop, const Progress& progress,
               const std::function<void(std::size_t, const Stop&)>& task) {
  Stop own(&stop);
  std::atomic<std::size_t> next = 0;
  std::mutex mutex;
  std::size_t done = 0;
  std::exception_ptr failure;
  const auto fail = [&] {
    const std::lock_guard lock(mutex);
    failure = failure ? failure : std::current_exception();
    own.request(StopReason::answered);
  };
  const auto work = [&] {
    try {
      for (std::size_t number = next++; number < count; number = next++) {
        if (own.is_requested()) {
          throw Stopped();
        }
        task(number, own);
        const std::lock_guard lock(mutex);
        progress(++done, count);
      }
    } catch (...) {
      fail();
    }
  };
  progress(0, count);
  {
    std::vector<std::jthread> others;
    try {
      while (others.size() + 1 < std::min(jobs, count)) {
        others.emplace_back(work);
      }
    } catch (...) {
      fail();
    }
    work();
  }
  if (failure) {
    std::rethrow_exception(failure);
  }
}

std::size_t available_processors() {
  cpu_set_t set;
  return sched_getaffinity(0, sizeof(set), &set) == 0 ? std::size_t(CPU_COUNT(&set)) : 1;
}

}  // namespace wordeq::archive
