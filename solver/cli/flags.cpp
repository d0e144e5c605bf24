#include "cli/flags.hpp"

namespace wordeq::cli {

const std::map<std::string, EngineChoice>& engines() {
  static const std::map<std::string, EngineChoice> by_name{
      {"auto", EngineChoice::automatic},
      {"nielsen", EngineChoice::nielsen},
      {"bounded", EngineChoice::bounded},
      {"recompression", EngineChoice::recompression},
      {"one-variable", EngineChoice::one_variable},
      {"makanin", EngineChoice::makanin}};
  return by_name;
}

CLI::Validator number_up_to(long most, bool is_whole, bool may_be_zero) {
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

void SearchFlags::add_to(CLI::App& app, const std::string& timeout_help,
                         const std::string& memory_help) {
  app.add_option("--timeout", seconds, timeout_help)
      ->type_name("SECONDS")
      ->check(number_up_to(1'000'000'000, false));
  app.add_option("--memory", megabytes, memory_help)
      ->type_name("MB")
      ->check(number_up_to(1'000'000'000, true));
  app.add_option("--threads", threads, "Run this many engines at once (default: 1)")
      ->type_name("N")
      ->check(number_up_to(1024, true));
  app.add_option("--engine", engine, "The engines to use (default: auto)")
      ->type_name("NAME")
      ->check(CLI::IsMember(engines()));
}

}  // namespace wordeq::cli
