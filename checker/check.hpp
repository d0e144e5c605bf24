// Judges a certificate against a problem.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace checker {

enum class Status { verified = 0, rejected = 1, bad_input = 2, limit_reached = 3 };

struct Verdict {
  Status status;  ///< that of the first failure, if there is one
  /// A line for each claim, or a single one if a file as a whole is at fault.
  std::vector<std::string> lines;
  std::string goals{};  ///< the text of the GoalLog, if it was wanted
};

struct File {
  std::string name;
  std::string bytes;
};

/// If `expected` is not empty, every claim must give that answer, or one that implies it.
/// "shortest" asks for a sat claim with "shorter". With `is_independent`, the problem asks one
/// question for each line that is a single equation, in which that line is negated.
/// Unless `most_work` is 0, it takes the place of the limit on work.
Verdict check(File problem, File certificate, std::string_view expected = {},
              bool wants_goals = false, bool is_independent = false, std::size_t most_work = 0);

}  // namespace checker
