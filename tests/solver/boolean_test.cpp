// The Boolean search, its conflicts and its resolution proofs.
#include <numeric>

#include "support/random.hpp"
#include "support/solving.hpp"

namespace {

std::string declared(const std::string& prefix, int count, const std::string& sort) {
  std::string text;
  for (int i = 0; i < count; ++i) {
    text.append("(declare-const ").append(prefix + std::to_string(i)).append(" " + sort + ")");
  }
  return text;
}

std::string pigeonhole(int holes) {
  const auto sits = [&](int pigeon, int hole) {
    return " p" + std::to_string(pigeon * holes + hole);
  };
  std::string text = declared("p", (holes + 1) * holes, "Bool");
  for (int pigeon = 0; pigeon <= holes; ++pigeon) {
    std::string somewhere;
    for (int hole = 0; hole < holes; ++hole) {
      somewhere += sits(pigeon, hole);
      for (int other = 0; other < pigeon; ++other) {
        text += "(assert (not (and" + sits(pigeon, hole) + sits(other, hole) + ")))";
      }
    }
    text += "(assert (or" + somewhere + "))";
  }
  return text + "(check-sat)";
}

std::size_t lemmas_for(const std::string& problem) {
  const Parsed parsed(problem);
  const wordeq::Stop stop;
  const wordeq::Options options;
  const std::string claim =
      wordeq::Decision(parsed.problem, parsed.store, options, stop).solve(100'000'000).claim;
  REQUIRE(parsed.judge(claim) == verified_unsat);
  std::size_t count = 0;
  for (std::size_t at = claim.find("literals"); at != std::string::npos;
       at = claim.find("literals", at + 1)) {
    ++count;
  }
  return count;
}

}  // namespace

TEST_CASE("a proof with thousands of learnt and deleted clauses gets its hints") {
  CHECK(decision_on(pigeonhole(7)) == verified_unsat);
}

TEST_CASE("random clauses agree with a truth table") {
  constexpr int variables = 10;
  Random random(31);
  std::map<std::string, int> tally;
  for (int round = 0; round < 150; ++round) {
    std::string script = declared("p", variables, "Bool");
    std::vector<unsigned> models(1U << unsigned{variables});
    std::iota(models.begin(), models.end(), 0);
    for (int clause = 0; clause < 50; ++clause) {
      unsigned positive = 0;
      unsigned negative = 0;
      script += "(assert (or";
      for (int i = 0; i < 3; ++i) {
        const auto variable = static_cast<unsigned>(random.place_in(variables));
        const bool is_negated = random.one_in(2);
        (is_negated ? negative : positive) |= 1U << variable;
        script +=
            (is_negated ? " (not p" : " p") + std::to_string(variable) + (is_negated ? ")" : "");
      }
      script += "))";
      std::erase_if(
          models, [&](unsigned model) { return ((model & positive) | (~model & negative)) == 0; });
    }
    const std::string verdict = decision_on(script + "(check-sat)");
    CHECK(verdict == (models.empty() ? verified_unsat : verified_sat));
    ++tally[verdict];
  }
  CHECK(std::min(tally[verified_sat], tally[verified_unsat]) > 20);
}

TEST_CASE("a conflict names only the literals that cause it") {
  // With whole conjunctions as conflicts, there would be 2^24 lemmas.
  std::string problem;
  for (int i = 0; i < 24; ++i) {
    const std::string own = "Y" + std::to_string(i);
    problem.append(own).append(" in /a+/ or ").append(own).append(" = bX\n|X| <= |").append(own) +=
        "|\n";
  }
  CHECK(lemmas_for(problem + "Xb = aX or XX in /a(bb)*/\n") == 2);
  CHECK(lemmas_for(problem + "|X| < 0 or 2|X| = 7\n") == 2);
}

TEST_CASE("a hard conjunction does not block an easy one") {
  const std::string hard = "XXXYYYYY = ZZZZZZZWWWWWWWWWWW";
  for (const std::string& line : {hard + " or XY = ab", "XY = ab or " + hard}) {
    CHECK(decision_on(line + "\nXY != YX\n|X| > 0\nZ != W") == verified_sat);
  }
}

TEST_CASE("a conjunction that no engine can decide leaves the answer unknown") {
  const Parsed parsed("XabY = YbaX or a = b\n|X| = 100000000000");
  const wordeq::Stop stop;
  const wordeq::Options options{
      .engine = wordeq::EngineChoice::bounded, .timeout_seconds = {}, .memory_megabytes = {}};
  const wordeq::Result result =
      wordeq::Decision(parsed.problem, parsed.store, options, stop).solve();
  CHECK(result.answer == wordeq::Answer::unknown);
  CHECK(result.reason == Containing{"too long for a bounded search"});
}
