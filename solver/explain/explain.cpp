#include "explain/explain.hpp"

#include "base/process.hpp"
#include "explain/claims.hpp"
#include "explain/renderers.hpp"

namespace wordeq::explain {
namespace {

std::string as_operand(const std::string& path) {
  return path.starts_with('-') ? "./" + path : path;
}

/// The checker rejects a claim of `unknown`. That is no fault if it verifies all others, and there
/// are some.
void require_accepted(const Transcript& transcript) {
  const std::vector<std::string>& verdicts = transcript.verdicts;
  const auto is_verified = [](const std::string& line) { return line.starts_with("verified "); };
  const bool has_proof = std::ranges::any_of(verdicts, is_verified);
  for (std::size_t i = 0; i < verdicts.size(); ++i) {
    if (!is_verified(verdicts[i]) && !(has_proof && transcript.is_open(i))) {
      throw Rejected(visible(verdicts[i]));
    }
  }
}

}  // namespace

std::string explanation(const std::string& problem, const std::string& certificate, Format format,
                        const Stop& stop) {
  Ending ending =
      run_process({{own_checker(), as_operand(problem), as_operand(certificate), "--goals"}}, stop);
  if (!ending.exit_code) {
    throw Rejected("wordeq: the checker was ended by signal " + std::to_string(ending.signal));
  }
  if (*ending.exit_code == 2) {
    throw InputError(visible(joined(lines_of(ending.errors), " ")));
  }
  const Transcript transcript(std::move(ending.output));
  require_accepted(transcript);
  if (*ending.exit_code != 0 && transcript.verdicts.empty()) {
    throw Rejected("wordeq: the checker gave no verdict");
  }
  const Outline outline = outline_of(transcript, visible(problem), stop);
  return format == Format::text  ? as_text(outline)
         : format == Format::dot ? as_dot(outline)
                                 : as_html(outline);
}

}  // namespace wordeq::explain
