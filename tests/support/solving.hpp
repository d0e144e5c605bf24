// Runs engines for a fixed amount of work, and has the checker judge what they find.
#pragma once

#include <utility>

#include "boolean/decision.hpp"
#include "problem/smtlib.hpp"
#include "problem/weq.hpp"
#include "proof/certificate.hpp"
#include "support/claims.hpp"
#include "support/random.hpp"

/// A .weq text, or the first question of an SMT-LIB script.
struct Parsed {
  explicit Parsed(std::string problem_text) : text(std::move(problem_text)) {
    wordeq::Source source("problem", text);
    if (wordeq::is_weq(source)) {
      problem = wordeq::read_weq(source, store);
      return;
    }
    wordeq::Script script(source, store);
    bool has_question = false;
    while (const std::optional<wordeq::Command> command = script.next()) {
      const auto* question = std::get_if<wordeq::command::CheckSat>(&*command);
      if (question != nullptr && !std::exchange(has_question, true)) {
        problem = question->problem;
      }
    }
  }

  /// The checker's verdict on the claim.
  std::string judge(const std::string& claim) const {
    return checker::check({"problem", text}, {"certificate", wordeq::certificate_of({&claim, 1})})
        .lines.back();
  }

  std::string text;
  wordeq::Store store;
  wordeq::Problem problem;
};

/// The checker's verdict, or "open", or "gave up: " and the reason.
inline std::string verdict_of(wordeq::Engine& engine, const Parsed& parsed, std::uint64_t work) {
  try {
    const wordeq::Finding finding = engine.run(work);
    if (const auto* solution = std::get_if<wordeq::Solution>(&finding)) {
      return parsed.judge(wordeq::sat_claim(parsed.problem, *solution, engine.workspace()));
    }
    const auto* refutation = std::get_if<wordeq::Refutation>(&finding);
    return refutation != nullptr
               ? parsed.judge(wordeq::unsat_claim(*refutation, engine.workspace()))
               : "open";
  } catch (const wordeq::GaveUp& reason) {
    return std::string("gave up: ") + reason.what();
  }
}

/// The verdict of each engine of the default portfolio, by its name.
inline std::map<std::string, std::string> verdicts_of_all(const Parsed& parsed,
                                                          std::uint64_t work) {
  const wordeq::Stop stop;
  std::map<std::string, std::string> verdicts;
  for (const wordeq::Entrant& entrant :
       wordeq::lineup(wordeq::EngineChoice::automatic, parsed.problem.goal, parsed.store, stop)) {
    const std::unique_ptr<wordeq::Engine> engine = entrant.make();
    verdicts[engine->name()] = verdict_of(*engine, parsed, work);
  }
  return verdicts;
}

inline std::string verdict_of(const std::string& name, const std::string& problem,
                              std::uint64_t work = 50'000'000) {
  const Parsed parsed(problem);
  const wordeq::Stop stop;
  for (const wordeq::Entrant& entrant :
       wordeq::lineup(wordeq::EngineChoice::automatic, parsed.problem.goal, parsed.store, stop)) {
    if (const std::unique_ptr<wordeq::Engine> engine = entrant.make(); engine->name() == name) {
      return verdict_of(*engine, parsed, work);
    }
  }
  return "there is no such engine";
}

/// The checker's verdict on what the whole solver finds, or "unknown: " and the reason.
inline std::string decision_on(const std::string& problem, std::uint64_t work = 200'000'000) {
  const Parsed parsed(problem);
  const wordeq::Stop stop;
  const wordeq::Options options;
  const wordeq::Result result =
      wordeq::Decision(parsed.problem, parsed.store, options, stop).solve(work);
  return result.answer == wordeq::Answer::unknown ? "unknown: " + result.reason
                                                  : parsed.judge(result.claim);
}

/// Reasons for giving up that say nothing against an engine.
inline bool is_fair_reason(const std::string& verdict) {
  return verdict == Containing{"no short solution"} || verdict == Containing{"bounded search"} ||
         verdict == Containing{"can prove nothing"} ||
         verdict == Containing{"a part of the problem has a solution"};
}

/// Checks that all engines that decide the problem verify, with the answer that is `known`, if any.
/// Returns their verdict, or "undecided".
inline std::string common_verdict(const Parsed& parsed, std::string known, std::uint64_t work) {
  bool is_decided = false;
  for (const auto& entry : verdicts_of_all(parsed, work)) {
    CAPTURE(parsed.text, entry.first);
    if (entry.second != "open" && !is_fair_reason(entry.second)) {
      known = known.empty() && entry.second.starts_with("verified") ? entry.second : known;
      CHECK(entry.second == known);
      is_decided = true;
    }
  }
  return is_decided ? known : "undecided";
}

inline const std::string verified_sat = "verified sat";
