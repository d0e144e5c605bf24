// Runs another program under limits. It never outlives the thread that has started it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/budget.hpp"

namespace wordeq {

struct Invocation {
  /// The path of the program, and its arguments. No shell reads them.
  std::vector<std::string> words;
  std::string folder = ".";  ///< to work in
  std::optional<double> seconds{};
  std::optional<std::size_t> megabytes{};  ///< resident
  bool keeps_output = true;
  const char* role = "the checker";  ///< for a message
};

struct Ending {
  /// The reason for which it was killed, if it reached a limit.
  StopReason limit = StopReason::none;
  std::optional<int> exit_code{};
  int signal = 0;  ///< that ended it, if there is no exit code
  std::string output{};
  std::string errors{};
  int process = 0;
  double seconds = 0;
  std::size_t peak_megabytes = 0;
};

/// Throws Stopped if `stop` is requested first, and an InputError if the program cannot be run.
Ending run_process(const Invocation& invocation, const Stop& stop);

/// Runs a checker on copies of the two texts, in a private folder. Their paths follow the words.
Ending run_on_texts(std::vector<std::string> words, std::string_view problem, bool is_weq,
                    std::string_view certificate, const Stop& stop);

/// The path of this program, even if its file has been replaced.
inline constexpr const char* own_program = "/proc/self/exe";
/// The path of the `wordeq-check` in the folder of this program.
std::string own_checker();

/// Without their line breaks.
std::vector<std::string> lines_of(std::string_view text);

}  // namespace wordeq
