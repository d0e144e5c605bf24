// Both readers of SMT-LIB. The solver's goes on after an error, as it does in a session. A script
// that it takes must be one that the checker reads, with as many questions.
#include "problem/smtlib.hpp"

#include "check.hpp"
#include "fuzz/fuzzing.hpp"

namespace {

/// None if the script has an error.
std::size_t questions_in(const std::string& text) {
  wordeq::Source source("p.smt2", text);
  wordeq::Store store;
  wordeq::Script script(source, store);
  std::size_t questions = 0;
  for (bool has_error = false;;) {
    try {
      const std::optional<wordeq::Command> command = script.next();
      if (!command) {
        return has_error ? 0 : questions;
      }
      questions += std::holds_alternative<wordeq::command::CheckSat>(*command) ? 1 : 0;
    } catch (const wordeq::TextError& error) {
      abort_unless(std::string(error.what()).starts_with("p.smt2:"), error.what());
      has_error = true;
      script.skip_failed();
    }
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text = files_in(data, size, 1)[0];
  const std::string no_claims = R"({"format":"wordeq-certificate","version":1,"claims":[]})";
  const checker::Verdict verdict =
      checker::check({"p.smt2", text}, {"c", no_claims}, {}, false, false, fuzzing_work);
  // Comparing two expressions can be a hard problem, which only the solver's --timeout ends.
  const std::size_t questions =
      verdict.status == checker::Status::limit_reached ? 0 : questions_in(text);
  abort_unless(questions == 0 || verdict.lines.at(0).ends_with("asks " + std::to_string(questions) +
                                                               " questions"),
               verdict.lines.at(0));
  return 0;
}
