#include "terms/solving.hpp"

#include <algorithm>

#include "terms/popping.hpp"
#include "terms/recompression.hpp"
#include "terms/unifier.hpp"

namespace wordeq::terms {
namespace {

constexpr std::uint64_t first_turn_for_terms = 200'000;

Solved answered(Answer answer, std::string claim, const char* engine, Ground ground) {
  Solved solved;
  solved.result.answer = answer;
  solved.result.claim = std::move(claim);
  solved.result.engine = engine;
  solved.result.work = ground.budget.spent();
  return solved;
}

Solved satisfied(const Problem& problem, const Trees& values, const char* engine, Ground ground) {
  Solved solved = answered(Answer::sat, claim_of(problem, values, ground), engine, ground);
  solved.lines = text_of(problem, values, ground);
  return solved;
}

Solved unified(const Problem& problem, Ground ground) {
  Unifier unifier(problem.sides, ground.forest, ground.budget);
  if (unifier.is_refuted()) {
    return answered(Answer::unsat, R"({"answer":"unsat","nodes":[{"rule":"unify"}]})",
                    "terms/unifier", ground);
  }
  Trees values;
  for (const auto& entry :
       unifier.solution(ground.forest.symbol(problem.signature.first_constant()))) {
    values.push_back(entry.second);
  }
  return satisfied(problem, values, "terms/unifier", ground);
}

/// Where the equations write only chains, so does often a solution, and the word engines find it.
class ChainSearch {
 public:
  ChainSearch(const Sides& sides, Ground ground, const Options& options)
      : words_(sides, ground, options, true) {}

  std::optional<Values> run(std::uint64_t work) {
    Result result = words_.solve(work);
    if (result.answer != Answer::sat && !result.needs_more_work) {
      throw GaveUp("no solution of chains alone was found");
    }
    return result.answer == Answer::sat ? std::optional(words_.values_of(result)) : std::nullopt;
  }

 private:
  Preorder words_;
};

/// Takes a turn of a search. One that gives up is gone afterwards.
template <typename Search>
auto turn_of(std::optional<Search>& search, std::uint64_t work, std::string& reason) {
  using Found = decltype(search->run(work));
  try {
    return search ? search->run(work) : Found();
  } catch (const GaveUp& error) {
    reason = error.what();
    search.reset();
    return Found();
  }
}

}  // namespace

Solved solve(Problem& problem, const Options& options, const Stop& stop, std::uint64_t most_work) {
  Budget budget(stop);
  const Ground ground{problem.signature, problem.forest, budget};
  if (std::ranges::all_of(problem.variables,
                          [](const Variable& each) { return each.kind == Kind::term_variable; })) {
    return unified(problem, ground);
  }
  const bool only_compresses = options.engine == EngineChoice::recompression;
  std::optional<PoppingSearch> popping(std::in_place, problem.sides, ground, options,
                                       only_compresses);
  std::optional<RecompressionSearch> compressing;
  if (problem.signature.highest_arity() > 1 &&
      (only_compresses || options.engine == EngineChoice::automatic)) {
    compressing.emplace(problem, ground);
  }
  std::optional<ChainSearch> chains;
  if (compressing && !only_compresses &&
      std::ranges::none_of(problem.forest.subtrees(problem.sides, budget),
                           [&](Tree each) { return problem.forest[each].arguments.size() > 1; })) {
    chains.emplace(problem.sides, ground, options);
  }
  std::string reason;
  std::string unused_reason;
  for (std::uint64_t work = first_turn_for_terms; popping || compressing; work += work / 4) {
    auto finding = turn_of(popping, work, reason);
    if (const Values* values = std::get_if<Values>(&finding)) {
      return satisfied(problem, values->listed(problem), "terms/popping", ground);
    }
    if (std::string* claim = std::get_if<std::string>(&finding)) {
      Solved solved = answered(Answer::unsat, std::move(*claim), "terms/popping", ground);
      solved.result.proof_nodes = popping->size();
      return solved;
    }
    if (const std::optional<Values> values = turn_of(chains, work / 3, unused_reason)) {
      return satisfied(problem, values->listed(problem), "terms/chains", ground);
    }
    if (const std::optional<Trees> values = turn_of(compressing, work / 3, reason)) {
      return satisfied(problem, *values, "terms/recompression", ground);
    }
    if (budget.spent() >= most_work) {
      throw GaveUp(out_of_work);
    }
  }
  throw GaveUp(reason);
}

}  // namespace wordeq::terms
