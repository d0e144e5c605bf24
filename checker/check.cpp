#include "check.hpp"

#include <algorithm>
#include <new>

#include "claims.hpp"
#include "goal_log.hpp"
#include "terms/problem.hpp"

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

std::string answer_of(Json claim, std::string_view expected) {
  std::string answer(claim["answer"].string());
  claim["answer"].require(is_as_expected(claim, "sat") || is_as_expected(claim, "unsat"),
                          "the answer is not sat or unsat, and counts no solutions");
  claim["answer"].require(expected.empty() || is_as_expected(claim, expected), "the answer is ",
                          answer, ", not ", expected);
  return answer;
}

std::string check_claim(Json claim, const Question& question, std::string_view expected,
                        WordTable& table) {
  const std::string answer = answer_of(claim, expected);
  claim["answer"].require(answer == "sat" || answer == "unsat" || !question.has_parameters(),
                          "the solutions of a question with parameters cannot be counted");
  if (answer == "finite") {
    return "verified finite " + std::to_string(check_finite(claim, question, table));
  }
  if (answer == "sat") {
    check_solution(claim, question, table);
  } else if (answer == "infinite") {
    check_infinite(claim, question, table);
  } else {
    check_unsolvable(claim, question, table);
  }
  return "verified " + answer;
}

std::string check_term_claim(Json claim, terms::Problem& problem, std::string_view expected) {
  const std::string answer = answer_of(claim, expected);
  claim.require(answer == "unsat" || (answer == "sat" && !claim.find("shorter")),
                "a claim about terms is sat or unsat, and says nothing of shorter solutions");
  if (answer == "sat") {
    terms::check_values(claim, problem);
  } else {
    terms::check_refuted(claim, problem);
  }
  return "verified " + answer;
}

/// What a file asks: one question about terms, or some about words.
struct Asked {
  std::unique_ptr<terms::Problem> about_terms;
  std::vector<Question> questions;
};

Asked read_asked(File file, bool is_independent, WordTable& table) {
  const std::string text = decoded(std::move(file.bytes));
  const auto refuse_if = [&](bool is_refused, const char* cause) {
    if (is_refused) {
      throw InputError(file.name + ": " + cause);
    }
  };
  Cursor cursor(file.name, text);
  const bool is_script = is_smtlib(file.name, text);
  const bool has_terms = !is_script && terms::has_signature(cursor);
  refuse_if(is_independent && (is_script || has_terms),
            "--independent needs a .weq file without terms");
  refuse_if(table.log != nullptr && has_terms, "problems with terms cannot be explained");
  Asked asked;
  if (has_terms) {
    asked.about_terms = std::make_unique<terms::Problem>(table);
    terms::read_terms(cursor, *asked.about_terms);
  } else {
    asked.questions =
        is_independent ? read_independent(cursor, table) : read_problem(file.name, text, table);
  }
  for (const Question& question : asked.questions) {
    refuse_if(table.log != nullptr && question.has_parameters(),
              "problems with parameters cannot be explained");
  }
  return asked;
}

/// A message can quote the certificate, which must not be able to add a line of its own.
std::string one_line(std::string message) {
  std::replace_if(
      message.begin(), message.end(), [](unsigned char c) { return c < ' '; }, '?');
  for (const std::string_view sign : {"\u0085", "\u2028", "\u2029"}) {
    for (std::size_t at = 0; (at = message.find(sign, at)) != std::string::npos;) {
      std::fill_n(&message[at], sign.size(), '?');
    }
  }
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

Verdict check(File problem, File certificate, std::string_view expected, bool wants_goals,
              bool is_independent, std::size_t most_work) {
  Verdict verdict{Status::verified, {}};
  attempt(verdict, [&] {
    WordTable table;
    GoalLog log(table);
    table.log = wants_goals ? &log : nullptr;
    table.meter.allow_for(problem.bytes.size() + certificate.bytes.size());
    if (most_work > 0) {
      table.meter.allow_only(most_work);
    }
    const Asked asked = read_asked(std::move(problem), is_independent, table);
    const JsonDocument document(certificate.name, decoded(std::move(certificate.bytes)));
    const std::vector<Json> claims =
        claims_of(Json(document), asked.about_terms ? 1 : asked.questions.size());
    if (table.log != nullptr) {
      table.log->certificate(document);
    }
    for (std::size_t i = 0; i < claims.size(); ++i) {
      if (table.log != nullptr) {
        table.log->question("question", asked.questions[i]);
      }
      attempt(verdict, [&] {
        table.meter.charge(verdict.status == Status::verified ? 0 : i);  // For finding its path.
        verdict.lines.push_back(asked.about_terms
                                    ? check_term_claim(claims[i], *asked.about_terms, expected)
                                    : check_claim(claims[i], asked.questions[i], expected, table));
      });
    }
    verdict.goals = log.finish();
  });
  return verdict;
}

}  // namespace checker
