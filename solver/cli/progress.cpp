#include "cli/progress.hpp"

#include <unistd.h>

#include <string>

#include "base/files.hpp"

namespace wordeq::cli {
namespace {

constexpr std::size_t bar_width = 30;
constexpr std::chrono::milliseconds between_drawings{50};
/// So few tasks may each take long, and no step of theirs is left out.
constexpr std::size_t few_tasks = 1000;
constexpr std::string_view clear_line = "\r\x1b[K";

std::string duration_text(double seconds) {
  const auto whole = static_cast<long>(seconds);
  return whole < 120    ? std::to_string(whole) + " s"
         : whole < 7200 ? std::to_string(whole / 60) + " min"
                        : std::to_string(whole / 3600) + " h";
}

}  // namespace

ProgressBar::ProgressBar() : is_on_terminal_(isatty(STDERR_FILENO) == 1) {}

ProgressBar::~ProgressBar() {
  if (is_drawn_) {
    write_all(STDERR_FILENO, clear_line);
  }
}

void ProgressBar::operator()(std::size_t done, std::size_t all) {
  const Clock::time_point now = Clock::now();
  if (!is_on_terminal_ || all == 0 ||
      (is_drawn_ && all > few_tasks && done < all && now - drawn_at_ < between_drawings)) {
    return;
  }
  const std::size_t filled = bar_width * done / all;
  std::string line = std::string(clear_line) + "[" + std::string(filled, '#') +
                     std::string(bar_width - filled, '.') + "] " + std::to_string(done) + "/" +
                     std::to_string(all);
  if (const std::chrono::duration<double> spent = now - start_;
      done > 0 && done < all && spent.count() > 1) {
    line += ", about " + duration_text(spent.count() * double(all - done) / double(done)) + " left";
  }
  write_all(STDERR_FILENO, line);
  is_drawn_ = true;
  drawn_at_ = now;
}

}  // namespace wordeq::cli
