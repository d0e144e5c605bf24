// Stopping a run, and measuring effort in a way that does not depend on the clock.
#pragma once

#include <atomic>
#include <cstdint>

#include "base/errors.hpp"

namespace wordeq {

enum class StopReason : std::uint8_t { none, timeout, memory, interrupt, answered };

const char* describe(StopReason reason);

/// A request to stop. Any thread, and a signal handler, may make it; the first reason stays.
class Stop {
 public:
  Stop() = default;
  /// Also stops when `outer` does.
  explicit Stop(const Stop* outer) : outer_(outer) {}

  void request(StopReason reason) {
    StopReason none = StopReason::none;
    reason_.compare_exchange_strong(none, reason);
  }
  StopReason reason() const {
    const StopReason own = reason_.load(std::memory_order_relaxed);
    return own == StopReason::none && outer_ != nullptr ? outer_->reason() : own;
  }
  bool is_requested() const { return reason() != StopReason::none; }

 private:
  std::atomic<StopReason> reason_ = StopReason::none;
  const Stop* outer_ = nullptr;
};

/// One engine's count of work. A unit is meant to take about ten nanoseconds.
class Budget {
 public:
  explicit Budget(const Stop& stop) : stop_(stop) {}

  /// Throws Stopped if a stop was requested.
  void spend(std::uint64_t units) {
    spent_ += units;
    if (stop_.is_requested()) {
      throw Stopped();
    }
  }
  /// From now on, `offer_pause` throws Paused once this much has been spent in all.
  void pause_at(std::uint64_t limit) { pause_at_ = limit; }
  /// Called by work that can be resumed, and only by that.
  void offer_pause() const {
    if (spent_ >= pause_at_) {
      throw Paused();
    }
  }
  std::uint64_t spent() const { return spent_; }
  const Stop& stop() const { return stop_; }

 private:
  const Stop& stop_;
  std::uint64_t spent_ = 0;
  std::uint64_t pause_at_ = UINT64_MAX;
};

}  // namespace wordeq
