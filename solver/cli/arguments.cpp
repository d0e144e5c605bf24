#include "cli/arguments.hpp"

#include <CLI/CLI.hpp>
#include <span>

#include "cli/foreign_flags.hpp"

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

/// Accepts a decimal number above 0, or from 0 on, and up to `most`.
CLI::Validator number_up_to(long most, bool is_whole, bool may_be_zero = false) {
  const auto judge = [=](const std::string& text) -> std::string {
    char* end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    const bool is_decimal =
        text.find_first_not_of(is_whole ? "0123456789" : "0123456789.eE+-") == std::string::npos;
    if (is_decimal && !text.empty() && *end == '\0' && (value > 0 || may_be_zero) &&
        value <= static_cast<double>(most)) {
      return "";
    }
    return std::string("expected a ") + (is_whole ? "whole " : "") +
           (may_be_zero ? "number up to " : "number above 0 and up to ") + std::to_string(most) +
           ", but found '" + text + "'";
  };
  return {judge, ""};
}

void refuse(std::span<CLI::Option* const> options, const std::string& command) {
  for (const CLI::Option* option : options) {
    if (option->count() > 0) {
      throw CLI::ValidationError(option->get_name() + " is not an option of " + command);
    }
  }
}

/// Reads the flags of other solvers first, so that wordeq's own have the last word.
void parse_all_flags(CLI::App& app, std::span<const char* const> words, Arguments& arguments) {
  OwnFlags own;
  for (const CLI::Option* option : app.get_options()) {
    for (const std::string& name : option->get_lnames()) {
      own["--" + name] = option->get_items_expected_max() > 0;
    }
  }
  const std::vector<std::string> rest = take_foreign_flags(words, own, arguments);
  app.parse(std::vector<std::string>(rest.rbegin(), rest.rend()));
}

}  // namespace

std::variant<Arguments, int> parse_arguments(int argc, const char* const* argv) {
  Arguments arguments;
  std::string engine = "auto";
  std::vector<std::string> words;
  std::optional<double> megabytes;
  std::optional<double> threads;
  std::optional<double> limit;
  CLI::App app("Solves word equations, and writes certificates for wordeq-check.", "wordeq");
  app.set_version_flag("--version", "wordeq " WORDEQ_VERSION);
  app.footer("The usual flags of z3 and cvc5 work too, such as -in, -t:MS and --tlimit-per=MS.");
  app.add_option("FILE", words,
                 "[solve|solutions] FILE: an SMT-LIB or .weq file; - or none for a script on "
                 "standard input")
      ->type_name("");
  app.add_option("--certificate", arguments.certificate, "Write the certificate here")
      ->type_name("OUT.json");
  app.add_flag("--check", arguments.checks, "Run wordeq-check before answering");
  app.add_option("--timeout", arguments.options.timeout_seconds, "Answer unknown after this time")
      ->type_name("SECONDS")
      ->check(number_up_to(1'000'000'000, false));
  app.add_option("--memory", megabytes, "Answer unknown on reaching this much memory")
      ->type_name("MB")
      ->check(number_up_to(1'000'000'000, true));
  app.add_option("--threads", threads, "Run this many engines at once (default: 1)")
      ->type_name("N")
      ->check(number_up_to(1024, true));
  app.add_option("--engine", engine, "The engines to use (default: auto)")
      ->type_name("NAME")
      ->check(CLI::IsMember(engines()));
  app.add_flag("--stats", arguments.prints_statistics, "Print statistics on standard error");
  const std::array of_solve{app.add_flag("--shortest", arguments.wants_shortest,
                                         "Find a shortest solution, and prove that it is one")};
  const std::array of_solutions{
      app.add_option("--limit", limit, "solutions: list this many (default: 10)")
          ->type_name("N")
          ->check(number_up_to(1'000'000'000, true, true)),
      app.add_flag("--families", arguments.lists_families,
                   "solutions: list closed forms instead of single solutions"),
      app.add_option("--graph", arguments.graph, "solutions: draw the graph of them all here")
          ->type_name("OUT.dot")};
  try {
    parse_all_flags(app, {argv + std::min(argc, 1), argv + argc}, arguments);
    arguments.counts = !words.empty() && words.front() == "solutions";
    const std::string command = arguments.counts ? "solutions" : "solve";
    refuse(arguments.counts ? std::span<CLI::Option* const>(of_solve) : of_solutions, command);
    const bool names_command = !words.empty() && words.front() == command;
    if (names_command) {
      words.erase(words.begin());
    }
    if (words.size() == 2 && std::ranges::count(words, "-") == 1) {
      throw CLI::ValidationError("the input is a file or standard input, but not both");
    }
    if (words.size() > 1) {
      throw CLI::ValidationError(names_command
                                     ? command + " takes one file"
                                     : "'" + words.front() +
                                           "' is not a command; the command is solve or solutions");
    }
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : bad_usage;
  }
  arguments.file = words.empty() ? "-" : words.front();
  arguments.options.engine = engines().at(engine);
  arguments.options.threads = static_cast<unsigned>(threads.value_or(1));
  arguments.limit = limit ? static_cast<std::size_t>(*limit) : arguments.limit;
  if (megabytes) {
    arguments.options.memory_megabytes = static_cast<std::size_t>(*megabytes);
  }
  return arguments;
}

}  // namespace wordeq::cli
