// The public interface, through its header alone.
#include <future>

#include "support/claims.hpp"
#include "wordeq/wordeq.hpp"

namespace {

namespace api = wordeq::api;

std::string checked(const api::Problem& problem, const api::Result& result) {
  const char* name = problem.format() == api::Format::weq ? "problem.weq" : "problem.smt2";
  return checker::check({name, problem.text()}, {"certificate", result.certificate}).lines.back();
}

/// Its solutions are the factors of a product of two large primes.
api::Problem endless_problem() {
  return api::Problem::from_text(
      "Xa = aX\nXbY = YXb\n|X| > 0\n|X| + 1 < |Y|\n"
      "|Y| = 27606985387162255149739023449107931668458716142620601169954803000803329");
}

}  // namespace

TEST_CASE("a built problem means what was built") {
  const api::Word x = api::Word::variable("X");
  const api::Word y = api::Word::variable("Y12");
  const api::Word odd = api::Word::letters("or \" \\u{41} # é\n");
  const api::Problem problem =
      api::build({api::Fact::equal(x, odd + ~api::Word::letters("ab").power(2) + api::Word()),
                  api::Fact::matches(y, "(/|\n|\\/b)*") || api::Fact::different(x, x),
                  api::Fact::does_not_match(y, "/.*"), api::Fact::at_most(-3, 1),
                  api::Fact::equal(api::Length(y, -2) + 2, 0)});
  const api::Result result = api::solve(problem);
  CHECK(checked(problem, result) == "verified sat");
  CHECK(result.solution.at("X").letters == U"or \" \\u{41} # é\nbaba");
  CHECK(result.solution.at("Y12").term == R"("\u{a}")");

  const api::Problem in_group =
      api::build({api::Fact::equal(x.power(-2), api::Word::letters("a"))}, {"group a b"});
  CHECK(checked(in_group, api::solve(in_group)) == "verified unsat");
}

TEST_CASE("values of every sort are given, and long ones stay compressed") {
  const api::Problem problem = api::Problem::from_text(R"(
    (declare-const |a b| String)(declare-const n Int)(declare-const p Bool)
    (assert (str.in_re |a b| (re.* (str.to_re "ab"))))
    (assert (= (str.len |a b|) (ite p 100000000000000000000 1) (- n)))(check-sat))");
  const api::Result result = api::solve(problem);
  CHECK(checked(problem, result) == "verified sat");
  REQUIRE(result.solution.size() == 3);
  CHECK(result.solution.at("a b").length == "100000000000000000000");
  CHECK(!result.solution.at("a b").letters);
  CHECK(result.solution.at("a b").term.starts_with("(let "));
  CHECK(result.solution.at("n").term == "(- 100000000000000000000)");
  CHECK(result.solution.at("p").sort == api::Value::Sort::boolean);
}

TEST_CASE("bad input to the library is an error with its cause") {
  const auto error_of = [](const auto& call) -> std::string {
    try {
      call();
    } catch (const api::Error& error) {
      return error.what();
    }
    return "none";
  };
  CHECK(error_of([] { api::Problem::from_text("X = (a"); }) == Containing{"<text>:1:"});
  CHECK(error_of([] { api::Problem::from_file("no such file"); }) == Containing{"no such file: "});
  CHECK(error_of([] { api::Problem::from_text("(assert true)"); }) == Containing{"no check-sat"});
  CHECK(error_of([] { api::Problem::from_text("(check-sat)(check-sat)"); }) ==
        Containing{"second"});
  CHECK(error_of([] { api::Word::variable("x = y"); }) == Containing{"a capital"});
  CHECK(error_of([] { api::Word::letters("a\xff"); }) == Containing{"letter 2"});
  CHECK(error_of([] { api::Fact::matches({}, "a\\"); }) == Containing{"backslash"});
  CHECK(error_of([] { api::check(endless_problem(), "", "no-such-checker"); }) ==
        Containing{"PATH"});
}

TEST_CASE("a limit or a cancellation ends the search without a certificate") {
  const api::Problem problem = endless_problem();
  const api::Result late = api::solve(problem, {.timeout_seconds = 0.01});
  CHECK(late.reason == "the time limit was reached");
  CHECK(api::solve(problem, {.memory_megabytes = 1}).reason == "the memory limit was reached");

  std::stop_source source;
  auto running =
      std::async(std::launch::async, [&] { return api::solve(problem, {}, source.get_token()); });
  CHECK(running.wait_for(std::chrono::milliseconds(20)) == std::future_status::timeout);
  source.request_stop();
  const api::Result cancelled = running.get();
  CHECK(cancelled.answer == wordeq::Answer::unknown);
  CHECK(cancelled.certificate.empty());
}

TEST_CASE("threads that solve one problem at once get the same certificate") {
  const api::Problem problem = api::Problem::from_text("XabY = YbaX\nX in /(ab)+/\nY in /(ba)+/");
  const auto certificate = [&] { return api::solve(problem).certificate; };
  auto other = std::async(std::launch::async, certificate);
  const api::Result result = api::solve(problem);
  CHECK(checked(problem, result).starts_with("verified"));
  CHECK(other.get() == result.certificate);
}
