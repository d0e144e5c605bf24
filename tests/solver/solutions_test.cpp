#include <nlohmann/json.hpp>

#include "solutions/census.hpp"
#include "solutions/printing.hpp"
#include "solutions/regex.hpp"
#include "solutions/shortest.hpp"
#include "support/small_systems.hpp"
#include "support/solving.hpp"

namespace {

using wordeq::Count;
using wordeq::EngineChoice;

struct Counted {
  explicit Counted(const std::string& text, std::size_t limit = 10,
                   EngineChoice engine = EngineChoice::automatic, std::uint64_t work = 50'000'000)
      : parsed(text), census(parsed.problem, parsed.store, options, stop) {
    options.engine = engine;
    report = census.run({limit}, work);
    verdict =
        report.count == Count::unknown ? "unknown: " + report.reason : parsed.judge(report.claim);
  }

  std::vector<SmallSystem::Values> pairs() {
    const auto spelled = [&](const wordeq::Word& word) {
      const std::string quoted = wordeq::smt_value(word, census.store());
      return quoted.substr(1, quoted.size() - 2);
    };
    std::vector<SmallSystem::Values> all;
    for (const std::vector<wordeq::Word>& words : report.solutions) {
      all.push_back({spelled(words[0]), spelled(words[1])});
    }
    return all;
  }

  std::string lines() {
    std::string all;
    for (const std::vector<wordeq::Word>& words : report.solutions) {
      all += wordeq::weq_line(parsed.problem, words, census.store());
    }
    return all;
  }

  Parsed parsed;
  wordeq::Options options;
  wordeq::Stop stop;
  wordeq::Census census;
  wordeq::CensusReport report;
  std::string verdict;
};

SmallSystem random_small_system(Random& random) {
  SmallSystem system;
  system.text = "alphabet a b\n" + system.text;
  if (random.one_in(8)) {
    system.add_either(SmallSystem::random_equation(random, 4),
                      SmallSystem::random_equation(random, 4));
  } else {
    system.add(SmallSystem::random_equation(random, 6));
  }
  if (random.one_in(4)) {
    system.add(SmallSystem::random_membership(random));
  }
  if (random.one_in(4)) {
    system.add(SmallSystem::random_length(random));
  }
  if (random.one_in(6)) {
    system.add(SmallSystem::equation(random.text("abXY", 2), random.text("abXY", 2), false));
  }
  return system;
}

std::size_t length_of(const SmallSystem::Values& values) {
  return values[0].size() + values[1].size();
}

void compare_with_brute_force(const SmallSystem& system, Counted& counted, std::size_t limit) {
  constexpr std::size_t longest_compared = 6;
  const std::vector<SmallSystem::Values> listed = counted.pairs();
  CHECK(std::ranges::is_sorted(listed, {}, length_of));
  const bool is_whole = counted.report.reason.empty() && listed.size() < limit;
  // The list may end among the solutions of its last length.
  const std::size_t below =
      std::min(longest_compared + 1, is_whole         ? SIZE_MAX
                                     : listed.empty() ? 0
                                                      : length_of(listed.back()));
  std::set<SmallSystem::Values> expected = system.solutions_up_to(longest_compared);
  std::erase_if(expected, [&](const auto& values) { return length_of(values) >= below; });
  std::set<SmallSystem::Values> found;
  for (const SmallSystem::Values& values : listed) {
    CHECK(std::ranges::all_of(system.tests, [&](const auto& test) { return test(values); }));
    CHECK(found.insert(values).second);
  }
  std::erase_if(found, [&](const auto& values) { return length_of(values) >= below; });
  CHECK(found == expected);
}

/// Changes to the claim that each take a solution away, or add one.
std::vector<nlohmann::json> forgeries_of(const nlohmann::json& claim) {
  std::vector<nlohmann::json> forged;
  if (claim.contains("solutions")) {
    forged.push_back(claim);
    forged.back()["solutions"].erase(0);
    forged.push_back(claim);
    forged.back()["solutions"].push_back({{"X", {"bbbbbbba"}}, {"Y", {"aaaaaabbbbbbbbbba"}}});
  }
  for (std::size_t i = 0; claim.contains("nodes") && i < claim["nodes"].size(); ++i) {
    const nlohmann::json& node = claim["nodes"][i];
    if (node["rule"] == "solved") {
      forged.push_back(claim);
      forged.back()["nodes"][i].update({{"rule", "clash"}, {"equation", 0}, {"end", "front"}});
    } else if (node["rule"] == "clash") {
      forged.push_back(claim);
      forged.back()["nodes"][i]["rule"] = "solved";
      forged.push_back(forged.back());
      forged.back()["nodes"][i]["steps"].push_back(
          {{"rule", "drop"}, {"equations", {node["equation"]}}});
    }
  }
  return forged;
}

std::string shortest_length(const std::string& problem) {
  const Parsed parsed(problem);
  const wordeq::Stop stop;
  const wordeq::Result result = wordeq::solve_shortest(parsed.problem, parsed.store, {}, stop);
  const std::string certificate = wordeq::certificate_of({&result.claim, 1});
  const std::string verdict =
      checker::check({"problem", problem}, {"certificate", certificate}, "shortest").lines.back();
  return verdict != verified_sat
             ? verdict
             : result.solution.evaluate(length_of_solution(parsed.problem), result.store)
                   .to_string();
}

}  // namespace

TEST_CASE("the listed solutions are those that brute force finds") {
  const EngineChoice engine =
      GENERATE(EngineChoice::automatic, EngineChoice::recompression, EngineChoice::one_variable);
  Random random(setting("WORDEQ_SEED", 6));
  const int rounds = setting("WORDEQ_ROUNDS", 1500) / 5;
  constexpr std::size_t limit = 30;
  std::map<Count, int> tally;
  for (int round = 0; round < rounds; ++round) {
    const SmallSystem system = random_small_system(random);
    Counted counted(system.text, limit, engine, 5'000'000);
    CAPTURE(system.text, counted.verdict);
    ++tally[counted.report.count];
    CHECK((counted.report.count == Count::unknown || counted.verdict.starts_with("verified")));
    compare_with_brute_force(system, counted, limit);
  }
  CHECK(tally[Count::none] > rounds / 10);
  CHECK(tally[Count::finite] > rounds / 50);
  CHECK(tally[Count::infinite] > rounds / 10);
  CHECK(tally[Count::unknown] <= (engine == EngineChoice::automatic ? rounds / 50 : rounds / 5));
}

TEST_CASE("the checker rejects a graph with a solution removed or added") {
  Random random(setting("WORDEQ_SEED", 7));
  std::map<Count, int> rejected;
  for (int round = setting("WORDEQ_ROUNDS", 1500) / 10; round > 0; --round) {
    SmallSystem system;
    system.add(SmallSystem::random_equation(random, 6));
    const Counted counted(system.text);
    if (counted.report.count == Count::none || counted.report.claim.size() > 3000) {
      continue;
    }
    for (const nlohmann::json& forged : forgeries_of(nlohmann::json::parse(counted.report.claim))) {
      CAPTURE(system.text);
      CHECK(counted.parsed.judge(forged.dump()).starts_with("rejected"));
      ++rejected[counted.report.count];
    }
  }
  CHECK(rejected[Count::finite] > 20);
  CHECK(rejected[Count::infinite] > 20);
}

TEST_CASE("solutions are counted") {
  CHECK(Counted("Xab = aX").verdict == "verified none");
  CHECK(Counted("XYZ = abcd").verdict == "verified finite 15");
  CHECK(Counted("bX = Xb\n|X| < 300").verdict == "verified finite 300");
  CHECK(Counted("X in /[a-e]{1,3}/\nX != abc").verdict == "verified finite 154");
  CHECK(Counted("X = a or X = b or Xb = ab").verdict == "verified finite 2");
  CHECK(Counted("ab = ab").verdict == "verified finite 1");
  CHECK(Counted("XX = (abc)^2000000000000").verdict == "verified finite 1");
  CHECK(Counted(R"(X in /[\u{2FFFE}\u{2FFFF}]{0,2}/)").verdict == "verified finite 7");
  CHECK(Counted("XY = YX").verdict == "verified infinite");
  CHECK(Counted("XYb = YbX\n|X| = 2").verdict == "verified infinite");
  CHECK(Counted("X in /.|(aaa)+b/").verdict == "verified infinite");
  CHECK(Counted("alphabet a b\nbX = Xb\nYXa = XaY\n|X| + |Y| <= 5").verdict ==
        "verified finite 14");
  CHECK(Counted("aX = Xa\nY(Xb) = (Xb)Y\n|X| = 3").verdict == "verified infinite");
}

TEST_CASE("integers do not count, but each solution has its own") {
  const std::string script =
      "(declare-const X String)(declare-const n Int)(declare-const free Int)(declare-const p Bool)"
      R"((assert (= (str.++ X "ab") (str.++ "ab" X)))(assert (= (str.len X) (* 3 n))))"
      R"((assert (= p (= (ite p X "") X))))";
  CHECK(Counted(script + "(assert (< n 5))(check-sat)").verdict == "verified finite 3");
  CHECK(Counted(script + "(check-sat)").verdict == "verified infinite");
}

TEST_CASE("solutions come shortest first, however long they are") {
  CHECK(Counted("abX = Xba", 3).lines() == "X = a\nX = aba\nX = ababa\n");
  CHECK(Counted("|X| = 1", 3, EngineChoice::automatic, 1'000'000).lines() ==
        "X = a\nX = b\nX = c\n");
  CHECK(Counted("aX = Xa\n|X| >= 1000000000000", 2).lines() ==
        "X = a^1000000000000\nX = a^1000000000001\n");
}

TEST_CASE("families are written in closed form") {
  using Texts = std::vector<std::string>;
  CHECK(Counted("abX = Xba").report.families == Texts{"X = (ab)^n a"});
  CHECK(Counted("X = YaY").report.families == Texts{"X = U a U, Y = U"});
  CHECK(Counted("X in /a(b|cd)*/").report.families == Texts{"X = U where U in /a(b|cd)*/"});
  CHECK(Counted("XYX = XXY").report.families == Texts{"X = U^n, Y = U^m"});
  CHECK(Counted("XXXX = YYYYYY").report.families == Texts{"X = U^n, Y = U^m where 2n = 3m"});
  CHECK(Counted("XabaY = YabaX").report.families ==
        Texts{"X = (U aba)^n U, Y = (U aba)^m U", "X = (ba)^n b, Y = (ba)^m b"});
  CHECK(Counted("XabY = YabX", 10, EngineChoice::one_variable).report.families ==
        Texts{"X = (U ab)^n U, Y = (U ab)^m U"});
  CHECK(Counted("abX = Xba").report.has_all_families);
  CHECK(!Counted("XabY = YbaX").report.has_all_families);
}

TEST_CASE("an expression that is written for an automaton has its words") {
  Random random(setting("WORDEQ_SEED", 8));
  const wordeq::Stop stop;
  wordeq::Budget budget(stop);
  for (int round = 0; round < 200; ++round) {
    wordeq::Automaton automaton{
        std::vector<wordeq::Transitions>(3), {0}, {wordeq::State(random.between(0, 2))}};
    for (wordeq::Transitions& transitions : automaton.transitions) {
      const std::array<char32_t, 7> ends{0, '-', '/', ']', '^', 'b', wordeq::last_code_point};
      for (int count = random.between(1, 2); count > 0; --count) {
        const auto [first, last] =
            std::minmax(ends.at(random.place_in(7)), ends.at(random.place_in(7)));
        transitions.push_back({first, last, wordeq::State(random.between(0, 2))});
      }
      wordeq::coalesce(transitions);
    }
    const wordeq::Automaton minimal = *wordeq::minimal_automaton(automaton, SIZE_MAX, budget);
    if (const auto regex = minimal.size() > 0 ? wordeq::regex_of(minimal) : std::nullopt) {
      CAPTURE(*regex);
      const Parsed parsed("X in /" + *regex + "/");
      wordeq::Languages& languages = parsed.store.languages();
      const wordeq::Language read = parsed.problem.goal.memberships.front().language;
      CHECK(languages.automaton(*languages.minimal(read, SIZE_MAX, budget)) == minimal);
    }
  }
}

TEST_CASE("a shortest solution is as short as brute force finds") {
  Random random(setting("WORDEQ_SEED", 9));
  int compared = 0;
  for (int round = setting("WORDEQ_ROUNDS", 1500) / 5; round > 0; --round) {
    const SmallSystem system = random_small_system(random);
    if (const auto known = system.solutions_up_to(5); !known.empty()) {
      CAPTURE(system.text);
      CHECK(shortest_length(system.text) ==
            std::to_string(length_of(std::ranges::min(known, {}, length_of))));
      ++compared;
    }
  }
  CHECK(compared > 50);
  CHECK(shortest_length("X in /(a{7})+/\nY in /(a{11})+/\n|X| = |Y| + 1000000000000") ==
        "1000000000110");
}
