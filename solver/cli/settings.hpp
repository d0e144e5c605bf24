// The values of the options that a script or a flag of another solver can set.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "cli/output.hpp"

namespace wordeq::cli {

class Settings {
 public:
  /// The name is that of an SmtOption, and the value one that it supports.
  void set(const std::string& name, const std::string& value) { values_[name] = value; }
  /// Takes any spelling of the name. Nothing for an option that is unknown or has no value.
  std::optional<std::string> get(const std::string& name) const;

  bool prints_success() const { return get("print-success") == "true"; }
  bool dumps_models() const { return get("dump-models") == "true"; }
  /// The time that one query may take.
  std::optional<double> query_seconds() const;
  Channels channels() const;

 private:
  std::map<std::string, std::string> values_;
};

}  // namespace wordeq::cli
