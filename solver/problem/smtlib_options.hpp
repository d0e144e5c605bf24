// The options of SMT-LIB, and those of z3 and cvc5 that scripts and drivers commonly set.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace wordeq {

struct SmtOption {
  enum class Kind : std::uint8_t {
    truth,
    milliseconds,
    channel,
    fixed,        ///< would change what a script means, so only the initial value is supported
    idle_switch,  ///< has no effect; as a flag it stands alone
    idle_value,   ///< has no effect; as a flag it takes a value
  };

  /// What the value should have been, or null if it is well-formed.
  const char* wanted_instead_of(std::string_view value) const;
  bool supports(std::string_view value) const;

  std::string name;  ///< one for all spellings, and without the colon
  Kind kind;
  std::string_view initial;  ///< empty if it has no value until it is set
  bool has_flag;             ///< it can be set by --name, as in cvc5
};

/// Capitals and underscores count as small letters and hyphens.
std::optional<SmtOption> find_option(std::string_view name);

/// The value of digits, with or without a fraction.
std::optional<double> decimal_value(std::string_view text);

}  // namespace wordeq
