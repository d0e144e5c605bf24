#include "support/solving.hpp"

namespace {

const std::string greedy = "nielsen/greedy";

/// Kościelski and Pacholski's equation. In its only solution, Xi is a^(base^(i-1)).
std::string tower(int height, int base) {
  const auto x = [](int i) { return " X" + std::to_string(i); };
  std::string left = x(height) + " a" + x(height);
  std::string right = "a" + x(height);
  for (int i = height - 1; i >= 1; --i) {
    left += " b" + x(i);
    right += x(i) + "^" + std::to_string(base) + " b";
  }
  return left + " = " + right + " a";
}

wordeq::Result solved(const Parsed& parsed, const wordeq::Options& options = {}) {
  const wordeq::Stop stop;
  return wordeq::Portfolio(parsed.problem, parsed.store, options, stop).solve();
}

}  // namespace

TEST_CASE("a solution of 5^59 letters is found and checked") {
  const Parsed parsed(tower(60, 5));
  const wordeq::Result result = solved(parsed);
  CHECK(parsed.judge(result.claim) == verified_sat);
  const wordeq::Term length = parsed.problem.declarations.front().unknown;
  CHECK(result.solution.evaluate(length, result.store).to_string() ==
        "173472347597680709441192448139190673828125");
  CHECK(result.claim.size() < 10'000);
}

TEST_CASE("a variable that other bounds make empty is erased") {
  CHECK(verdict_of(greedy, "XY != YX\n|X| + |Y| <= 1") == verified_unsat);
  CHECK(verdict_of(greedy, "XYZ != ZYX\n|X| + |Y| + 2|Z| <= 2\n|Z| > 0") == verified_unsat);
}

TEST_CASE("powers decide lengths of any size") {
  const std::string conjugate = "cabX = Xbca\n|X| = 3" + std::string(40, '0');
  CHECK(verdict_of(greedy, conjugate + "2") == verified_sat);
  CHECK(verdict_of(greedy, conjugate + "1") == verified_unsat);
  CHECK(verdict_of(greedy, "X^2 = (ab)^1000000000000") == verified_sat);
  CHECK(verdict_of(greedy, "a(ba)^1000000000000 = (ab)^1000000000000 b") == verified_unsat);
}

TEST_CASE("nested powers with unknown exponents are solved") {
  const std::string nested = "Xa = aX\nXbY = YXb\n|X| > 100\n";
  CHECK(verdict_of(greedy, nested + "|Y| > 1000000") == verified_sat);
  CHECK(verdict_of(greedy, nested + "|Y| = 103 \n|X| < 102") == verified_unsat);
  CHECK(verdict_of(greedy, nested + "|Y| = 10403") == verified_sat);
}

TEST_CASE("definitions that double stay small") {
  std::string text = "X0 = ab\nY0 = ab\n";
  for (int i = 1; i <= 80; ++i) {
    for (const char* name : {"X", "Y"}) {
      const std::string previous = name + std::to_string(i - 1);
      text.append(name + std::to_string(i))
          .append(" = ")
          .append(previous)
          .append("c")
          .append(previous)
          .append("\n");
    }
  }
  CHECK(verdict_of(greedy, text + "X80 = Y80") == verified_sat);
  CHECK(verdict_of(greedy, text + "X80 = Y79 d Z") == verified_unsat);
}

TEST_CASE("a comparison of powers keeps what only the equation's length said") {
  // The exponents on the two sides are equal by length alone, and then the equation is gone.
  for (const auto& entry : verdicts_of_all(Parsed("XXYaXXYbZZbU = aaXYVVVVbWWbaa"), 2'000'000)) {
    CAPTURE(entry.first);
    CHECK((entry.second == verified_sat || entry.second == "open"));
  }
}

TEST_CASE("counts refute what cases alone do not") {
  const auto rules_for = [](const std::string& text) {
    const Parsed parsed(text);
    const std::string claim = solved(parsed).claim;
    return parsed.judge(claim) + claim;
  };
  const std::string letters = rules_for("XXaY = YbXX");
  CHECK(letters.starts_with(verified_unsat));
  CHECK(letters == Containing{R"("rule":"letters")"});
  const std::string pattern = rules_for("XXabcYY = YYbacXX");
  CHECK(pattern.starts_with(verified_unsat));
  CHECK(pattern == Containing{R"("rule":"pattern")"});
}

TEST_CASE("integer variables take part") {
  const std::string script =
      "(declare-const X String)(declare-const k Int)(declare-const m Int)"
      "(assert (= (str.++ X \"ab\") (str.++ \"ba\" X)))(assert (< m (- 5)))(assert (> (str.len X) "
      "4))";
  const std::string odd = script + "(assert (= (str.len X) (+ (* 2 k) (* 4 m) 1)))(check-sat)";
  const std::string even = script + "(assert (= (str.len X) (* 2 k)))(check-sat)";
  for (const char* engine :
       {"nielsen/greedy", "nielsen/plain", "bounded/lengths", "bounded/clauses"}) {
    CAPTURE(engine);
    CHECK(verdict_of(engine, odd) == verified_sat);
  }
  CHECK(verdict_of(greedy, even) == verified_unsat);
  CHECK(verdict_of("nielsen/plain", even) == verified_unsat);  // The parity is an invariant.
}

TEST_CASE("a bounded engine never takes its bound for a refutation") {
  const std::string short_unsat = "XabY = YbaX\n|X| = 2\n|Y| = 6";
  CHECK(verdict_of(greedy, short_unsat) == verified_unsat);
  CHECK(verdict_of("bounded/lengths", short_unsat) == "gave up: there is no short solution");
  CHECK(verdict_of("bounded/clauses", short_unsat) == "gave up: there is no short solution");
  CHECK(verdict_of("bounded/lengths", "Xa = aX\n|X| > 10000000") == Containing{"too long"});
}

TEST_CASE("one thread repeats itself exactly, and several threads agree with it") {
  for (const char* text :
       {"XabYbaZ = ZbaXabY\n|X| > 20", "aXYbYX = YXabXY", "XaYbZZ = ZbYZaX\n|Z| = 3"}) {
    const Parsed parsed(text);
    const wordeq::Result first = solved(parsed);
    CHECK(parsed.judge(first.claim).starts_with("verified"));
    CHECK(solved(parsed).claim == first.claim);
    wordeq::Options options;
    options.threads = 3;
    CHECK(parsed.judge(solved(parsed, options).claim) == parsed.judge(first.claim));
  }
}

TEST_CASE("a stopped portfolio answers unknown, with the reason") {
  const Parsed parsed("Xa = aX");
  wordeq::Stop stop;
  stop.request(wordeq::StopReason::memory);
  const wordeq::Result result = wordeq::Portfolio(parsed.problem, parsed.store, {}, stop).solve();
  CHECK(result.answer == wordeq::Answer::unknown);
  CHECK(result.reason == "the memory limit was reached");
}

TEST_CASE("independent parts are solved apart") {
  std::string text;
  for (int i = 0; i < 200; ++i) {
    const std::string x = "X" + std::to_string(i);
    const std::string y = "Y" + std::to_string(i);
    text.append(x).append("(ab)^50").append(y).append(" = ").append(y).append("(ba)^50").append(x);
    text.append("\n|").append(x).append("| > ").append(std::to_string(i)).append("\n");
  }
  const Parsed solvable(text);
  CHECK(solvable.judge(solved(solvable).claim) == verified_sat);
  const Parsed unsolvable("|Z| > 3\n" + text + "XbXaYb = abYXbX\n" + "Za = aZ");
  CHECK(unsolvable.judge(solved(unsolvable).claim) == verified_unsat);
  const Parsed nothing("(declare-const X String)(check-sat)");
  CHECK(nothing.judge(solved(nothing).claim) == verified_sat);
}

TEST_CASE("a portfolio that goes on keeps the solutions of the parts that are done") {
  const Parsed parsed("Zab = abZ\n|Z| = 4\nXabY = YbaX\n|X| > |Y| + 20\n|Y| > 5");
  const wordeq::Stop stop;
  const wordeq::Options options;
  wordeq::Portfolio portfolio(parsed.problem, parsed.store, options, stop);
  wordeq::Result result;
  int calls = 0;
  for (std::uint64_t work = 1; result.answer == wordeq::Answer::unknown; work *= 2, ++calls) {
    result = portfolio.solve(work);
  }
  CHECK(calls > 1);
  CHECK(parsed.judge(result.claim) == verified_sat);
}
