#include "engines/makanin/makanin.hpp"

#include "support/small_systems.hpp"
#include "support/solving.hpp"

namespace {

std::string by_makanin(const Parsed& parsed, std::uint64_t work = 100'000'000,
                       const std::optional<wordeq::Integer>& bound = {}) {
  const wordeq::Stop stop;
  const wordeq::Goal& goal = parsed.problem.goal;
  wordeq::makanin::MakaninEngine engine(goal, parsed.store, stop,
                                        bound.value_or(wordeq::makanin::bound_on_exponent(goal)));
  return verdict_of(engine, parsed, work);
}

}  // namespace

TEST_CASE("Makanin's algorithm solves the examples of Diekert's report") {
  const std::string first = "XaUZaU = YZbXaabY\n";
  CHECK(by_makanin(Parsed(first)) == "verified sat");
  CHECK(by_makanin(Parsed(first + "|X| > 0\n|Y| > 0\n|Z| > 0\n|U| > 0")) == "verified sat");
  CHECK(by_makanin(Parsed("aXYZ = ZXaY\nX in /aaa*/\nY in /[ab]*/\nY not in /a*|b*/\n"
                          "Z in /[ab]+/")) == "verified sat");
}

TEST_CASE("a closed search over boundary equations is a refutation") {
  for (const char* problem : {"Xaabb = ababX", "XaY = YbX", "XabX = aXXb\n|X| = 3\nXb = bX",
                              "XY = YX\nX in /a+/\nY in /b+/", "a = b"}) {
    INFO(problem);
    CHECK(by_makanin(Parsed(problem)) == "verified unsat");
  }
}

TEST_CASE("a search that the bound on the exponent cuts off proves nothing") {
  const Parsed parsed("Xab = abX\n|X| = 40");
  CHECK(by_makanin(parsed, 100'000'000, 5) == Containing{"bound on the exponent of periodicity"});
  CHECK(by_makanin(parsed, 100'000'000, 50) == "verified sat");
}

TEST_CASE("Makanin's algorithm says what it does not take") {
  CHECK(by_makanin(Parsed("X ~Y = aX")) == Containing{"no mirror images"});
  CHECK(by_makanin(Parsed("X (ab)^1000000 = Y a X")) == Containing{"too long"});
}

TEST_CASE("Makanin's algorithm never disagrees with the other engines or with brute force") {
  Random random(setting("WORDEQ_SEED", 0));
  std::map<std::string, int> counts;
  const int rounds = setting("WORDEQ_ROUNDS", 300);
  for (int round = 0; round < rounds; ++round) {
    SmallSystem system;
    system.add(SmallSystem::random_equation(random, 5));
    const std::array more{
        SmallSystem::random_equation(random, 3), SmallSystem::random_membership(random),
        SmallSystem::random_length(random), SmallSystem::equation("XY", "YX", false)};
    if (random.one_in(2)) {
      system.add(more.at(random.place_in(more.size())));
    }
    INFO(system.text);
    const std::string verdict = by_makanin(Parsed(system.text), 1'000'000);
    ++counts[verdict];
    if (verdict != "open") {
      REQUIRE(verdict == decision_on(system.text));
      REQUIRE((verdict == "verified sat" || system.solutions_up_to(4).empty()));
    }
  }
  CHECK(counts["open"] < rounds / 5);
  CHECK(counts["verified unsat"] > rounds / 10);
}

TEST_CASE("rewriting by equations shows what follows from a test set") {
  const std::string test_set = "XYZ = ZYX\nXYYZ = ZYYX\n";
  CHECK(verdict_of("nielsen/rewriting", test_set + "XY^4Z != ZY^4X") == "verified unsat");
  CHECK(verdict_of("nielsen/rewriting", test_set + "XY != YX") == "verified sat");
}
