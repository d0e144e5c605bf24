// Both readers of .weq files, for words and for terms. Within their limits they take the same
// files.
#include "problem/weq.hpp"

#include <algorithm>
#include <array>

#include "check.hpp"
#include "fuzz/fuzzing.hpp"
#include "terms/problem.hpp"

namespace {

/// Empty if the file is read.
std::string solver_error(const std::string& text) try {
  wordeq::Source source("p.weq", text);
  wordeq::Store store;
  if (wordeq::terms::has_terms(source)) {
    wordeq::terms::read_problem(source);
  } else {
    wordeq::read_weq(source, store);
  }
  return "";
} catch (const wordeq::TextError& error) {
  return error.what();
}

bool names_a_limit(const std::string& error) {
  return std::ranges::any_of(
      std::array{"more than", "too large", "too deeply", "has over"},
      [&](const char* words) { return error.find(words) != std::string::npos; });
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text = files_in(data, size, 1)[0];
  const checker::Verdict verdict =
      checker::check({"p.weq", text}, {"c", "{}"}, {}, false, false, fuzzing_work);
  const std::string error = solver_error(text);
  abort_unless(error.empty() || error.starts_with("p.weq:"), error);
  if (verdict.status != checker::Status::limit_reached && !names_a_limit(error)) {
    abort_unless(error.empty() == (verdict.status != checker::Status::bad_input),
                 error + " / " + verdict.lines.at(0));
  }
  return 0;
}
