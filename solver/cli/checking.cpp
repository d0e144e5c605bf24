#include "cli/checking.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <filesystem>

#include "base/files.hpp"

namespace wordeq::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void cannot_run(const std::string& what) {
  throw InputError("wordeq: cannot run the checker: " + what + ": " + system_cause());
}

/// A private folder for the checker's two inputs.
class Scratch {
 public:
  /// Small files go to memory: on a disk, making them takes longer than checking them.
  explicit Scratch(std::size_t bytes) {
    constexpr std::size_t small = std::size_t{1} << 16U;
    std::error_code ignored;
    if (!(bytes < small && create_in("/dev/shm")) && !create_in(fs::temp_directory_path(ignored))) {
      cannot_run("no temporary folder");
    }
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  std::string add(const std::string& name, std::string_view contents) const {
    std::string path = path_ + "/" + name;
    write_whole(path, contents);
    return path;
  }

 private:
  bool create_in(const fs::path& parent) {
    path_ = parent / "wordeq-XXXXXX";
    return !parent.empty() && mkdtemp(path_.data()) != nullptr;
  }

  std::string path_;
};

pid_t spawn(std::array<std::string, 3> words, int output) {
  std::array<char*, 4> argv{words[0].data(), words[1].data(), words[2].data(), nullptr};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
  pid_t child = 0;
  const int error = posix_spawn(&child, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    errno = error;
    cannot_run(words[0]);
  }
  return child;
}

/// Reads until the checker closes its output, or until a stop is requested.
std::string read_output(int input, const Stop& stop) {
  std::string output;
  for (std::array<char, 4096> buffer{}; !stop.is_requested();) {
    pollfd ready{input, POLLIN, 0};
    if (poll(&ready, 1, 2) > 0) {
      const ssize_t size = read(input, buffer.data(), buffer.size());
      if (size <= 0) {
        break;
      }
      output.append(buffer.data(), static_cast<std::size_t>(size));
    }
  }
  return output;
}

}  // namespace

CheckReport run_checker(std::string_view problem, bool is_weq, std::string_view certificate,
                        const Stop& stop) {
  const Scratch scratch(problem.size() + certificate.size());
  std::error_code ignored;
  const std::array<std::string, 3> command{
      fs::read_symlink("/proc/self/exe", ignored).replace_filename("wordeq-check"),
      scratch.add(is_weq ? "problem.weq" : "problem.smt2", problem),
      scratch.add("certificate.json", certificate)};
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) {
    cannot_run("pipe");
  }
  const Descriptor input(ends[0]);
  const pid_t child = spawn(command, Descriptor(ends[1]).number());
  std::string output = read_output(input.number(), stop);
  const bool is_stopped = stop.is_requested();
  if (is_stopped) {
    kill(child, SIGKILL);
  }
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (is_stopped) {
    throw Stopped();
  }
  output.erase(output.find_last_not_of('\n') + 1);
  output.erase(0, output.rfind('\n') + 1);
  return {WIFEXITED(status) && WEXITSTATUS(status) <= 1 && output.starts_with("verified "), output};
}

}  // namespace wordeq::cli
