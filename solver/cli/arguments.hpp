// The command line of wordeq (docs/command-line.md).
#pragma once

#include <string>
#include <variant>

#include "cli/settings.hpp"
#include "wordeq/options.hpp"

namespace wordeq::cli {

struct Arguments {
  std::string file = "-";
  std::optional<std::string> certificate;
  bool checks = false;
  bool prints_statistics = false;
  Options options;
  /// The input is SMT-LIB, whatever it looks like.
  bool is_script = false;
  /// What a script starts with.
  Settings settings;

  bool wants_shortest = false;
  /// The command is `independent`.
  bool tests_independence = false;
  /// The command is `solutions`, which the rest is for.
  bool counts = false;
  std::size_t limit = 10;
  bool lists_families = false;
  std::optional<std::string> graph;
};

/// The arguments, or an exit code if there is nothing more to do: help was printed, or a complaint.
/// Throws an InputError for a bad value of another solver's flag.
std::variant<Arguments, int> parse_arguments(int argc, const char* const* argv);

}  // namespace wordeq::cli
