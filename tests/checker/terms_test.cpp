#include <array>

#include "core/errors.hpp"
#include "support/claims.hpp"

namespace {

const std::string branching = "terms f/2 g/1 a/0 b/0\n";

std::string judge_trees(const std::string& problem, const std::string& trees,
                        const std::string& values) {
  return judge(problem, "{'answer':'sat','trees':[" + trees + "],'values':{" + values + "}}");
}

/// X0 = f(X1, X1), X1 = f(X2, X2), and so on.
std::string tower_of(const std::string& name, int height) {
  std::string lines;
  for (int i = 0; i < height; ++i) {
    const std::string next = name + std::to_string(i + 1);
    lines += checker::message(name, i, " = f(", next, ", ", next, ")\n");
  }
  return lines;
}

}  // namespace

TEST_CASE("a malformed problem about terms is refused with its place and cause") {
  std::string deep;
  for (int i = 0; i < 1001; ++i) {
    deep += "g(";
  }
  const std::vector<std::array<std::string, 2>> examples{
      {"terms", "1:6: expected a symbol with its arity"},
      {"terms X/0", "1:7: expected a symbol with its arity"},
      {"terms a", "1:8: expected '/' and an arity"},
      {"terms a/-1", "1:9: expected an arity"},
      {"terms a/0 f/1001", "1:11: the arity of 'f' is above 1000"},
      {"terms a/0 a/1", "1:11: 'a' is in the signature twice"},
      {"terms monadic/0", "1:7: 'monadic' is no name"},
      {"terms g/1\nX = X", "1:10: the signature needs a symbol of arity 0"},
      {"terms a/0\nmonadic X = a", "2:9: expected the end of the line"},
      {"terms a/0\nX = a\nmonadic", "3:1: 'monadic' is no name"},
      {"X = a\nterms a/0", "2:1: 'terms' belongs at the start of a file"},
      {branching + "monadic", "2:1: 'monadic' allows no arity above 1"},
      {branching + "# nothing", "the file states no equation"},
      {branching + "X = c", "2:5: 'c' is not in the signature"},
      {branching + "X = f(a)", "2:5: 'f' has the arity 2, not 1"},
      {branching + "X = a()", "2:7: expected a term"},
      {branching + "X = g(a", "2:8: expected ',' or ')'"},
      {branching + "X != a", "2:3: expected '='"},
      {branching + "X =\na", "2:4: expected a term"},
      {branching + "X = a b", "2:7: expected the end of the line"},
      {branching + "F(F) = a", "2:3: 'F' occurs both with and without an argument"},
      {branching + "F(a, b) = a", "2:1: 'F' has several arguments"},
      {branching + deep, "nested more than 1000 deep"}};
  for (const auto& [problem, message] : examples) {
    CHECK(input_error(problem) == Containing{message});
  }
  CHECK(
      input_error("# first\n\n terms s_1 / 1 nil/0 # second\r\n\nmonadic\nFa_2 ( X )=s_1 (nil)") ==
      "readable");
}

TEST_CASE("trees solve a problem if they make the sides of each equation the same") {
  const std::string trees =
      "{'hole':true},{'symbol':'b'},{'symbol':'f','arguments':[0,1]},{'symbol':'a'},"
      "{'symbol':'g','arguments':[3]},{'context':2,'exponent':2},{'context':5,'argument':4},"
      "{'context':2,'exponent':'1000000000000000000000'},{'context':2,'exponent':0},"
      "{'context':2,'argument':2}";
  const std::string twice = branching + "F(F(X)) = f(f(g(a), b), b)\nF(a) = f(a, b)";
  const std::string commuting = branching + "F(f(a, b)) = f(F(a), b)";
  CHECK(judge_trees(twice, trees, "'F':2,'X':4") == "verified sat");
  CHECK(judge_trees(twice, trees, "'F':8,'X':6") == Containing{"equation 1 of the problem is"});
  CHECK(judge_trees(twice, trees, "'F':2,'X':3") == Containing{"equation 0 of the problem is"});
  CHECK(judge_trees(commuting, trees, "'F':7") == "verified sat");
  CHECK(judge_trees(branching + "F(a) = G(a)", trees, "'F':5,'G':9") == "verified sat");
  CHECK(judge_trees(branching + "F(a) = f(F(a), b)", trees, "'F':7") == Containing{"is false"});
  CHECK(judge_trees(twice, trees, "'F':2") == Containing{"there is no value for X"});
  CHECK(judge_trees(twice, trees, "'F':2,'X':4,'Y':4") == Containing{"no such variable"});
  CHECK(judge_trees(twice, trees, "'F':2,'X':4,'X':4") == Containing{"given twice"});
  CHECK(judge_trees(twice, trees, "'F':2,'X':9") == Containing{"term variable has a hole"});
  CHECK(judge_trees(twice, trees, "'F':6,'X':4") == Containing{"context has no hole"});
  CHECK(judge_trees("terms a/0 b/0\nmonadic\nF(a) = F(b)", "{'symbol':'a'}", "'F':0") ==
        "verified sat");
}

TEST_CASE("a malformed tree is rejected") {
  const std::vector<std::array<std::string, 2>> examples{
      {"{}", "exactly one of"},
      {"{'hole':true,'symbol':'a'}", "exactly one of"},
      {"{'hole':false}", "expected true"},
      {"{'symbol':'c'}", "no such symbol"},
      {"{'symbol':'g'}", "wrong number of arguments"},
      {"{'symbol':'g','arguments':[2]}", "expected a number"},
      {"{'symbol':'f','arguments':[0,0]}", "more than one hole"},
      {"{'context':1,'argument':1}", "has no hole"},
      {"{'context':1,'exponent':1}", "has no hole"},
      {"{'context':0,'exponent':-1}", "the exponent is negative"}};
  for (const auto& [tree, message] : examples) {
    CHECK(judge_trees(branching + "X = a", "{'hole':true},{'symbol':'a'}," + tree, "'X':1") ==
          Containing{message});
  }
}

TEST_CASE("a claim about terms neither counts solutions nor says that one is shortest") {
  const Containing refusal{"a claim about terms is sat or unsat"};
  CHECK(judge(branching + "a = b", "{'answer':'none','nodes':[{'rule':'unify'}]}") == refusal);
  CHECK(judge(branching + "a = a", "{'answer':'sat','values':{},'shorter':{}}") == refusal);
}

TEST_CASE("a tower of definitions is neither expanded nor entered by recursion") {
  constexpr int height = 3000;
  const std::string top = std::to_string(height);
  const std::string towers =
      branching + tower_of("X", height) + tower_of("Y", height) + "X0 = Y0\n";
  CHECK(judge_unsat(towers + "X" + top + " = g(Y" + top + ")", "{'rule':'unify'}") ==
        verified_unsat);
  std::string trees = "{'symbol':'a'}";
  std::string values = "'X" + top + "':0";
  for (int i = 0; i < height; ++i) {
    trees += checker::message(",{'symbol':'f','arguments':[", i, ",", i, "]}");
    values += checker::message(",'X", i, "':", height - i);
  }
  CHECK(judge_trees(branching + tower_of("X", height), trees, values) == "verified sat");
  // Comparing the two trees as words would take far more work.
  const std::string certificate = with_double_quotes(
      "{'format':'wordeq-certificate','version':1,'claims':[{'answer':'sat','trees':[" + trees +
      "],'values':{" + values + "}}]}");
  const checker::File unequal{"problem", branching + tower_of("X", height) + "X0 = X1"};
  CHECK(checker::check(unequal, {"c", certificate}, {}, false, false, 2'000'000).lines.at(0) ==
        Containing{"equation " + top + " of the problem is false"});
}

TEST_CASE("unify needs a clash, or a cycle through a symbol") {
  const auto unified = [](const std::string& problem) {
    return judge_unsat(problem, "{'rule':'unify'}");
  };
  const Containing refusal{"no clash and no cycle"};
  CHECK(unified(branching + "f(X, Y) = f(a, b)\nX = Y") == verified_unsat);
  CHECK(unified(branching + "X = g(Y)\nY = F(X)") == verified_unsat);
  CHECK(unified(branching + "F(a) = a\nF(a) = b") == verified_unsat);
  CHECK(unified(branching + "f(X, Y) = f(a, b)") == refusal);
  CHECK(unified(branching + "X = F(G(X))") == refusal);
  CHECK(unified(branching + "F(a) = G(b)") == refusal);
  CHECK(unified("terms g/1 a/0\nmonadic\nX = g(F(X))") == refusal);
}

TEST_CASE("the words of a goal are its terms in preorder") {
  const auto by_words = [](const std::string& problem, const std::string& proof) {
    return judge_unsat(
        problem,
        "{'rule':'words','refutation':{'nodes':[{'rule':'arithmetic','proof':" + proof + "}]}}");
  };
  const std::string by_length = "[[[1,'length',0]]]";
  CHECK(by_words(branching + "F(a) = g(F(a))", by_length) == verified_unsat);
  CHECK(by_words(branching + "F(a) = g(G(a))", by_length) == Containing{"does not end in a"});
  CHECK(by_words(branching + "F(Y) = F(f(X, a))\nY = a",
                 "[[[1,'length',0],[-1,'length',1],[1,'constraint',1]]]") == verified_unsat);
  CHECK(by_words("terms g/1 a/0\nmonadic\nF(a) = F(g(a))", by_length) == Containing{"0 is open"});
  CHECK(judge_unsat("terms a/0\nX = a",
                    "{'rule':'words','refutation':{'nodes':[{'rule':'solved'}]}}") ==
        Containing{"only a finite or an infinite claim"});
}

TEST_CASE("a graph for terms needs a strict edge on each cycle") {
  const std::string problem = branching + "F(a) = g(F(b))";
  const std::string expanding = "{'rule':'expand','equation':0,'side':0,'cases':";
  const std::string again = "{'steps':[{'rule':'decompose','equation':0}],'rule':'link','to':0}";
  CHECK(judge_unsat(problem, expanding + "[1,2]},{'rule':'unify'}," + again) == verified_unsat);
  CHECK(judge_unsat(problem, "{'rule':'link','to':0}") == Containing{"without a strict edge"});
  CHECK(judge_unsat(problem, "{'rule':'drop','equations':[],'cases':[1]},{'rule':'link','to':0}") ==
        Containing{"without a strict edge"});
  CHECK(judge_unsat(problem, expanding + "[1]},{'rule':'unify'}") == Containing{"has 2 cases"});
  CHECK(judge_unsat(problem, expanding + "[1,1]},{'rule':'unify'}") == Containing{"no other case"});
  CHECK(judge_unsat(problem, "{'rule':'link','to':1},{'rule':'unify'}") ==
        Containing{"not a case of an earlier node"});
  CHECK(judge_steps(problem, expanding + "[]}", "'rule':'unify'") ==
        Containing{"exactly one case"});
  CHECK(judge_unsat(problem, "{'rule':'solved'}") == Containing{"no such rule"});
  std::string keys = "{'rule':'drop'";
  for (int i = 0; i < 64; ++i) {
    keys += checker::message(",'", i, "':0");
  }
  CHECK(judge_steps(problem, keys + "}", "'rule':'unify'") == Containing{"more than 64 keys"});
  CHECK(judge_unsat(problem, keys + "}") == Containing{"more than 64 keys"});
}

TEST_CASE("a link between goals for terms renames injectively, and within each sort") {
  // A link that passes leaves a cycle without a strict edge.
  const auto linked = [](const std::string& problem, const std::string& renaming) {
    return judge_unsat(problem, "{'rule':'link','to':0,'renaming':[" + renaming + "]}");
  };
  const Containing passed{"without a strict edge"};
  const Containing missing{"is not in this goal"};
  CHECK(linked(branching + "F(X) = G(Y)", "[0,2],[2,0],[1,3],[3,1]") == passed);
  CHECK(linked(branching + "F(X) = G(Y)", "[0,2],[2,0]") == missing);
  CHECK(linked(branching + "F(X) = F(X)", "[0,1],[1,0]") == missing);
  CHECK(linked(branching + "X = X\nY = Y", "[1,0]") == Containing{"not injective"});
  CHECK(linked(branching + "X = Y", "[0,0],[0,0]") == Containing{"renamed twice"});
  CHECK(linked(branching + "X = Y", "[0]") == Containing{"expected [from, to]"});
  CHECK(linked("terms a/0\nmonadic\nF(a) = a", "") == Containing{"0 is open"});
}
