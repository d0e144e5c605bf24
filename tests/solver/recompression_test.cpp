#include "engines/nielsen/nielsen.hpp"
#include "engines/recompression/planning.hpp"
#include "support/small_systems.hpp"
#include "support/solving.hpp"

namespace {

/// The checker's verdict on what recompression alone finds, and the claim.
std::pair<std::string, std::string> by_recompression(const std::string& problem,
                                                     std::uint64_t work = 100'000'000) {
  const Parsed parsed(problem);
  const wordeq::Stop stop;
  wordeq::Options options;
  options.engine = wordeq::EngineChoice::recompression;
  const wordeq::Result result =
      wordeq::Decision(parsed.problem, parsed.store, options, stop).solve(work);
  return {result.answer == wordeq::Answer::unknown ? "unknown: " + result.reason
                                                   : parsed.judge(result.claim),
          result.claim};
}

std::vector<std::string> sides_up_to(std::size_t size) {
  std::vector<std::string> sides{""};
  for (std::size_t i = 0; sides[i].size() < size; ++i) {
    for (const char symbol : std::string("abXY")) {
      sides.push_back(sides[i] + symbol);
    }
  }
  sides.erase(sides.begin());
  return sides;
}

}  // namespace

TEST_CASE("recompression decides every equation with at most three symbols a side") {
  const std::vector<std::string> sides = sides_up_to(3);
  for (std::size_t i = 0; i < sides.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      SmallSystem system;
      system.add(SmallSystem::equation(sides[i], sides[j]));
      CAPTURE(system.text);
      CHECK(by_recompression(system.text).first ==
            Containing{system.solutions_up_to(2).empty() ? "verified" : verified_sat});
    }
  }
}

TEST_CASE("recompression solves the worked examples of the papers") {
  for (const char* problem :
       {"aXca = abYa", "XbaYb = baaababbab", "X baa Y b = baaabaabbab", "aX = Xa", "aXXX = XaYYY",
        "XabXXa = aXbYYY", "XabY = YbaX", "abXZXXXd = XabdYYW", "abaXaXaXa = aXabYbYbY",
        "abXcdYY = XabcdXXX", "XaXbXaabbabaXbabaabbab = abaabbabaXbabaabbXaXbX"}) {
    CAPTURE(problem);
    CHECK(by_recompression(problem).first == verified_sat);
  }
}

TEST_CASE("recompression branches by its own rules") {
  Random random(setting("WORDEQ_SEED", 4));
  int compressions = 0;
  for (int round = 0; round < 1500; ++round) {
    const std::string left = random.text("abXY", 8);
    const auto [verdict, claim] = by_recompression(left + " = " + random.shuffled(left));
    CAPTURE(left, verdict);
    CHECK(verdict.starts_with("verified"));
    CHECK(claim.find(R"("rule":"overlap")") == std::string::npos);
    CHECK(claim.find(R"("rule":"period")") == std::string::npos);
    compressions += claim.find(R"("rule":"compress")") != std::string::npos ? 1 : 0;
  }
  CHECK(compressions > 10);
}

TEST_CASE("recompression agrees with brute force under regular constraints") {
  Random random(setting("WORDEQ_SEED", 5));
  const int rounds = setting("WORDEQ_ROUNDS", 1500) / 2;
  int decided = 0;
  for (int round = 0; round < rounds; ++round) {
    SmallSystem system;
    system.add(SmallSystem::random_equation(random, 7));
    for (int count = random.between(1, 2); count > 0; --count) {
      system.add(SmallSystem::random_membership(random));
    }
    CAPTURE(system.text);
    const std::string verdict = by_recompression(system.text, 20'000'000).first;
    if (verdict != "unknown: " + std::string(wordeq::out_of_work)) {
      CHECK(verdict == Containing{system.solutions_up_to(4).empty() ? "verified" : verified_sat});
      ++decided;
    }
  }
  CHECK(decided >= rounds - rounds / 50);
}

TEST_CASE("recompression proves its side conditions after lengths are dropped") {
  Random random(setting("WORDEQ_SEED", 10));
  int refuted = 0;
  for (int round = setting("WORDEQ_ROUNDS", 1500) / 3; round > 0; --round) {
    SmallSystem system;
    system.add(SmallSystem::random_equation(random, 7));
    system.add(SmallSystem::random_length(random));
    const std::string verdict = by_recompression(system.text, 2'000'000).first;
    CAPTURE(system.text, verdict);
    CHECK((verdict.starts_with("verified") || is_fair_reason(verdict) ||
           verdict == Containing{wordeq::out_of_work}));
    CHECK((verdict != verified_unsat || system.solutions_up_to(5).empty()));
    refuted += verdict == verified_unsat ? 1 : 0;
  }
  CHECK(refuted > 50);
}

TEST_CASE("recompression keeps its goals within a bound") {
  // Letters keep being popped here, and no goal is ever solved or refuted by its size alone.
  const Parsed parsed("XabYXbaZ = ZbaXYabX");
  wordeq::Strategy strategy = wordeq::recompression_strategy();
  strategy.collects_solutions = true;
  strategy.depth_weight = -1;  // The deepest goals first.
  const wordeq::Stop stop;
  wordeq::NielsenEngine engine("", parsed.problem.goal, parsed.store, stop, strategy);
  engine.run(20'000'000);
  std::size_t longest = 0;
  std::size_t deepest = 0;
  for (std::size_t i = 0; i < engine.search()->size(); ++i) {
    const wordeq::Search::Node& node = (*engine.search())[wordeq::NodeId(i)];
    longest = std::max(longest, node.goal.size());
    deepest = std::max<std::size_t>(deepest, node.depth);
  }
  CHECK(deepest > 200);
  CHECK(longest <= 128);
}
