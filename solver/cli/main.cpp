#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <new>

#include "base/files.hpp"
#include "cli/commands.hpp"
#include "cli/session.hpp"

namespace {

constexpr int bad_input = 2;

/// A signal handler has no other way to reach it.
wordeq::Stop& stop_of_process() {
  static wordeq::Stop stop;
  return stop;
}

void handle_signals() {
  struct sigaction action {};
  action.sa_handler = [](int) { stop_of_process().request(wordeq::StopReason::interrupt); };
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  action.sa_handler = SIG_IGN;
  sigaction(SIGXFSZ, &action, nullptr);  // The write fails instead, and its draft is removed.
}

/// Little can be relied on once an allocation has failed: GMP cannot be left by an exception,
/// CaDiCaL cannot be destroyed after one, and handlers need memory of their own. So the thread
/// stays where it is, while the watchdog answers and ends the process. This returns only if an
/// answer was just being written.
void wait_for_watchdog() {
  stop_of_process().request(wordeq::StopReason::memory);
  std::this_thread::sleep_for(std::chrono::seconds(1));
}

void handle_exhaustion() {
  std::set_new_handler([] {
    wait_for_watchdog();
    throw std::bad_alloc();
  });
  wordeq::Integer::on_exhaustion([] {
    wait_for_watchdog();
    wordeq::write_all(STDERR_FILENO, "wordeq: out of memory\n");
    std::_Exit(bad_input);
  });
}

void require_safe_output(const std::optional<std::string>& path, const std::string& what,
                         const std::string& problem) {
  if (!path) {
    return;
  }
  std::error_code ignored;
  if (std::filesystem::equivalent(problem, *path, ignored)) {
    throw wordeq::InputError(*path + ": the " + what + " would replace the problem");
  }
  wordeq::require_writable(*path);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    wordeq::Stop& stop = stop_of_process();
    handle_signals();
    if (const auto exit_code =
            wordeq::cli::run_other_command({argv + std::min(argc, 1), argv + argc}, stop)) {
      return *exit_code;
    }
    handle_exhaustion();
    const auto parsed = wordeq::cli::parse_arguments(argc, argv);
    if (const int* exit_code = std::get_if<int>(&parsed)) {
      return *exit_code;
    }
    const auto& arguments = std::get<wordeq::cli::Arguments>(parsed);
    require_safe_output(arguments.certificate, "certificate", arguments.file);
    require_safe_output(arguments.graph, "graph", arguments.file);
    if (arguments.graph && arguments.graph == arguments.certificate) {
      throw wordeq::InputError(*arguments.graph + ": the graph would replace the certificate");
    }
    wordeq::cli::Session session(arguments, stop);
    // Freeing a large search piece by piece takes seconds; the system does it at once.
    std::_Exit(session.run());
  } catch (const wordeq::InputError& error) {
    wordeq::cli::remark(error.what());
  } catch (const std::exception& error) {
    wordeq::cli::remark(std::string("wordeq: ") + error.what());
  }
  return bad_input;
}
