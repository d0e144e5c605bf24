// What the flags of all commands have in common.
#pragma once

#include <CLI/CLI.hpp>
#include <map>

#include "wordeq/options.hpp"

namespace wordeq::cli {

inline constexpr int bad_usage = 2;

const std::map<std::string, EngineChoice>& engines();

/// Accepts a decimal number above 0, or from 0 on, and up to `most`.
CLI::Validator number_up_to(long most, bool is_whole, bool may_be_zero = false);

/// The flags that limit and steer one search. Whole numbers are read as decimals, since CLI11 would
/// take 010 for eight.
struct SearchFlags {
  void add_to(CLI::App& app, const std::string& timeout_help, const std::string& memory_help);

  std::optional<double> seconds;
  std::optional<double> megabytes;
  std::optional<double> threads;
  std::string engine = "auto";
};

}  // namespace wordeq::cli
