// A progress bar on standard error, if that is a terminal.
#pragma once

#include <chrono>

namespace wordeq::cli {

class ProgressBar {
 public:
  ProgressBar();
  /// Clears the line.
  ~ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  void operator()(std::size_t done, std::size_t all);

 private:
  using Clock = std::chrono::steady_clock;

  bool is_on_terminal_;
  bool is_drawn_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point drawn_at_;
};

}  // namespace wordeq::cli
