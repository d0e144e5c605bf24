#include "check.hpp"

#include <algorithm>
#include <new>

#include "claims.hpp"
#include "goal_log.hpp"

namespace checker {
namespace {

std::vector<Json> claims_of(Json certificate, std::size_t questions) {
  const auto format = certificate.is_object() ? certificate.find("format") : std::nullopt;
  certificate.require(format && format->is_string() && format->string() == "wordeq-certificate",
                      "this is not a wordeq certificate");
  certificate["version"].require(certificate["version"].integer() == 1,
                                 "this checker reads format version 1 only");
  std::vector<Json> claims = certificate["claims"].elements();
  certificate["claims"].require(claims.size() == questions, "there are ", claims.size(),
                                " claims, but the problem asks ", questions, " questions");
  return claims;
}

/// True if the claim says at least what is expected.
bool is_as_expected(Json claim, std::string_view expected) {
  const std::string_view answer = claim["answer"].string();
  if (expected == "sat") {
    return answer == "sat" || answer == "finite" || answer == "infinite";
  }
  if (expected == "unsat" || expected == "none") {
    return answer == "unsat" || answer == "none";
  }
  return expected == "shortest" ? answer == "sat" && claim.find("shorter") : answer == expected;
}

std::string check_claim(Json claim, const Question& question, std::string_view expected,
                        WordTable& table) {
  const std::string answer(claim["answer"].string());
  claim["answer"].require(is_as_expected(claim, "sat") || is_as_expected(claim, "unsat"),
                          "the answer is not sat or unsat, and counts no solutions");
  claim["answer"].require(expected.empty() || is_as_expected(claim, expected), "the answer is ",
                          answer, ", not ", expected);
  if (answer == "finite") {
    return "verified finite " + std::to_string(check_finite(claim, question, table));
  }
  if (answer == "sat") {
    check_solution(claim, question, table);
  } else if (answer == "infinite") {
    check_infinite(claim, question, table);
  } else {
    check_cover(claim, question, Count::none, table);
  }
  return "verified " + answer;
}

/// A message can quote the certificate, which must not be able to add a line of its own.
std::string one_line(std::string message) {
  std::replace_if(
      message.begin(), message.end(), [](unsigned char c) { return c < ' '; }, '?');
  return message;
}

/// Runs one part of the check, and adds the line of its failure, if it fails.
template <typename Part>
void attempt(Verdict& verdict, const Part& part) {
  const auto fail = [&](Status status, const std::string& message) {
    verdict.status = verdict.status == Status::verified ? status : verdict.status;
    verdict.lines.push_back(one_line(message));
  };
  try {
    part();
  } catch (const InputError& error) {
    fail(Status::bad_input, error.what());
  } catch (const Rejection& error) {
    fail(Status::rejected, std::string("rejected: ") + error.what());
  } catch (const LimitReached& error) {
    fail(Status::limit_reached, std::string("rejected: limit reached: ") + error.what());
  } catch (const std::bad_alloc&) {
    fail(Status::limit_reached, "rejected: limit reached: out of memory");
  }
}

}  // namespace

Verdict check(File problem, File certificate, std::string_view expected, bool wants_goals) {
  Verdict verdict{Status::verified, {}};
  attempt(verdict, [&] {
    WordTable table;
    GoalLog log(table);
    table.log = wants_goals ? &log : nullptr;
    table.meter.allow_for(problem.bytes.size() + certificate.bytes.size());
    const std::vector<Question> questions =
        read_problem(problem.name, decoded(std::move(problem.bytes)), table);
    const JsonDocument document(certificate.name, decoded(std::move(certificate.bytes)));
    const std::vector<Json> claims = claims_of(Json(document), questions.size());
    if (table.log != nullptr) {
      table.log->certificate(document);
    }
    for (std::size_t i = 0; i < claims.size(); ++i) {
      if (table.log != nullptr) {
        table.log->question("question", questions[i]);
      }
      attempt(verdict, [&] {
        verdict.lines.push_back(check_claim(claims[i], questions[i], expected, table));
      });
    }
    verdict.goals = log.finish();
  });
  return verdict;
}

}  // namespace checker
