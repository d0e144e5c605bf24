#include <iostream>
#include <wordeq/wordeq.hpp>

int main() {
  using namespace wordeq::api;
  const Word x = Word::variable("X");
  const Problem problem = build(
      {Fact::equal(Word::letters("ab") + x, x + Word::letters("ba")), Fact::equal(Length(x), 5)});

  const Result result = solve(problem, {.timeout_seconds = 10});
  if (result.answer != wordeq::Answer::sat) {
    std::cerr << "no solution was found: " << result.reason << "\n";
    return 1;
  }
  const Verdict verdict = check(problem, result.certificate);
  std::cout << "X = " << result.solution.at("X").term << "\n" << verdict.message << "\n";
  return verdict.is_verified ? 0 : 1;
}
