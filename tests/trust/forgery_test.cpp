// False claims, made from the true claims of similar problems. None may verify.
#include <filesystem>

#include "input/text.hpp"
#include "solutions/census.hpp"
#include "support/small_systems.hpp"
#include "support/solving.hpp"
#include "terms/solving.hpp"
#include "trust/forger.hpp"
#include "trust/planted.hpp"

namespace {

constexpr std::uint64_t brief_work = 2'000'000;
constexpr int tries_for_each = 150;

/// The solver's claim, whose answer is unknown if the text is unreadable or hard.
Draft claim_for(const std::string& text) try {
  wordeq::Source source("problem", text);
  if (wordeq::terms::has_terms(source)) {
    wordeq::terms::Problem problem = wordeq::terms::read_problem(source);
    const auto [result, lines] = wordeq::terms::solve(problem, {}, wordeq::Stop(), brief_work);
    return Draft::parse(result.claim);
  }
  const Parsed parsed(text);
  const wordeq::Stop stop;
  const wordeq::Options options;
  return Draft::parse(
      wordeq::Decision(parsed.problem, parsed.store, options, stop).solve(brief_work).claim);
} catch (const std::runtime_error&) {
  return {{"answer", "unknown"}};
}

Draft count_for(const std::string& text) {
  const Parsed parsed(text);
  const wordeq::Stop stop;
  const wordeq::Options options;
  return Draft::parse(
      wordeq::Census(parsed.problem, parsed.store, options, stop).run({0}, brief_work).claim);
}

bool is_true_of(const std::string& problem, const Draft& claim) {
  const Draft certificate{
      {"format", "wordeq-certificate"}, {"version", 1}, {"claims", Draft::array({claim})}};
  return checker::check({"problem", problem}, {"c", certificate.dump()}).status ==
         checker::Status::verified;
}

struct Forgeries {
  Random random{std::uint64_t(setting("WORDEQ_SEED", 73))};
  Forger forger{random};
  Planted planted{random};

  Forgeries() = default;
  Forgeries(const Forgeries&) = delete;

  /// WORDEQ_ROUNDS is the number of forgeries.
  bool wants_more() const { return forger.tried < setting("WORDEQ_ROUNDS", 4000); }

  void require_none(const std::string& problem, const Draft& claim,
                    const std::vector<std::string>& kept = {"answer"}) {
    forger.learn(claim);
    const std::string accepted = forger.attack(problem, claim, tries_for_each, kept);
    CAPTURE(problem, accepted);
    REQUIRE(accepted.empty());
  }

  void report() const {
    CHECK(forger.well_formed > forger.tried / 3);
    if (setting("WORDEQ_ROUNDS", 0) > 0) {
      WARN(forger.tried << " forgeries, of which " << forger.well_formed << " were well formed");
    }
  }
};

SmallSystem two_variables(Random& random) {
  SmallSystem system;
  system.text = "alphabet a b\n" + system.text;
  system.add(SmallSystem::random_equation(random, 5));
  if (random.one_in(2)) {
    system.add(SmallSystem::random_membership(random));
  }
  return system;
}

Draft as_values(const SmallSystem::Values& values) {
  return {{"X", Draft::array({values[0]})}, {"Y", Draft::array({values[1]})}};
}

}  // namespace

TEST_CASE_METHOD(Forgeries, "forged: a refutation of a problem with a planted solution") {
  while (wants_more()) {
    const std::string problem = planted.problem();
    if (const Draft claim = claim_for(planted.neighbour(problem)); claim["answer"] == "unsat") {
      require_none(problem, claim);
    }
  }
  report();
}

TEST_CASE_METHOD(Forgeries, "forged: a solution of a refuted problem") {
  while (wants_more()) {
    const std::string solvable = planted.problem();
    const std::string problem = planted.neighbour(solvable);
    if (const Draft claim = claim_for(problem); claim["answer"] == "unsat") {
      REQUIRE(is_true_of(problem, claim));
      require_none(problem, claim_for(solvable));
    }
  }
  report();
}

TEST_CASE_METHOD(Forgeries, "forged: a frozen refutation, for a neighbour that has a solution") {
  std::map<std::string, Draft> examples;
  for (const auto& entry : std::filesystem::directory_iterator(WORDEQ_CERTIFICATES)) {
    const std::filesystem::path& file = entry.path();
    const std::string certificate = std::filesystem::path(file).replace_extension(".json");
    const Draft claims = Draft::parse(checker::read_file(certificate))["claims"];
    if (file != certificate && claims.size() == 1 && claims[0]["answer"] == "unsat") {
      examples[checker::read_file(file)] = claims[0];
    }
  }
  REQUIRE(examples.size() > 20);
  while (wants_more()) {
    const auto& [text, claim] =
        *std::next(examples.begin(), std::ptrdiff_t(random.place_in(examples.size())));
    const std::string problem = planted.neighbour(text);
    if (const Draft solution = claim_for(problem); solution["answer"] == "sat") {
      REQUIRE(is_true_of(problem, solution));
      require_none(problem, claim);
    }
  }
  report();
}

TEST_CASE_METHOD(Forgeries,
                 "forged: a count, or a shortest solution, that brute force contradicts") {
  while (wants_more()) {
    const SmallSystem system = two_variables(random);
    const std::string problem = system.text + "|XY| <= 3\n";
    const std::set<SmallSystem::Values> solutions = system.solutions_up_to(3);
    if (const Draft endless = count_for(system.text); endless["answer"] == "infinite") {
      require_none(problem, endless);
    }
    Draft count = count_for(problem);
    if (count["answer"] != "finite") {
      continue;
    }
    REQUIRE(count["solutions"].size() == solutions.size());
    Draft& listed = count["solutions"];
    if (const std::size_t one = random.place_in(listed.size());
        listed.size() > 1 && random.one_in(2)) {
      listed.erase(one);
    } else {
      listed.push_back(random.one_in(2) ? listed[one] : as_values({random.text("ab", 1), "a"}));
    }
    require_none(problem, count, {"answer", "solutions"});

    const auto [shortest, longest] = std::ranges::minmax(
        solutions, {}, [](const auto& each) { return (each[0] + each[1]).size(); });
    const std::size_t least = (shortest[0] + shortest[1]).size();
    if ((longest[0] + longest[1]).size() > least) {
      const Draft shorter = claim_for(problem + "|XY| < " + std::to_string(least));
      const Draft claim{{"answer", "sat"}, {"values", as_values(longest)}, {"shorter", shorter}};
      require_none(problem, claim, {"answer", "values"});
    }
  }
  report();
}

TEST_CASE_METHOD(Forgeries, "the forger does find proofs of claims that are true") {
  int mended = 0;
  for (int attempts = 0; attempts < 30;) {
    const std::string first = planted.neighbour(planted.problem());
    const std::string second = planted.neighbour(first);
    const Draft claim = claim_for(first);
    if (claim["answer"] == "unsat" && claim_for(second)["answer"] == "unsat" &&
        !is_true_of(second, claim)) {
      ++attempts;
      forger.learn(claim);
      mended += forger.attack(second, claim, tries_for_each).empty() ? 0 : 1;
    }
  }
  CHECK(mended >= 1);
}
