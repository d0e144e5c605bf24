#include "support/claims.hpp"
#include "support/random.hpp"
#include "terms/inference.hpp"

namespace checker::terms {
namespace {

/// A problem whose symbols are single letters. Trees are shown in preorder, with _ for a hole.
struct Example {
  explicit Example(const std::string& text) {
    read_terms({"problem", text}, problem);
    letters.resize(problem.arities.size());
    for (const auto& [name, number] : problem.symbols) {
      letters[number] = name[0];
    }
  }

  Cases apply(const System& goal, const std::string& arguments) {
    const JsonDocument document("arguments", with_double_quotes("{" + arguments + "}"));
    return cases_of({Json(document), goal, problem});
  }

  /// A variable without a value is shown by its sort and number, with brackets for its argument.
  std::string spell(Tree tree, const std::map<std::size_t, std::string>& values = {}) const {
    const Top& top = problem.forest[tree];
    std::string inner;
    for (const Tree argument : top.arguments) {
      inner += spell(argument, values);
    }
    if (!top.is_variable()) {
      return (top.is_symbol() ? letters[top.index] : '_') + inner;
    }
    if (!values.contains(top.index)) {
      return top.head == Head::term
                 ? message("X", top.index)
                 : message(top.head == Head::open ? "O" : "F", top.index, "[", inner, "]");
    }
    std::string value = values.at(top.index);
    const std::size_t hole = value.find('_');
    return hole == std::string::npos ? value : value.replace(hole, 1, inner);
  }

  WordTable table;
  Problem problem{table};
  std::string letters;
};

/// The cases, or the rejection.
std::string shown_cases(const std::string& text, const std::string& arguments) {
  Example example(text);
  std::string shown;
  try {
    for (const Case& each : example.apply(example.problem.equations, arguments)) {
      shown += each.is_strict ? "{strict" : "{";
      for (const auto& [left, right] : each.goal) {
        shown += message(" ", example.spell(left), "=", example.spell(right));
      }
      shown += " }";
    }
  } catch (const Rejection& rejection) {
    return rejection.what();
  }
  return shown;
}

constexpr std::size_t heaviest = 5;

/// All trees with at most one hole, by their number of symbols.
using Stock = std::array<std::vector<std::string>, heaviest + 1>;

void add_trees(const Example& example, const std::string& start, std::size_t size,
               std::size_t missing, Stock& stock) {
  if (missing == 0) {
    stock.at(size).push_back(start);
    return;
  }
  if (start.find('_') == std::string::npos) {
    add_trees(example, start + '_', size, missing - 1, stock);
  }
  for (std::size_t i = 0; size < heaviest && i < example.letters.size(); ++i) {
    add_trees(example, start + example.letters[i], size + 1,
              missing - 1 + example.problem.arities[i], stock);
  }
}

/// The first `watched` equations say t = t. For each list of values that light solutions give these
/// terms, the least weight.
std::map<std::string, std::size_t> light_solutions(const Example& example, const System& goal,
                                                   std::size_t watched, const Stock& stock) {
  const std::map<std::size_t, Head> sorts = example.problem.forest.variables(goal);
  std::map<std::string, std::size_t> found;
  std::map<std::size_t, std::string> values;
  const auto note = [&](std::size_t weight) {
    std::string key;
    for (std::size_t i = goal.size(); i-- > 0;) {
      const std::string left = example.spell(goal[i][0], values);
      if (i >= watched && left != example.spell(goal[i][1], values)) {
        return;
      }
      key += i < watched ? left + " " : "";
    }
    found[key] = std::min(found.emplace(key, weight).first->second, weight);
  };
  const auto assign = [&](const auto& self, auto next, std::size_t weight) -> void {
    if (next == sorts.end()) {
      note(weight);
      return;
    }
    for (std::size_t size = 0; weight + size <= heaviest; ++size) {
      for (const std::string& value : stock.at(size)) {
        const bool has_hole = value.find('_') != std::string::npos;
        if (next->second != (has_hole ? Head::term : Head::context)) {
          values[next->first] = value;
          self(self, std::next(next), weight + size);
        }
      }
    }
  };
  assign(assign, sorts.begin(), 0);
  return found;
}

/// `heads` has the letters that it may start with. Only f takes two arguments.
std::string random_tree(Random& random, const std::string& heads, int depth) {
  std::string head = random.text(depth == 0 ? "aX" : heads, 1);
  if (head == "a" || head == "X") {
    return head;
  }
  const std::string first = random_tree(random, heads, depth - 1);
  return head + "(" + first + (head == "f" ? "," + random_tree(random, heads, depth - 1) : "") +
         ")";
}

/// Returns how many solutions it has followed into the cases.
std::size_t follow_solutions(Example& example, const System& goal, std::size_t watched,
                             const Cases& cases, const Stock& stock) {
  std::map<std::string, std::size_t> promised;
  for (const Case& each : cases) {
    for (const auto& [key, weight] : light_solutions(example, each.goal, watched, stock)) {
      const std::size_t parent = weight + (each.is_strict ? 1 : 0);
      promised[key] = std::min(promised.emplace(key, parent).first->second, parent);
    }
  }
  const auto solutions = light_solutions(example, goal, watched, stock);
  for (const auto& [key, weight] : solutions) {
    INFO(key);
    REQUIRE((promised.contains(key) && promised.at(key) <= weight));
  }
  return solutions.size();
}

}  // namespace

TEST_CASE("decompose needs equal sides, or one symbol or context variable at both tops") {
  const std::string start = "terms f/2 g/1 a/0\n";
  const std::string rule = "'rule':'decompose','equation':0";
  const Containing refusal{"do not start with the same symbol or context variable"};
  CHECK(shown_cases(start + "f(X, a) = f(a, Y)\nX = Y", rule) == "{ X0=X1 X0=a a=X1 }");
  CHECK(shown_cases(start + "F(X) = F(a)", rule) == "{ X1=a }");
  CHECK(shown_cases(start + "g(X) = g(X)", rule) == "{ }");
  CHECK(shown_cases(start + "g(X) = a", rule) == refusal);
  CHECK(shown_cases(start + "F(X) = G(X)", rule) == refusal);
  CHECK(shown_cases(start + "F(X) = f(X, X)", rule) == refusal);
  CHECK(shown_cases("terms a/0\nmonadic\nF(X) = F(a)", rule) == refusal);
}

TEST_CASE("collapse empties a context around the other side") {
  const std::string start = "terms g/1 a/0\n";
  const std::string rule = "'rule':'collapse','equation':0,'side':0";
  CHECK(shown_cases(start + "X = F(G(X))\nF(a) = X", rule) == "{ X0=F2[X0] a=X0 }");
  CHECK(shown_cases(start + "X = F(Y)", rule) == Containing{"does not occur in the argument"});
  CHECK(shown_cases(start + "F(X) = F(X)", rule) == Containing{"does not occur in the argument"});
  CHECK(shown_cases(start + "X = g(X)", rule) == Containing{"does not start with a context"});
  CHECK(shown_cases(start + "monadic\nX = F(X)", rule) == Containing{"not start with a context"});
  Example example(start + "monadic\nX = F(G(X))");
  const Cases kept = example.apply(example.problem.equations, "'rule':'forget','variable':1");
  CHECK_THROWS_WITH(example.apply(kept[0].goal, rule), "certificate: the variable 2 is open");
}

TEST_CASE("define, drop and forget act on the variables and equations that they name") {
  const std::string start = "terms g/1 a/0\n";
  const std::string define = "'rule':'define','equation':0,'side':1";
  const std::string forget = "'rule':'forget','variable':0";
  CHECK(shown_cases(start + "g(Y) = X\nF(X) = X", define) == "{ F2[gX0]=gX0 }");
  CHECK(shown_cases(start + "X = F(a)", define) == Containing{"not a term variable"});
  CHECK(shown_cases(start + "F(X) = X", define) == Containing{"occurs on the other side"});
  CHECK(shown_cases(start + "X = a\nY = a", "'rule':'drop','equations':[0,0]") == "{ X1=a }");
  CHECK(shown_cases(start + "X = a", "'rule':'drop','equations':[1]") == Containing{"a number"});
  CHECK(shown_cases(start + "monadic\nF(F(a)) = G(a)", forget) ==
        "{ F0[F0[a]]=O1[a] }{ X0=O1[a] }");
  CHECK(shown_cases(start + "F(a) = a", forget) == Containing{"no such open variable"});
  CHECK(shown_cases(start + "a = a", forget) == Containing{"no such open variable"});
}

TEST_CASE("expand has a case for the hole, and a strict one for each place") {
  const std::string start = "terms t/3 a/0\n";
  const std::string rule = "'rule':'expand','equation':0,'side':0";
  const Containing refusal{"expected a context variable on this side"};
  CHECK(shown_cases(start + "F(X) = t(a, a, a)", rule) ==
        "{ X1=taaa }{strict tF0[X1]X2X3=taaa }{strict tX2F0[X1]X3=taaa }"
        "{strict tX2X3F0[X1]=taaa }");
  CHECK(shown_cases(start + "F(X) = a", rule) == "{ X1=a }");
  CHECK(shown_cases(start + "X = a", rule) == refusal);
  CHECK(shown_cases(start + "F(a) = X", rule) == refusal);
  CHECK(shown_cases("terms a/0\nmonadic\nF(a) = a", rule) == refusal);
}

TEST_CASE("align has cases for holes, for nested contexts, and for forks") {
  const std::string start = "terms f/2 a/0\n";
  const std::string rule = "'rule':'align','equation':0";
  const Containing refusal{"two different context variables"};
  CHECK(shown_cases(start + "F(a) = G(a)", rule) ==
        "{ a=F1[a] }{ F0[a]=a }{strict F0[a]=F0[F1[a]] }{strict F1[F0[a]]=F1[a] }"
        "{strict F2[fF0[a]X4]=F2[fX3F1[a]] }{strict F2[fX3F0[a]]=F2[fF1[a]X4] }");
  CHECK(shown_cases(start + "F(a) = F(X)", rule) == refusal);
  CHECK(shown_cases(start + "F(a) = X", rule) == refusal);
  CHECK(shown_cases(start + "a = F(a)", rule) == refusal);
  CHECK(shown_cases("terms a/0\nmonadic\nF(a) = G(a)", rule) == refusal);
}

TEST_CASE("each light solution of a goal for terms is in a case, with the promised weight") {
  Random random(1);
  std::map<std::string, std::size_t> followed;
  for (int round = 0; round < 150; ++round) {
    const bool is_monadic = round % 5 == 0;
    const std::string heads = is_monadic ? "gaXFG" : "fgaXFFGG";
    std::string text = is_monadic ? "terms g/1 a/0\nmonadic\n" : "terms f/2 g/1 a/0\n";
    text += random_tree(random, heads, 2) + " = ";
    text += random_tree(random, heads, 2);
    INFO(text);
    Example example(text);
    Stock stock;
    add_trees(example, "", 0, 1, stock);
    Forest& forest = example.problem.forest;
    System goal;
    for (const auto& [number, sort] : forest.variables(example.problem.equations)) {
      const std::vector<Tree> hole(sort == Head::term ? 0 : 1, forest.make({Head::hole}));
      const Tree variable = forest.make({sort, number, hole});
      goal.push_back({variable, variable});
    }
    const std::size_t watched = goal.size();
    goal.push_back(example.problem.equations[0]);
    for (const char* rule :
         {"unify", "decompose", "define", "collapse", "forget", "expand", "align"}) {
      INFO(rule);
      try {
        const Cases cases = example.apply(goal, message("'rule':'", rule, "','equation':", watched,
                                                        ",'variable':0,'side':", round % 2));
        followed[rule] += follow_solutions(example, goal, watched, cases, stock);
      } catch (const Rejection&) {
        continue;  // The rule does not apply.
      }
    }
  }
  CHECK(followed.contains("unify"));
  for (const char* rule : {"decompose", "define", "collapse", "forget", "expand", "align"}) {
    CHECK(followed[rule] > 0);
  }
}

}  // namespace checker::terms
