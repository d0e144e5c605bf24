#include "solutions/printing.hpp"
#include "support/solving.hpp"

namespace {

wordeq::Result solution_of(const Parsed& parsed) {
  const wordeq::Stop stop;
  wordeq::Result result = wordeq::Portfolio(parsed.problem, parsed.store, {}, stop).solve();
  REQUIRE(result.answer == wordeq::Answer::sat);
  return result;
}

std::string printed(const std::string& text) {
  const Parsed parsed(text);
  wordeq::Result result = solution_of(parsed);
  return wordeq::weq_solution(parsed.problem, result.solution, result.store);
}

}  // namespace

TEST_CASE("a .weq solution is plain when short, and in powers when long") {
  CHECK(printed("Xab = abX\n|X| = 4\nY = 1") == "X = abab\nY = \"\"\n");
  CHECK(printed("Xab = abX\n|X| = 2000") == "X = (ab)^1000\n");
  CHECK(printed(R"(X = "or")") == "X = \"or\"\n");
  CHECK(printed(R"(X = "A ""\u{5c}u0041é")") == "X = \"A \"\"\\u{5c}u0041\\u{e9}\"\n");
}

TEST_CASE("a .weq solution with definitions reads back as a solution") {
  std::string text = "T1 = a\nT2 = ab\n";
  for (int i = 3; i < 40; ++i) {
    text += "T" + std::to_string(i) + " = T" + std::to_string(i - 1) + " T" +
            std::to_string(i - 2) + "\n";
  }
  const std::string solution = printed(text);
  CHECK(solution.size() < 20'000);
  const Parsed both(text + solution);
  CHECK(both.judge(solution_of(both).claim) == verified_sat);
}

TEST_CASE("a long SMT-LIB value is nested let, and reads back as the same word") {
  const Parsed parsed("X = c(ab)^1000001 \"\\u{0}\"");
  wordeq::Result result = solution_of(parsed);
  const wordeq::Word x{wordeq::Symbol::of(parsed.problem.declarations[0].unknown)};
  const std::string value =
      wordeq::smt_value(result.solution.evaluate(x, result.store), result.store);
  CHECK(value.starts_with("(let "));
  CHECK(value.size() < 2'000);
  CHECK(judge_sat("(declare-const X String)(assert (= X " + value + "))(check-sat)",
                  "'X':['c',{'power':0},{'letter':0}]",
                  "{'base':['ab'],'exponent':1000001}") == verified_sat);
}

TEST_CASE("a model quotes names and negates numbers as SMT-LIB does") {
  const Parsed parsed(
      "(declare-const |a b| String)(declare-const |let| Int)(assert (= |let| (- 3)))(check-sat)");
  wordeq::Result result = solution_of(parsed);
  CHECK(wordeq::smt_model(parsed.problem, result.solution, result.store) ==
        "(\n  (define-fun |a b| () String \"\")\n  (define-fun |let| () Int (- 3))\n)\n");
}
