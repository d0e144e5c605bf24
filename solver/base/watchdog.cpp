#include "base/watchdog.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <cstring>
#include <fstream>

#include "base/files.hpp"

namespace wordeq {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::chrono::milliseconds tick{4};
constexpr std::chrono::milliseconds grace{60};

std::size_t page_size() {
  return static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

std::size_t allowed_megabytes(const Options& options) {
  const std::size_t installed = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * page_size();
  return options.memory_megabytes.value_or((installed >> 20U) * 3 / 4);
}

}  // namespace

std::size_t resident_bytes(const char* statm_path) {
  const Descriptor statm(open(statm_path, O_RDONLY | O_CLOEXEC));
  std::array<char, 128> numbers{};
  if (read(statm.number(), numbers.data(), numbers.size() - 1) <= 0) {
    return 0;
  }
  const char* second = std::strchr(numbers.data(), ' ');
  return second == nullptr ? 0 : std::strtoull(second, nullptr, 10) * page_size();
}

std::size_t peak_resident_bytes() {
  std::ifstream status("/proc/self/status");
  std::size_t kilobytes = 0;
  for (std::string word; status >> word && word != "VmHWM:";) {
  }
  status >> kilobytes;
  return kilobytes << 10U;
}

Watchdog::Watchdog(const Options& options, Stop& stop, std::function<void()> when_overdue)
    : stop_(stop),
      when_overdue_(std::move(when_overdue)),
      thread_([this, options, start = Clock::now()] { watch(options, start); }) {}

Watchdog::~Watchdog() {
  {
    const std::lock_guard lock(mutex_);
    is_dismissed_ = true;
  }
  wake_.notify_one();
  thread_.join();
}

void Watchdog::set_alarm(Stop& stop, double seconds) {
  const std::lock_guard lock(mutex_);
  alarm_ = {&stop, Clock::now(), seconds};
}

void Watchdog::cancel_alarm() {
  const std::lock_guard lock(mutex_);
  alarm_.reset();
}

void Watchdog::watch(const Options& options, Clock::time_point start) {
  const std::size_t megabytes = allowed_megabytes(options);
  std::optional<Clock::time_point> overdue_at;
  std::unique_lock lock(mutex_);
  while (!wake_.wait_for(lock, tick, [this] { return is_dismissed_; })) {
    const Clock::time_point now = Clock::now();
    const double elapsed = std::chrono::duration<double>(now - start).count();
    if (options.timeout_seconds && elapsed >= *options.timeout_seconds) {
      stop_.request(StopReason::timeout);
    }
    if (alarm_ && std::chrono::duration<double>(now - alarm_->start).count() >= alarm_->seconds) {
      alarm_->stop->request(StopReason::timeout);
    }
    if (resident_bytes() >> 20U >= megabytes) {
      stop_.request(StopReason::memory);
    }
    if (stop_.is_requested() && !overdue_at) {
      // Memory can grow by hundreds of megabytes within the usual grace.
      overdue_at = now + (stop_.reason() == StopReason::memory ? tick : grace);
    }
    if (overdue_at && now >= *overdue_at) {
      when_overdue_();
    }
  }
}

}  // namespace wordeq
