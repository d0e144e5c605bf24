// A thread that enforces the time limit and the memory limit.
#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

#include "base/budget.hpp"
#include "wordeq/options.hpp"

namespace wordeq {

class Watchdog {
 public:
  /// Requests `stop` when a limit is reached. If the watchdog still exists a moment after a
  /// request, its own or another's, it calls `when_overdue` on its thread, again and again.
  Watchdog(const Options& options, Stop& stop, std::function<void()> when_overdue);
  ~Watchdog();
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;

  /// Requests another stop after some seconds, and is never overdue for that one. This replaces the
  /// alarm before. The stop must exist until the alarm is replaced or cancelled.
  void set_alarm(Stop& stop, double seconds);
  void cancel_alarm();

 private:
  struct Alarm {
    Stop* stop;
    std::chrono::steady_clock::time_point start;
    double seconds;
  };

  void watch(const Options& options, std::chrono::steady_clock::time_point start);

  Stop& stop_;
  std::function<void()> when_overdue_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool is_dismissed_ = false;
  std::optional<Alarm> alarm_;
  std::thread thread_;
};

/// Of the process with that file. Allocates nothing, so that the watchdog outlives the exhaustion
/// of memory.
std::size_t resident_bytes(const char* statm_path = "/proc/self/statm");

/// The most memory of this process that has been resident at once.
std::size_t peak_resident_bytes();

}  // namespace wordeq
