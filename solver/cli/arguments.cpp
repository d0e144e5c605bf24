#include "cli/arguments.hpp"

#include <span>

#include "cli/flags.hpp"
#include "cli/foreign_flags.hpp"

namespace wordeq::cli {
namespace {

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
  SearchFlags search;
  std::vector<std::string> words;
  std::optional<double> limit;
  CLI::App app("Solves word equations, and writes certificates for wordeq-check.", "wordeq");
  app.set_version_flag("--version", "wordeq " WORDEQ_VERSION);
  app.footer(
      "Other commands, each with its own --help:\n"
      "  explain FILE CERT            A certificate for a human reader\n"
      "  batch PATH... --archive DIR  Solve, check and store every problem under the paths\n"
      "  merge DIR... --archive DIR   Join the archives of shards\n"
      "  audit DIR                    Recheck an archive\n"
      "  hull WORD...                 Whether the words form a code, and their hulls\n\n"
      "The usual flags of z3 and cvc5 work too, such as -in, -t:MS and --tlimit-per=MS.");
  app.add_option("FILE", words,
                 "[solve|solutions|independent] FILE: an SMT-LIB or .weq file; - or none for a "
                 "script on standard input")
      ->type_name("");
  app.add_option("--certificate", arguments.certificate, "Write the certificate here")
      ->type_name("OUT.json");
  app.add_flag("--check", arguments.checks, "Run wordeq-check before answering");
  search.add_to(app, "Answer unknown after this time",
                "Answer unknown on reaching this much memory");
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
    arguments.tests_independence = !words.empty() && words.front() == "independent";
    const std::string command =
        arguments.counts || arguments.tests_independence ? words.front() : "solve";
    if (command != "solve") {
      refuse(of_solve, command);
    }
    if (!arguments.counts) {
      refuse(of_solutions, command);
    }
    const bool names_command = !words.empty() && words.front() == command;
    if (names_command) {
      words.erase(words.begin());
    }
    if (words.size() == 2 && std::ranges::count(words, "-") == 1) {
      throw CLI::ValidationError("the input is a file or standard input, but not both");
    }
    if (words.size() > 1) {
      throw CLI::ValidationError(
          names_command ? command + " takes one file"
                        : "'" + words.front() +
                              "' is not a command; the commands are solve, "
                              "solutions, independent, hull, explain, batch, merge and audit");
    }
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : bad_usage;
  }
  arguments.file = words.empty() ? "-" : words.front();
  arguments.options.engine = engines().at(search.engine);
  if (search.seconds) {
    arguments.options.timeout_seconds = search.seconds;
  }
  arguments.options.threads = static_cast<unsigned>(search.threads.value_or(1));
  arguments.limit = limit ? static_cast<std::size_t>(*limit) : arguments.limit;
  if (search.megabytes) {
    arguments.options.memory_megabytes = static_cast<std::size_t>(*search.megabytes);
  }
  return arguments;
}

}  // namespace wordeq::cli
