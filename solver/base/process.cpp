#include "base/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <filesystem>

#include "base/files.hpp"
#include "base/watchdog.hpp"

namespace wordeq {
namespace {

constexpr int milliseconds_between_looks = 4;

[[noreturn]] void cannot_run(const Invocation& invocation) {
  throw InputError(std::string("wordeq: cannot run ") + invocation.role + ": " +
                   invocation.words.front() + ": " + system_cause());
}

/// Starts the program in a process group of its own, so that Ctrl-C reaches only this one.
/// posix_spawn cannot ask for the signal at the parent's death, and fork would copy a large heap.
[[gnu::noinline]] pid_t spawn(char* const* argv, const char* folder, std::array<int, 3> streams) {
  const pid_t parent = getpid();
  volatile int error = 0;
  const pid_t child = vfork();
  if (child == 0) {
    if (setpgid(0, 0) == 0 && prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == parent &&
        dup2(streams[0], 0) == 0 && dup2(streams[1], 1) == 1 && dup2(streams[2], 2) == 2 &&
        chdir(folder) == 0) {
      execv(argv[0], argv);
    }
    error = errno;
    _exit(1);
  }
  if (child > 0 && error != 0) {
    waitpid(child, nullptr, 0);
    errno = error;
    return -1;
  }
  return child;
}

class Child {
 public:
  explicit Child(const Invocation& invocation) : invocation_(invocation) {
    const Descriptor nothing = above_standard(Descriptor(open("/dev/null", O_RDWR | O_CLOEXEC)));
    const Descriptor output = open_pipe(0);
    const Descriptor errors = open_pipe(1);
    std::vector<std::string> words = invocation.words;
    std::vector<char*> argv;
    argv.reserve(words.size() + 1);
    for (std::string& word : words) {
      argv.push_back(word.data());
    }
    argv.push_back(nullptr);
    const int shown = invocation.keeps_output ? output.number() : nothing.number();
    id_ = spawn(argv.data(), invocation.folder.c_str(), {nothing.number(), shown, errors.number()});
    if (id_ < 0) {
      cannot_run(invocation);
    }
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    if (id_ > 0) {
      kill(id_, SIGKILL);
      reap();
    }
  }

  Ending watch(const Stop& stop) {
    while (ending_.limit == StopReason::none && read_some()) {
      if (stop.is_requested()) {
        throw Stopped();
      }
      ending_.limit = limit_reached();
    }
    if (ending_.limit != StopReason::none) {
      kill(id_, SIGKILL);
    }
    reap();
    return std::move(ending_);
  }

 private:
  using Clock = std::chrono::steady_clock;

  /// If a standard stream is closed here, its number must not be one that is handed on.
  Descriptor above_standard(Descriptor descriptor) const {
    if (descriptor.is_open() && descriptor.number() <= STDERR_FILENO) {
      descriptor = Descriptor(fcntl(descriptor.number(), F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
    }
    if (!descriptor.is_open()) {
      cannot_run(invocation_);
    }
    return descriptor;
  }

  /// Keeps the end to read from, and returns the other.
  Descriptor open_pipe(std::size_t index) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) {
      cannot_run(invocation_);
    }
    pipes_.at(index) = Descriptor(ends[0]);
    return above_standard(Descriptor(ends[1]));
  }

  /// False once the child has closed both pipes.
  bool read_some() {
    std::array ready{pollfd{pipes_[0].number(), POLLIN, 0}, pollfd{pipes_[1].number(), POLLIN, 0}};
    has_waited_ = poll(ready.data(), ready.size(), milliseconds_between_looks) == 0;
    for (std::size_t i = 0; i < ready.size(); ++i) {
      std::array<char, 1U << 14U> buffer;
      if (ready.at(i).revents == 0) {
        continue;
      }
      if (const ssize_t size = read(ready.at(i).fd, buffer.data(), buffer.size()); size > 0) {
        (i == 0 ? ending_.output : ending_.errors).append(buffer.data(), std::size_t(size));
      } else {
        pipes_.at(i) = Descriptor(-1);
      }
    }
    return pipes_[0].is_open() || pipes_[1].is_open();
  }

  double elapsed() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  /// A child that is writing its answer is left to finish.
  StopReason limit_reached() const {
    if (has_waited_ && invocation_.seconds && elapsed() > *invocation_.seconds) {
      return StopReason::timeout;
    }
    const bool is_large = has_waited_ && invocation_.megabytes &&
                          resident_bytes(("/proc/" + std::to_string(id_) + "/statm").c_str()) >>
                              20U >= *invocation_.megabytes;
    return is_large ? StopReason::memory : StopReason::none;
  }

  void reap() {
    int status = 0;
    rusage usage{};
    while (wait4(id_, &status, 0, &usage) < 0 && errno == EINTR) {
    }
    ending_.process = std::exchange(id_, 0);
    ending_.seconds = elapsed();
    ending_.peak_megabytes = static_cast<std::size_t>(usage.ru_maxrss) >> 10U;
    if (WIFEXITED(status)) {
      ending_.exit_code = WEXITSTATUS(status);
    } else {
      ending_.signal = WTERMSIG(status);
    }
  }

  const Invocation& invocation_;
  Clock::time_point start_ = Clock::now();
  std::array<Descriptor, 2> pipes_{Descriptor(-1), Descriptor(-1)};
  pid_t id_ = 0;
  bool has_waited_ = false;
  Ending ending_;
};

}  // namespace

Ending run_process(const Invocation& invocation, const Stop& stop) {
  return Child(invocation).watch(stop);
}

Ending run_on_texts(std::vector<std::string> words, std::string_view problem, bool is_weq,
                    std::string_view certificate, const Stop& stop) {
  const Scratch scratch(problem.size() + certificate.size());
  words.push_back(scratch.add(is_weq ? "problem.weq" : "problem.smt2", problem));
  words.push_back(scratch.add("certificate.json", certificate));
  return run_process({std::move(words)}, stop);
}

std::string own_checker() {
  std::error_code ignored;
  return std::filesystem::read_symlink(own_program, ignored).replace_filename("wordeq-check");
}

std::vector<std::string> lines_of(std::string_view text) {
  std::vector<std::string> lines;
  while (!text.empty()) {
    lines.emplace_back(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(text.size(), lines.back().size() + 1));
  }
  return lines;
}

}  // namespace wordeq
