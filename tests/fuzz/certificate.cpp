// A problem and a certificate, through the whole checker. Writing the goals changes no verdict.
#include "check.hpp"
#include "fuzz/fuzzing.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::vector<std::string> files = files_in(data, size, 2);
  const auto checked = [&](bool wants_goals) {
    return checker::check({"p", files[0]}, {"c", files[1]}, {}, wants_goals, false, fuzzing_work);
  };
  const checker::Verdict verdict = checked(false);
  abort_unless(!verdict.lines.empty(), "there is no line");
  for (const std::string& line : verdict.lines) {
    abort_unless(line.find('\n') == std::string::npos, line);
    abort_unless(verdict.status != checker::Status::verified || line.starts_with("verified "),
                 line);
  }
  if (size % 4 == 0) {
    const checker::Verdict logged = checked(true);
    abort_unless(logged.status == checker::Status::bad_input || logged.lines == verdict.lines,
                 logged.lines.at(0));
  }
  return 0;
}
