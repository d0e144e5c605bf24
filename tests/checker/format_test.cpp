#include "support/claims.hpp"

namespace {

using checker::Status;

checker::Verdict verdict_on(const std::string& certificate, const std::string& problem = "a = b",
                            const std::string& expected = "") {
  return checker::check({"problem", problem}, {"cert.json", with_double_quotes(certificate)},
                        expected);
}

std::string with_claims(const std::string& claims) {
  return "{'format':'wordeq-certificate','version':1,'claims':[" + claims + "]}";
}

const std::string clash_claim = "{'answer':'unsat','nodes':[{" + front_clash + "}]}";

}  // namespace

TEST_CASE("every proper prefix of a certificate is rejected, with its place") {
  const std::string whole = with_claims(clash_claim);
  REQUIRE(verdict_on(whole).status == Status::verified);
  for (std::size_t size = 0; size < whole.size(); ++size) {
    const checker::Verdict verdict = verdict_on(whole.substr(0, size));
    CHECK(verdict.status == Status::rejected);
    CHECK(verdict.lines.at(0) ==
          "rejected: cert.json:1:" + std::to_string(size + 1) + ": the certificate ends too early");
  }
}

TEST_CASE("a foreign file is rejected") {
  CHECK(verdict_on("sat").lines.at(0) == "rejected: cert.json:1:1: the certificate is not JSON");
  CHECK(verdict_on(with_claims(clash_claim) + "{}").lines.at(0) == Containing{"not JSON"});
  CHECK(verdict_on(with_claims(clash_claim) + '\0' + "more").lines.at(0) == Containing{"not JSON"});
  for (const char* text : {"[]", "7", "{}", "{'format':1}", "{'format':'alethe'}"}) {
    CHECK(verdict_on(text).lines.at(0) ==
          "rejected: certificate: this is not a wordeq certificate");
  }
  CHECK(verdict_on("{'format':'wordeq-certificate','version':2}").lines.at(0) ==
        Containing{"version 1 only"});
  CHECK(verdict_on(with_claims(clash_claim), "a = a").status == Status::rejected);
}

TEST_CASE("the order of keys does not matter, and a key may not repeat") {
  CHECK(verdict_on("{'claims':[" + clash_claim + "],'version':1,'format':'wordeq-certificate'}")
            .status == Status::verified);
  CHECK(judge("a = b", "{'answer':'sat','answer':'unsat'}") == Containing{"the key occurs twice"});
  CHECK(judge("a = b", "{'answer':'unsat'}") == "rejected: claims[0]: \"nodes\" is missing");
}

TEST_CASE("each question gets a line, and one failure fails the whole") {
  const std::string script = R"((assert (= "a" "b"))(check-sat)(check-sat))";
  const checker::Verdict verdict =
      verdict_on(with_claims("{'answer':'unknown'}," + clash_claim), script);
  CHECK(verdict.status == Status::rejected);
  CHECK(verdict.lines ==
        std::vector<std::string>{
            "rejected: claims[0].answer: the answer is not sat or unsat, and counts no solutions",
            "verified unsat"});
  CHECK(judge(script, clash_claim) == Containing{"there are 1 claims, but the problem asks 2"});
}

TEST_CASE("an expected answer is enforced") {
  CHECK(verdict_on(with_claims(clash_claim), "a = b", "unsat").status == Status::verified);
  CHECK(verdict_on(with_claims(clash_claim), "a = b", "sat").status == Status::rejected);
}

TEST_CASE("a certificate cannot print a line of its own") {
  CHECK(judge_sat("X = X", R"('\nverified sat':[])").find('\n') == std::string::npos);
}

TEST_CASE("malformed variables and terms are rejected") {
  for (const char* name : {"", "X", "Y0", "X-1", "X0*", "X0**X0", "X12345678901"}) {
    CHECK(judge_unsat("a = b", "{'rule':'split','term':{'" + std::string(name) + "':1}}") ==
          Containing{"expected a variable"});
  }
  for (const char* number : {"1.5", "'1e3'", "''", "'-'", "null", "true", "[]"}) {
    CHECK(judge_unsat("a = b", "{'rule':'split','term':" + std::string(number) + "}") ==
          Containing{"expected an integer"});
  }
}

TEST_CASE("a small certificate meets a limit instead of running on") {
  CHECK(verdict_on(std::string(100000, '[')).status == Status::limit_reached);

  std::string doubling = "X0 = X1 X1\n";
  std::string steps;
  for (int i = 1; i < 60; ++i) {
    const std::string next = "X" + std::to_string(i + 1);
    doubling.append("X" + std::to_string(i)).append(" = ").append(next).append(next).append("\n");
    steps += i == 1 ? "" : ",";
    steps += "{'rule':'define','equation':1,'side':0}";
  }
  CHECK(judge_steps(doubling, steps, front_clash) == Containing{"limit reached"});
}

TEST_CASE("a limit in one claim leaves no trace in the next") {
  std::string exponent = "{'k0";
  for (int i = 1; i < 64; ++i) {
    exponent += "*k0";
  }
  exponent += "':1}";
  // The first power is too large to build. If its place were kept, b^1 would take it.
  const std::string too_large = "{'base':[{'variable':'X0'}],'exponent':" + exponent + "}";
  const std::string first = "{'answer':'unsat','powers':[" + too_large + "],'nodes':[]}";
  const std::string second = "{'answer':'sat','powers':[{'base':['b'],'exponent':1}," + too_large +
                             "],'values':{'X':[{'power':1}]}}";
  CHECK(judge(R"((declare-const X String)(assert (= X "b"))(check-sat)(check-sat))",
              first + "," + second) == Containing{"limit reached"});
}

TEST_CASE("only a string is text, and a monomial is given once") {
  CHECK(judge_sat("X = true", "'X':[true]") == Containing{"expected a string"});
  CHECK(judge_sat("X = X", "'X':[1.5]") == Containing{"expected a string"});
  CHECK(judge_sat("X = X", "'X':[{'letter':97,'power':0}]") == Containing{"expected one key"});
  for (const char* term : {"{'1':2,'1':-1}", "{'n0*n1':1,'n1*n0':1}", "{'X7':1,'X007':1}"}) {
    CHECK(judge_unsat("a = b", "{'rule':'split','term':" + std::string(term) + "}") ==
          Containing{"occurs twice"});
  }
  CHECK(judge_unsat("a = b", "{'rule':'link','to':0,'cases':[1]}") ==
        Containing{"a link has no cases"});
}

TEST_CASE("arithmetic in the problem is charged like all other work") {
  std::string squares = "(define-fun x0 () Int 3)";
  for (int i = 1; i < 40; ++i) {
    const std::string previous = " x" + std::to_string(i - 1);
    squares.append("(define-fun x" + std::to_string(i))
        .append(" () Int (*")
        .append(previous)
        .append(previous)
        .append("))");
  }
  CHECK(judge(squares + "(check-sat)", "") == Containing{"limit reached"});
}

TEST_CASE("a value of the wrong kind is rejected, even if it holds the right things") {
  const auto with_define = [](const std::string& arguments) {
    return judge_steps("X = a\nX = b", "{'rule':'define'," + arguments + "}", front_clash);
  };
  CHECK(with_define("'equation':0,'side':0,'nonempty':false") == verified_unsat);
  for (const std::string truth : {"'false'", "0.5", "0", "null"}) {
    CHECK(with_define("'equation':0,'side':0,'nonempty':" + truth) == Containing{"true or false"});
  }
  for (const std::string index : {"null", "[]", "'0'", "false", "-1", "0.5"}) {
    CHECK(with_define("'equation':0,'side':" + index) == Containing{"side: expected a number"});
  }
  CHECK(judge("a = b", "['answer','unsat']") == "rejected: claims[0]: expected an object");
  CHECK(judge("X = 1", "{'answer':'sat','values':['X',[]]}") ==
        Containing{"values: expected an object"});
  const std::string number = "(declare-const k Int)(check-sat)";
  CHECK(judge(number, "{'answer':'sat','values':{'k':[1]}}") ==
        "rejected: claims[0].values.k: expected an integer");
}

TEST_CASE("a letter is printable text, or an object with one key") {
  const auto counting = [](const std::string& letters) {
    return judge_steps("a = b", "{'rule':'letters','equations':[0],'letters':[" + letters + "]}",
                       front_clash);
  };
  CHECK(counting("'~',{'letter':127}") == verified_unsat);
  CHECK(counting("'\\u007f'") == Containing{"printable ASCII"});
  CHECK(counting("{'letter':97,'power':0}") == Containing{"expected one key"});
}
