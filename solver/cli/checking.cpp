#include "cli/checking.hpp"

#include "base/files.hpp"
#include "base/process.hpp"

namespace wordeq::cli {

CheckReport run_checker(std::string_view problem, bool is_weq, std::string_view certificate,
                        const Stop& stop) {
  const Scratch scratch(problem.size() + certificate.size());
  const Ending ending =
      run_process({{own_checker(), scratch.add(is_weq ? "problem.weq" : "problem.smt2", problem),
                    scratch.add("certificate.json", certificate)}},
                  stop);
  const std::vector<std::string> lines = lines_of(ending.output + ending.errors);
  const std::string last = lines.empty() ? "" : lines.back();
  return {ending.exit_code && *ending.exit_code <= 1 && last.starts_with("verified "), last};
}

}  // namespace wordeq::cli
