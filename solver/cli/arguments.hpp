// The command line of wordeq (docs/command-line.md).
#pragma once

#include <string>
#include <variant>

#include "wordeq/options.hpp"

namespace wordeq::cli {

struct Arguments {
  std::string file = "-";
  std::optional<std::string> certificate;
  bool checks = false;
  bool prints_statistics = false;
  Options options;

  bool wants_shortest = false;
  /// The command is `solutions`, which the rest is for.
  bool counts = false;
  std::size_t limit = 10;
  bool lists_families = false;
  std::optional<std::string> graph;
};

/// The arguments, or an exit code if there is nothing more to do: help was printed, or a complaint.
std::variant<Arguments, int> parse_arguments(int argc, const char* const* argv);

}  // namespace wordeq::cli
