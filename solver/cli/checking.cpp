#include "cli/checking.hpp"

#include "base/process.hpp"

namespace wordeq::cli {

CheckReport run_checker(std::string_view problem, bool is_weq, std::string_view certificate,
                        const Stop& stop) {
  const Ending ending = run_on_texts({own_checker()}, problem, is_weq, certificate, stop);
  const std::vector<std::string> lines = lines_of(ending.output + ending.errors);
  const std::string last = lines.empty() ? "" : lines.back();
  return {ending.exit_code && *ending.exit_code <= 1 && last.starts_with("verified "), last};
}

}  // namespace wordeq::cli
