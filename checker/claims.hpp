// The claims that a certificate can make. Each function returns only if the claim is true.
#pragma once

#include "input/json.hpp"
#include "input/problem.hpp"

namespace checker {

/// How many solutions a claim allows, and so what it asks of a node with the rule "solved".
enum class Count : std::uint8_t { none, finite, infinite };

/// The solved nodes that have been met, and the values of their goals. Only a finite claim has any.
struct Solved {
  std::vector<Json> nodes;
  std::vector<Word> values;  ///< those of all nodes, in a row
};

/// sat: the claim's values make every assertion true, and none are shorter if it says so.
void check_solution(Json claim, const Question& question, WordTable& table);

/// unsat: the question has no solution. If it has parameters, the claim may split on them.
void check_unsolvable(Json claim, const Question& question, WordTable& table);

/// finite: the claim lists all solutions. Returns their number.
std::size_t check_finite(Json claim, const Question& question, WordTable& table);

/// infinite: the claim's family has no end of solutions, and its graphs describe them all.
void check_infinite(Json claim, const Question& question, WordTable& table);

/// Every solution of the question leads to a solved node, in the claim's graph or in that of one of
/// its lemmas. With the count `none` there is no such node, and so no solution.
Solved check_cover(Json claim, const Question& asked, Count count, WordTable& table);

/// The question with one more assertion for each of the claim's instances of facts. The variables
/// that it had can take the same values as before.
Question with_instances(Json claim, const Question& question, WordTable& table);

/// Every solution of the goal leads to a solved node of the graph. For the count `infinite`, the
/// result says whether node 0 is live.
bool check_graph(Json graph, Goal goal, Count count, Solved& solved, WordTable& table);

/// No values of their variables make all the relators 1 in the free group on the generators.
void check_relators(Json rule, const std::vector<Word>& relators, const Word& generators,
                    WordTable& table);

/// The rule `cosets`: every X that makes the relators 1 is in a listed coset, and these count as
/// solved nodes. For the count `infinite`, the result says whether there is one.
bool check_cosets(Json rule, const std::vector<Word>& relators, const Question& question,
                  Count count, Solved& solved, WordTable& table);

}  // namespace checker
