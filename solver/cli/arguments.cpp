#include "cli/arguments.hpp"

#include <CLI/CLI.hpp>

namespace wordeq::cli {
namespace {

constexpr int bad_usage = 2;

const std::map<std::string, EngineChoice>& engines() {
  static const std::map<std::string, EngineChoice> by_name{
      {"auto", EngineChoice::automatic},
      {"nielsen", EngineChoice::nielsen},
      {"bounded", EngineChoice::bounded},
      {"recompression", EngineChoice::recompression},
      {"one-variable", EngineChoice::one_variable}};
  return by_name;
}

/// Accepts a decimal number above 0 and up to `most`.
CLI::Validator positive_number(bool is_whole, long most) {
  const auto judge = [=](const std::string& text) -> std::string {
    char* end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    const bool is_decimal =
        text.find_first_not_of(is_whole ? "0123456789" : "0123456789.eE+-") == std::string::npos;
    if (is_decimal && *end == '\0' && value > 0 && value <= static_cast<double>(most)) {
      return "";
    }
    return std::string("expected a ") + (is_whole ? "whole " : "") + "number above 0 and up to " +
           std::to_string(most) + ", but found '" + text + "'";
  };
  return {judge, ""};
}

}  // namespace

std::variant<Arguments, int> parse_arguments(int argc, const char* const* argv) {
  Arguments arguments;
  std::string engine = "auto";
  std::vector<std::string> words;
  std::optional<double> megabytes;
  std::optional<double> threads;
  CLI::App app("Solves word equations, and writes certificates for wordeq-check.", "wordeq");
  app.set_version_flag("--version", "wordeq " WORDEQ_VERSION);
  app.add_option("FILE", words,
                 "[solve] FILE: an SMT-LIB or .weq file; - or none for a script on standard input")
      ->type_name("");
  app.add_option("--certificate", arguments.certificate, "Write the certificate here")
      ->type_name("OUT.json");
  app.add_flag("--check", arguments.checks, "Run wordeq-check before answering");
  app.add_option("--timeout", arguments.options.timeout_seconds, "Answer unknown after this time")
      ->type_name("SECONDS")
      ->check(positive_number(false, 1'000'000'000));
  app.add_option("--memory", megabytes, "Answer unknown on reaching this much memory")
      ->type_name("MB")
      ->check(positive_number(true, 1'000'000'000));
  app.add_option("--threads", threads, "Run this many engines at once (default: 1)")
      ->type_name("N")
      ->check(positive_number(true, 1024));
  app.add_option("--engine", engine, "The engines to use (default: auto)")
      ->type_name("NAME")
      ->check(CLI::IsMember(engines()));
  app.add_flag("--stats", arguments.prints_statistics, "Print statistics on standard error");
  try {
    app.parse(argc, argv);
    const bool names_command = !words.empty() && words.front() == "solve";
    if (names_command) {
      words.erase(words.begin());
    }
    if (words.size() > 1) {
      throw CLI::ValidationError(names_command ? "solve takes one file"
                                               : "'" + words.front() +
                                                     "' is not a command; the command is solve");
    }
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : bad_usage;
  }
  arguments.file = words.empty() ? "-" : words.front();
  arguments.options.engine = engines().at(engine);
  arguments.options.threads = static_cast<unsigned>(threads.value_or(1));
  if (megabytes) {
    arguments.options.memory_megabytes = static_cast<std::size_t>(*megabytes);
  }
  return arguments;
}

}  // namespace wordeq::cli
