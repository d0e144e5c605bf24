#include "cli/settings.hpp"

#include "problem/smtlib_options.hpp"

namespace wordeq::cli {

std::optional<std::string> Settings::get(const std::string& name) const {
  const std::optional<SmtOption> option = find_option(name);
  if (!option) {
    return std::nullopt;
  }
  const auto entry = values_.find(option->name);
  const std::string value(entry != values_.end() ? entry->second : option->initial);
  return value.empty() ? std::nullopt : std::optional(value);
}

std::optional<double> Settings::query_seconds() const {
  const double milliseconds = decimal_value(get("timeout").value_or("")).value_or(0);
  return milliseconds > 0 ? std::optional(milliseconds / 1000) : std::nullopt;
}

Channels Settings::channels() const {
  const auto descriptor = [&](const std::string& name) {
    return get(name) == "\"stdout\"" ? STDOUT_FILENO : STDERR_FILENO;
  };
  return {descriptor("regular-output-channel"), descriptor("diagnostic-output-channel")};
}

}  // namespace wordeq::cli
