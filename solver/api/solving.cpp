// Reads, solves and checks problems for a program that links the library.
#include <unistd.h>

#include <filesystem>
#include <sstream>

#include "base/files.hpp"
#include "base/process.hpp"
#include "base/watchdog.hpp"
#include "problem/smtlib.hpp"
#include "problem/weq.hpp"
#include "proof/certificate.hpp"
#include "solutions/printing.hpp"
#include "solutions/shortest.hpp"
#include "wordeq/wordeq.hpp"
#include "words/slicing.hpp"

namespace wordeq::api {

/// Each call of `solve` reads the text anew. Its languages would otherwise keep what earlier calls
/// have found out, and the certificate would depend on them.
struct Problem::Contents {
  std::string name;
  std::string text;
  Format format;
};

namespace {

wordeq::Problem read(const Problem::Contents& contents, Store& store, const Stop& stop) {
  Source source(contents.name, contents.text);
  if (contents.format == Format::weq) {
    return read_weq(source, store);
  }
  std::optional<wordeq::Problem> asked;
  for (Script script(source, store, &stop); std::optional<Command> command = script.next();) {
    if (auto* question = std::get_if<command::CheckSat>(&*command)) {
      if (asked) {
        source.fail(source.place(), "the script has a second check-sat, but the library takes one");
      }
      asked = std::move(question->problem);
    }
  }
  if (!asked) {
    source.fail(source.place(), "the script has no check-sat");
  }
  return std::move(*asked);
}

std::shared_ptr<const Problem::Contents> valid_contents(std::string name, std::string text,
                                                        Format format) {
  if (format == Format::automatic) {
    Source source(name, text);
    format = is_weq(source) ? Format::weq : Format::smtlib;
  }
  Problem::Contents contents{std::move(name), std::move(text), format};
  try {
    Store store;
    read(contents, store, Stop());
  } catch (const InputError& error) {
    throw Error(error.what());
  } catch (const GaveUp& error) {
    throw Error(contents.name + ": " + error.what());
  }
  return std::make_shared<const Problem::Contents>(std::move(contents));
}

Value value_of(const Declaration& declaration, const Solution& solution, Store& store) {
  const Integer number = solution.evaluate(Term(declaration.unknown), store);
  if (declaration.role == Declaration::Role::boolean) {
    return {Value::Sort::boolean, number >= 1 ? "true" : "false"};
  }
  if (!declaration.unknown.is(Unknown::Kind::length)) {
    return {Value::Sort::integer, smt_value(number)};
  }
  const wordeq::Word word = solution.evaluate(wordeq::Word{Symbol::of(declaration.unknown)}, store);
  Value value{Value::Sort::string, smt_value(word, store), number.to_string()};
  if (number <= Integer::of_size(Value::most_spelled_letters)) {
    value.letters = codes_of(spelled_out(word, store));
  }
  return value;
}

Result solve_until(const Problem& problem, const Options& options, const Stop& stop) {
  Store store;
  const wordeq::Problem question = read(problem.contents(), store, stop);
  wordeq::Result found = Decision(question, store, options, stop).solve();
  if (found.answer == Answer::unknown) {
    return {Answer::unknown, std::move(found.reason)};
  }
  Result result{.answer = found.answer, .certificate = certificate_of({&found.claim, 1})};
  for (const Declaration& declaration : question.declarations) {
    if (found.answer == Answer::sat && declaration.role != Declaration::Role::helper) {
      result.solution[declaration.name] = value_of(declaration, found.solution, found.store);
    }
  }
  return result;
}

std::string found_on_path(const std::string& program) {
  const char* folders = std::getenv("PATH");
  std::istringstream list(folders != nullptr && program.find('/') == std::string::npos ? folders
                                                                                       : "");
  for (std::string folder; std::getline(list, folder, ':');) {
    if (std::string path = std::filesystem::path(folder) / program;
        access(path.c_str(), X_OK) == 0) {
      return path;
    }
  }
  if (program.find('/') == std::string::npos) {
    throw Error(program + " is not on the PATH");
  }
  return program;
}

}  // namespace

Problem Problem::from_file(const std::string& path) {
  try {
    return Problem(valid_contents(path, read_whole(path), Format::automatic));
  } catch (const InputError& error) {
    throw Error(error.what());
  }
}

Problem Problem::from_text(std::string text, Format format) {
  return Problem(valid_contents("<text>", std::move(text), format));
}

const std::string& Problem::text() const {
  return contents_->text;
}

Format Problem::format() const {
  return contents_->format;
}

Result solve(const Problem& problem, const Options& options, const std::stop_token& cancel) {
  if (options.threads == 0) {
    throw Error("the number of threads is 0");
  }
  Stop stop;
  const std::stop_callback on_cancel(cancel, [&] { stop.request(StopReason::interrupt); });
  const Watchdog watchdog(options, stop, [] {});
  try {
    return solve_until(problem, options, stop);
  } catch (const GaveUp& error) {
    return {Answer::unknown, error.what()};
  } catch (const Stopped&) {
    return {Answer::unknown, describe(stop.reason())};
  }
}

Verdict check(const Problem& problem, const std::string& certificate, const std::string& checker) {
  try {
    const Ending ending = run_on_texts({found_on_path(checker)}, problem.text(),
                                       problem.format() == Format::weq, certificate, Stop());
    const std::vector<std::string> lines = lines_of(ending.output + ending.errors);
    return {ending.exit_code == 0 && lines.size() == 1 && lines[0].starts_with("verified "),
            lines.empty() ? "the checker printed nothing" : lines[0]};
  } catch (const InputError& error) {
    throw Error(error.what());
  }
}

}  // namespace wordeq::api
