#include "arithmetic/integer_system.hpp"
#include "engines/large/thinning.hpp"
#include "support/solving.hpp"

namespace {

/// The pattern for each i below `count`, with i for every # and i + 1 for every +#.
std::string for_each_number(int count, const std::string& pattern) {
  std::string text;
  for (int i = 0; i < count; ++i) {
    for (std::size_t at = 0; at < pattern.size(); ++at) {
      const bool is_next = pattern.compare(at, 2, "+#") == 0;
      at += is_next ? 1 : 0;
      text += pattern[at] == '#' ? std::to_string(is_next ? i + 1 : i) : pattern.substr(at, 1);
    }
    text += "\n";
  }
  return text;
}

std::string script_of_many(int count, const std::string& assertion, const std::string& last) {
  return for_each_number(count + 1, "(declare-const x# String)(declare-const p# Bool)") +
         for_each_number(count, "(assert " + assertion + ")") + "(assert " + last + ")(check-sat)";
}

/// Far too little for a pass over the goal at each of these steps.
constexpr int many = 3000;
constexpr std::uint64_t linear_work = 60'000'000;

}  // namespace

TEST_CASE("elimination agrees with the simplex method, and its solutions fit") {
  using namespace wordeq;
  Random random(setting("WORDEQ_SEED", 0));
  const Stop stop;
  Budget budget(stop);
  std::array<int, 2> counts{};
  for (int round = 0; round < 3000; ++round) {
    std::vector<Constraint> constraints(random.between(1, 8));
    IntegerSystem plain(budget, 200, false);
    IntegerSystem thinned(budget, 200, false);
    for (Constraint& constraint : constraints) {
      constraint = {random.between(-6, 6), random.between(0, 3) == 0};
      for (int size = random.between(1, 3); size > 0; --size) {
        const auto kind =
            random.between(0, 2) == 0 ? Unknown::Kind::integer : Unknown::Kind::length;
        constraint.term.add(random.between(-2, 2), Unknown(kind, random.between(0, 2)));
      }
      plain.add(constraint);
      thinned.add(constraint);
    }
    thinned.thin_out();
    if (plain.feasibility() == Feasibility::undecided ||
        thinned.feasibility() == Feasibility::undecided) {
      continue;
    }
    REQUIRE(plain.feasibility() == thinned.feasibility());
    const bool is_feasible = thinned.feasibility() == Feasibility::feasible;
    ++counts.at(is_feasible ? 1 : 0);
    Store store;
    REQUIRE((!is_feasible || Solution(thinned.solution(), store).satisfies(constraints, store)));
  }
  CHECK(std::ranges::min(counts) > 500);
}

TEST_CASE("thinning never changes an answer, and the checker follows it") {
  Random random(setting("WORDEQ_SEED", 0));
  const auto pick = [&](const std::string& symbols, int most) {
    std::string word = "1";
    for (int size = random.between(0, most); size > 0; --size) {
      word.insert(0, {symbols[random.place_in(symbols.size())], ' '});
    }
    return word;
  };
  const auto variable = [&] { return random.text("UVWXY", 1); };
  const std::string padding = for_each_number(130, "|Z| >= 0");
  std::map<std::string, int> counts;
  for (int round = 0; round < setting("WORDEQ_ROUNDS", 400); ++round) {
    std::string problem;
    for (int lines = random.between(2, 5); lines > 0; --lines) {
      const std::array choices{
          variable() + " = " + pick("abUVWXY", 3), pick("abUVWXY", 2) + " = " + variable(),
          pick("abXY", 3) + " != " + variable(),
          "|" + variable() + "| < 2|" + variable() + "| - |" + variable() + "|",
          "2|" + variable() + "| = |" + variable() + "| + 3"};
      problem += choices.at(random.place_in(choices.size())) + "\n";
    }
    INFO(problem);
    const std::string plain = decision_on(problem, 2'000'000);
    REQUIRE(wordeq::needs_thinning(Parsed(problem + padding).problem.goal));
    if (plain.starts_with("verified")) {
      REQUIRE(decision_on(problem + padding) == plain);
      ++counts[plain];
    }
  }
  CHECK(std::min(counts["verified sat"], counts["verified unsat"]) > 40);
}

TEST_CASE("thousands of connected atoms take little work") {
  const auto verdict = [](const std::string& line, const std::string& last) {
    const Parsed parsed(for_each_number(many, line) + last);
    const wordeq::Stop stop;
    const wordeq::Options options;
    wordeq::Portfolio portfolio(parsed.problem, parsed.store, options, stop);
    const std::string claim = portfolio.solve(linear_work).claim;
    CHECK(portfolio.work_done() < linear_work);
    return parsed.judge(claim);
  };
  CHECK(verdict("X# = X+#", "X7 in /b+/") == "verified sat");
  CHECK(verdict("X# = X+#", "X0 = a\nX3000 != a") == "verified unsat");
  CHECK(verdict("X+# = X# b", "X0 = c\nX3000 in /cb*/") == "verified sat");
  CHECK(verdict("X+# = X# a", "b X3000 = X3000 c") == "verified unsat");
  CHECK(verdict("X+# = X# Y#\nY# in /b+/", "") == "verified sat");
  CHECK(verdict("|X#| < |X+#|", "|X3000| <= 3000") == "verified sat");
  CHECK(verdict("|X#| < |X+#|", "|X3000| < 3000") == "verified unsat");
  CHECK(verdict("|X#| <= |X+#|", "|X3000| < |X0|") == "verified unsat");
  CHECK(verdict("X != \"#\"", "X in /[0-9]x/") == "verified sat");
  CHECK(verdict("X ab \"#\" Y = ba X \"#\" Y", "X in /a.*/") == "verified unsat");
}

TEST_CASE("independent components of a formula are decided one by one") {
  const std::string choice = R"((or (= (str.++ x# "a") (str.++ "b" x#)) (and p# (= x# "c#"))))";
  const std::string call = R"((= (str.at (ite p# x# "") 2) "a"))";
  for (const std::string& each : {choice, call}) {
    CHECK(decision_on(script_of_many(200, each, "(not p200)")) == "verified sat");
    CHECK(decision_on(script_of_many(200, each, "(not p77)")) == "verified unsat");
    CHECK(decision_on(script_of_many(200, each, R"((= (str.at x200 1) "ab"))")) ==
          "verified unsat");
    CHECK(decision_on(script_of_many(
              200, each, R"((let ((unused (str.at x200 (div (str.len x3) 2)))) (= x1 x1)))")) ==
          "verified sat");
  }
}

TEST_CASE("a hard component does not hide a false one") {
  const std::string hard = R"((and (= (str.++ x0 x0 x1 x1) (str.++ x2 x2 x2))
                                   (distinct (str.++ x0 x1) (str.++ x1 x0)) (or p40 p41)
                                   (or (= x50 "a") (= x50 "b")) (< 1 (str.len x50))))";
  CHECK(decision_on(script_of_many(50, "(or p# (not p#))", hard)) == "verified unsat");
}

TEST_CASE("factors of a long literal are found at once") {
  Random random(1);
  std::array<std::string, 5> parts;
  for (std::string& part : parts) {
    part = random.text("ab", 8000);
  }
  const std::string text = parts[0] + parts[1] + parts[2] + parts[3] + parts[4];
  CHECK(decision_on("X" + parts[1] + "Y" + parts[3] + "Z = " + text, 20'000'000) == "verified sat");
}
