#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <new>
#include <set>
#include <span>

#include "check.hpp"
#include "input/text.hpp"

namespace {

using checker::Status;

constexpr const char* usage =
    "usage: wordeq-check FILE CERT [--expect sat|unsat|shortest|none|finite|infinite] [--goals]\n"
    "                              [--independent] [--max-work UNITS]\n"
    "Checks the certificate CERT against the problem FILE (SMT-LIB or .weq).\n"
    "With --goals, first writes the goals that it computes, as JSON lines.\n"
    "With --independent, FILE asks one question for each equation, in which that is negated.\n"
    "With --max-work, stops after so many units of work, each of which takes at most 8 bytes.\n"
    "Exit code: 0 verified, 1 rejected, 2 bad usage or unreadable file, 3 limit reached.";

bool print(std::FILE* stream, const std::string& line) {
  return std::fputs((line + "\n").c_str(), stream) >= 0 && std::fflush(stream) == 0;
}

/// GMP cannot be left by an exception, and would abort.
void* allocated(void* memory) {
  if (memory == nullptr) {
    std::fputs("rejected: limit reached: out of memory\n", stdout);
    std::fflush(stdout);
    std::_Exit(static_cast<int>(Status::limit_reached));
  }
  return memory;
}

/// A whole number above 0, or else 0.
std::size_t positive(std::string_view text) {
  std::size_t number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  return end == text.end() && number <= SIZE_MAX / 2 ? number : 0;
}

checker::Verdict run(const std::vector<std::string>& arguments) {
  std::vector<std::string> paths;
  std::map<std::string, std::vector<std::string>> values{{"--expect", {}}, {"--max-work", {}}};
  bool wants_goals = false;
  bool is_independent = false;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const std::string name = arguments[i].substr(0, arguments[i].find('='));
    if (values.contains(name) && name != arguments[i]) {
      values[name].push_back(arguments[i].substr(name.size() + 1));
    } else if (values.contains(name) && i + 1 < arguments.size()) {
      values[name].push_back(arguments[++i]);
    } else if (arguments[i] == "--goals") {
      wants_goals = true;
    } else if (arguments[i] == "--independent") {
      is_independent = true;
    } else if (arguments[i].starts_with("--")) {
      return {Status::bad_input, {"wordeq-check: bad option " + arguments[i], usage}};
    } else {
      paths.push_back(arguments[i]);
    }
  }
  const std::vector<std::string>& expected = values["--expect"];
  const std::string answer = expected.empty() ? "" : expected[0];
  const std::set<std::string> answers{"sat", "unsat", "shortest", "none", "finite", "infinite"};
  if (paths.size() != 2 || expected.size() > 1 ||
      (!expected.empty() && !answers.contains(answer))) {
    return {Status::bad_input, {usage}};
  }
  const std::vector<std::string>& work = values["--max-work"];
  const std::size_t most_work = work.size() == 1 ? positive(work[0]) : 0;
  if (!work.empty() && most_work == 0) {
    return {Status::bad_input, {"wordeq-check: --max-work takes one whole number above 0"}};
  }
  try {
    checker::File problem{paths[0], checker::read_file(paths[0])};
    return checker::check(std::move(problem), {paths[1], checker::read_file(paths[1])}, answer,
                          wants_goals, is_independent, most_work);
  } catch (const checker::InputError& error) {
    return {Status::bad_input, {error.what()}};
  } catch (const checker::LimitReached& error) {
    return {Status::limit_reached, {std::string("rejected: limit reached: ") + error.what()}};
  } catch (const std::bad_alloc&) {
    return {Status::limit_reached, {"rejected: limit reached: out of memory"}};
  }
}

}  // namespace

int main(int argc, char** argv) {
  mp_set_memory_functions(
      [](std::size_t size) { return allocated(std::malloc(size)); },
      [](void* old, std::size_t, std::size_t size) { return allocated(std::realloc(old, size)); },
      nullptr);
  const std::span<char*> given(argv, static_cast<std::size_t>(argc));
  const std::vector<std::string> arguments(given.begin() + 1, given.end());
  if (arguments.size() == 1 && (arguments[0] == "--help" || arguments[0] == "--version")) {
    return print(stdout, arguments[0] == "--help" ? usage : "wordeq-check " WORDEQ_VERSION) ? 0 : 2;
  }
  const checker::Verdict verdict = run(arguments);
  if (std::fputs(verdict.goals.c_str(), stdout) < 0) {
    return static_cast<int>(Status::bad_input);
  }
  for (const std::string& line : verdict.lines) {
    if (!print(verdict.status == Status::bad_input ? stderr : stdout, line)) {
      return static_cast<int>(Status::bad_input);
    }
  }
  return static_cast<int>(verdict.status);
}
