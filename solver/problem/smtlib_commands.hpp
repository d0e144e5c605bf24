// What is left for the caller to do about a command of an SMT-LIB script.
#pragma once

#include <memory>

#include "problem/smtlib_operators.hpp"

namespace wordeq {
namespace command {

/// How many levels are pushed, and how many numbers of variables are taken.
struct Standing {
  std::size_t levels = 0;
  std::size_t words = 0;
  std::size_t integers = 0;
};

/// Nothing to print but `success`.
struct Done {
  bool changes_assertions = false;
  Standing after{};  ///< if it does
};
/// For reset and reset-assertions.
struct Reset {
  bool resets_options = false;
  Standing after;
};
/// Also for check-sat-assuming.
struct CheckSat {
  Problem problem;
  /// The error of a failed command, because of which the problem may not be the one that was meant.
  std::optional<std::string> flaw{};
  /// The assumptions have helpers, so later variables have other numbers than without this command.
  bool takes_numbers = false;
};
struct GetModel {};
/// Also for get-assignment.
struct GetValue {
  struct Request {
    std::string text;
    Value term;
  };
  std::vector<Request> requests;
  /// The variables that the terms use beyond the declared ones, each after those that it needs.
  std::vector<Helper> helpers;
  /// Each FormulaId above is the index of one of this formula's assertions.
  Formula formula;
};
/// For get-unsat-core and get-unsat-assumptions.
struct GetCore {
  struct Premise {
    std::string text;
    std::size_t index;  ///< among the context's assertions
  };
  /// A copy with the assumptions of the latest question. It may be changed while the Script exists.
  std::shared_ptr<Context> context;
  std::vector<Premise> named;
  std::vector<Premise> assumed;
  bool lists_named = false;
};
struct GetAssertions {
  std::vector<std::string> terms;
};
struct GetInfo {
  std::string keyword;
  std::size_t levels = 0;  ///< pushed and not popped
};
struct Echo {
  Word text;
  std::string literal;  ///< as it was written
};
struct PrintSuccess {
  bool is_on;
};
/// Any other option that `find_option` knows, with a value that it supports.
struct SetOption {
  std::string name;
  std::string value;
};
struct GetOption {
  std::string name;
};
/// The response is `unsupported`.
struct Unsupported {
  /// For set-option, a message with the place.
  std::optional<std::string> notice;
};

}  // namespace command

using Command = std::variant<command::Done, command::Reset, command::CheckSat, command::GetModel,
                             command::GetValue, command::GetCore, command::GetAssertions,
                             command::GetInfo, command::Echo, command::PrintSuccess,
                             command::SetOption, command::GetOption, command::Unsupported>;

}  // namespace wordeq
