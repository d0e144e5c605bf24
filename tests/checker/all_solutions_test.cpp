#include "support/claims.hpp"

namespace {

const std::string cancel_first = "{'rule':'cancel','equation':0}";
const std::string solved_node = "{'rule':'solved'}";
const std::string solved_after_cancel = "{'steps':[" + cancel_first + "],'rule':'solved'}";
const std::string levi_on_x = "'rule':'levi','equation':0,'side':0,'end':'front',";
const std::string a_to_the_n = "'powers':[{'base':['a'],'exponent':{'n0':1}}]";
const Containing loses{"a live node loses something"};

std::string judge_finite(const std::string& problem, const std::string& solutions,
                         const std::string& nodes) {
  return judge(problem,
               "{'answer':'finite','solutions':[" + solutions + "],'nodes':[" + nodes + "]}");
}

/// Unless said otherwise, the family is X = a^n0.
std::string judge_infinite(const std::string& problem, const std::string& nodes,
                           const std::string& family = "'X':[{'power':0}]",
                           const std::string& powers = a_to_the_n) {
  return judge(problem, "{'answer':'infinite'," + powers + ",'family':{" + family + "},'nodes':[" +
                            nodes + "]}");
}

/// All solutions of Xa = aX. These steps come first, and `link` ends the third case.
std::string commuting_graph(const std::string& steps = "",
                            const std::string& link = "'rule':'link','to':0") {
  return "{'steps':[" + steps + "]," + levi_on_x + "'size':1,'cases':[1,2,3]}," +
         solved_after_cancel + "," + solved_after_cancel + ",{'steps':[" + cancel_first + "]," +
         link + "}";
}

/// Solves X = X after these steps.
std::string trivial_graph(const std::string& steps) {
  return "{'steps':[" + steps + "," + cancel_first + "],'rule':'solved'}";
}

std::string judge_expecting(const std::string& problem, const std::string& claim,
                            const std::string& expected) {
  const std::string certificate =
      "{'format':'wordeq-certificate','version':1,'claims':[" + claim + "]}";
  return checker::check({"problem", problem}, {"certificate", with_double_quotes(certificate)},
                        expected)
      .lines.back();
}

}  // namespace

TEST_CASE("none is unsat, and neither has solved nodes") {
  CHECK(judge("a = b", "{'answer':'none','nodes':[{" + front_clash + "}]}") == "verified none");
  const Containing not_here{"only a finite or an infinite claim has solved nodes"};
  CHECK(judge("a = a", "{'answer':'none','nodes':[" + solved_after_cancel + "]}") == not_here);
  CHECK(judge_unsat("a = a", solved_after_cancel) == not_here);
  CHECK(judge("X = a", "{'answer':'sat','values':{'X':['a']},'shorter':{'nodes':[" + solved_node +
                           "]}}") == not_here);
}

TEST_CASE("shorter refutes every shorter solution") {
  const auto shortest = [](const std::string& value, const std::string& shorter) {
    return judge("|X| >= 2",
                 "{'answer':'sat','values':{'X':['" + value + "']},'shorter':{" + shorter + "}}");
  };
  const std::string graph =
      "'nodes':[{'rule':'arithmetic','proof':[[[1,'constraint',0],[1,'constraint',1]]]}]";
  CHECK(shortest("ab", graph) == "verified sat");
  CHECK(shortest("abc", graph) == Containing{"shorter.nodes[0].proof: the arithmetic does not"});
  CHECK(shortest("a", graph) == Containing{"assertion 0 of the problem is false"});
  const std::string by_lemma = "'lemmas':[{'literals':[1,2],'refutation':{" + graph +
                               "}}],'resolution':[{'clause':[],'hints':[0,1,2]}]";
  CHECK(shortest("ab", by_lemma) == "verified sat");
  CHECK(shortest("abc", by_lemma) == Containing{"does not end in a contradiction"});
}

TEST_CASE("helper variables are not among the words of a solution") {
  const std::string script =
      R"((declare-const X String)(assert (= (ite true "ab" X) "ab"))(check-sat))";
  CHECK(judge(script,
              "{'answer':'sat','values':{'X':[],'|X1':['ab']},'shorter':{'nodes':[{'rule':'"
              "arithmetic','proof':[[[1,'constraint',0]]]}]}}") == "verified sat");
}

TEST_CASE("a finite claim lists each solution once, and nothing else") {
  const std::string define =
      "{'steps':[" + cancel_first + ",{'rule':'define','equation':0,'side':0}],'rule':'solved'}";
  const std::string nodes = "{" + levi_on_x + "'size':1,'cases':[1,2,3]}," + define + "," + define +
                            ",{'rule':'arithmetic','proof':[[[-1,'length',0],[1,'constraint',0]]]}";
  const auto listing = [&](const std::string& list) { return judge_finite("XY = a", list, nodes); };
  const std::string first = "{'X':[],'Y':['a']}";
  const std::string second = "{'X':['a'],'Y':[]}";
  CHECK(listing(first + "," + second) == "verified finite 2");
  CHECK(listing(second + "," + first) == "verified finite 2");
  CHECK(listing(first) == Containing{"nodes[2]: the values are not a listed solution"});
  CHECK(listing(second) == Containing{"nodes[1]: the values are not a listed solution"});
  CHECK(listing(first + "," + second + ",{'X':['a'],'Y':['a']}") ==
        Containing{"solutions[2]: assertion 0 of the problem is false"});
  CHECK(listing(first + "," + second + "," + first) ==
        Containing{"solutions[2]: an earlier solution has the same words"});
  CHECK(listing("") == Containing{"no solution is listed"});
}

TEST_CASE("solutions that differ only in integers count as one") {
  const std::string script = "(declare-const k Int)(assert (>= k 0))(check-sat)";
  CHECK(judge_finite(script, "{'k':0}", solved_node) == "verified finite 1");
  CHECK(judge_finite(script, "{'k':0},{'k':1}", solved_node) == Containing{"the same words"});
}

TEST_CASE("a solved node of a finite claim has constant values") {
  const std::string define = "{'rule':'define','equation':0,'side':0}";
  const auto after = [](const std::string& steps, const std::string& more = "") {
    return judge_finite("X = a", "{'X':['a']}",
                        "{'steps':[" + steps + "],'rule':'solved'" + more + "}");
  };
  CHECK(after(define) == "verified finite 1");
  CHECK(after(define + ",{'rule':'drop','values':false}") == "verified finite 1");
  CHECK(after("") == Containing{"a value is not constant and linear"});
  CHECK(after(define + ",{'rule':'drop','values':true}") == Containing{"has no values"});
  CHECK(after(define, ",'cases':[0]") == Containing{"the rule has 0 cases"});
  CHECK(after(define + "," + solved_node) == Containing{"no such rule"});
  CHECK(after("{'rule':'rename','ranges':[]}") == Containing{"the goal has values"});
  CHECK(after("{'rule':'compress','pair':['ab'],'into':99}") == Containing{"the goal has values"});
  CHECK(
      judge_finite("X = a", "{'X':['a']}", "{'rule':'link','to':1},{'goal':{},'rule':'solved'}") ==
      Containing{"has no values"});
  CHECK(judge_steps("a = b", "{'rule':'drop','values':true}", front_clash) == verified_unsat);
}

TEST_CASE("a cycle does not hide solutions from a finite claim") {
  CHECK(judge_finite("Xa = aX", "{'X':[]},{'X':['a']}", commuting_graph()) ==
        Containing{"the target has values"});
}

TEST_CASE("a variable in the values is not fresh") {
  // X becomes a^n0 and leaves the atoms. If Y then became a^n0 too, n0 = 0 would settle both.
  const auto unfold = [](const std::string& name) {
    return "{'rule':'unfold','variable':'" + name +
           "','prefix':[],'suffix':[],'root':['a']},{'rule':'drop','memberships':[0]}";
  };
  const std::string steps =
      unfold("X0") +
      ",{'rule':'unfold','variable':'X1','prefix':[],'suffix':[],'root':['a']},{'rule':'assign','"
      "variable':'n1','term':0,'proofs':[[[[1,'fact',0],[1,'constraint',0]]]]}";
  CHECK(judge_finite("X in /a*/\nY in /a*/\n|Y| <= 0", "{'X':[],'Y':[]}",
                     "{'steps':[" + steps + "],'rule':'solved'}") ==
        Containing{"a value is not constant"});
}

TEST_CASE("each lemma of a finite claim starts with values") {
  const auto listing = [](const std::string& list) {
    const std::string graph =
        "'refutation':{'nodes':[{'steps':[{'rule':'define','equation':0,'side':0}],'rule':'solved'}"
        "]}";
    return judge("X = a or X = bb",
                 "{'answer':'finite','powers':[{'base':['b'],'exponent':2}],'solutions':[" + list +
                     "],'lemmas':[{'literals':[1]," + graph + "},{'literals':[2]," + graph +
                     "}],'resolution':[{'clause':[],'hints':[3,4,5,2]}]}");
  };
  CHECK(listing("{'X':['a']},{'X':[{'power':0}]}") == "verified finite 2");
  CHECK(listing("{'X':['a']}") == Containing{"lemmas[1].refutation.nodes[0]: the values are not"});
  CHECK(listing("{'X':['a']},{'X':[{'power':0}]},{'X':['bb']}") == Containing{"the same words"});
}

TEST_CASE("a long chain of solutions does not spell its values out") {
  const int count = 3000;
  std::string nodes;
  std::string solutions = "{'X':[]}";
  std::string powers = "{'base':[],'exponent':1}";
  for (int i = 0; i < count; ++i) {
    nodes += i == 0 ? "{" : "{'steps':[" + cancel_first + ",{'rule':'drop','constraints':[1]}],";
    nodes += levi_on_x + "'size':1,'cases':[" + std::to_string(3 * i + 1) + "," +
             std::to_string(3 * i + 2) + "," + std::to_string(3 * i + 3) +
             "]},{'rule':'solved'},{'rule':'solved'},";
    powers += ",{'base':['a',{'power':" + std::to_string(i) + "}],'exponent':1}";
    solutions += ",{'X':[{'power':" + std::to_string(i + 1) + "}]}";
  }
  nodes += "{'rule':'arithmetic','proof':[[[1,'constraint',0],[1,'constraint',1]]]}";
  CHECK(judge("Xa = aX\n|X| <= 3000", "{'answer':'finite','powers':[" + powers + "],'solutions':[" +
                                          solutions + "],'nodes':[" + nodes + "]}") ==
        "verified finite 3001");
}

TEST_CASE("an infinite claim has a family that solves the problem without end") {
  CHECK(judge_infinite("Xa = aX", commuting_graph()) == "verified infinite");
  const Containing is_false{"family: assertion 1 of the problem is false"};
  const std::string huge = "1" + std::string(40, '0');
  CHECK(judge_infinite("Xa = aX\n|X| < " + huge, commuting_graph()) == is_false);
  CHECK(judge_infinite("Xa = aX\nX = a^18446744073709551616", commuting_graph()) == is_false);
  CHECK(judge_infinite("Xa = aX\nX in /a{0,50}/", commuting_graph()) == is_false);
  CHECK(judge_infinite("|X| > " + huge + "\nX in /a+/\nX != a^" + huge, solved_node) ==
        "verified infinite");
  CHECK(judge_infinite("Xa = aX", commuting_graph(), "'X':[{'power':0},'b']") ==
        Containing{"is false"});
  CHECK(judge_infinite("Xa = aX", commuting_graph(), "'X':['a']") ==
        Containing{"the length of the family is constant"});
}

TEST_CASE("a family is linear in n0") {
  const auto with = [](const std::string& exponent, const std::string& integer) {
    return judge_infinite(
        "(declare-const X String)(declare-const k Int)(assert (= (str.len X) (- k)))(check-sat)",
        solved_node, "'X':[{'power':0}],'k':" + integer,
        "'powers':[{'base':['a'],'exponent':" + exponent + "}]");
  };
  CHECK(with("{'n0':2,'1':1}", "{'n0':-2,'1':-1}") == "verified infinite");
  CHECK(with("{'n0*n0':1}", "0") == Containing{"family.X: the value is not linear"});
  CHECK(with("{'n0':-1}", "{'n0':1}") == Containing{"family.X: the value is not linear"});
  CHECK(with("{'n0':1}", "{'n0*n0':1}") == Containing{"family.k: the value is not linear"});
  CHECK(with("{'n1':1}", "0") == Containing{"family.X: the value mentions a variable"});
  CHECK(with("{'n0':1}", "{'k0':1}") == Containing{"family.k: the value mentions a variable"});
  CHECK(with("0", "{'n0':1}") == Containing{"the length of the family is constant"});
}

TEST_CASE("the graph of an infinite claim leaves no solution out") {
  CHECK(judge_infinite("Xa = aX", commuting_graph("", front_clash)) ==
        Containing{"do not end in different letters"});
  CHECK(judge_infinite("Xa = aX", "{" + levi_on_x + "'size':1,'cases':[1]}," +
                                      solved_after_cancel) == Containing{"the rule has 3 cases"});
}

TEST_CASE("the graph of an infinite claim adds no solution") {
  const std::string drop = "{'rule':'drop','equations':[1]}";
  CHECK(judge_infinite("Xa = aX", solved_node) == Containing{"a solved node has an equation"});
  CHECK(judge_infinite("Xa = aX\naX = Xa", commuting_graph(drop)) == "verified infinite");
  CHECK(judge_infinite("Xa = aX\nXaa = aaX", commuting_graph(drop)) == loses);
  CHECK(judge_infinite("Xa = aX", "{'rule':'drop','equations':[0],'cases':[1]}," + solved_node) ==
        loses);
  CHECK(judge_infinite("Xa = aX", "{'rule':'link','to':1},{'goal':{},'rule':'solved'}") == loses);
}

TEST_CASE("a step before a live link may lose nothing either") {
  const std::string nodes =
      "{'steps':[{'rule':'drop','equations':[0]}],'rule':'link','to':1},{'goal':{},'rule':'solved'"
      "}";
  CHECK(judge_infinite("Xa = aX", nodes) == loses);
}

TEST_CASE("a node that is not live may lose what it likes") {
  const std::string nodes =
      "{'rule':'split','term':0,'cases':[1,2]}," + solved_after_cancel +
      ",{'steps':[{'rule':'drop','equations':[0]},{'rule':'rename','ranges':[[0,196607,196607]]}],'"
      "rule':'arithmetic','proof':[[[1,'constraint',0]]]}";
  CHECK(judge_infinite("X = X", nodes) == "verified infinite");
}

TEST_CASE("a live rename is a permutation that leaves the spare alone") {
  const auto renaming = [](const std::string& ranges) {
    return judge_infinite("X = X", trivial_graph("{'rule':'rename','ranges':[" + ranges + "]}"));
  };
  CHECK(renaming("[97,97,98],[98,98,97],[196607,196607,196607]") == "verified infinite");
  CHECK(renaming("[97,97,98]") == loses);
  CHECK(renaming("[97,98,97]") == loses);
  CHECK(renaming("[97,97,196607],[196607,196607,97]") == loses);
}

TEST_CASE("live nodes do not both compress and write the spare") {
  const std::string compress = "{'rule':'compress','pair':['ab'],'into':99}";
  const std::string pop_spare =
      "{'rule':'unfold','variable':'X1','prefix':[{'letter':196607}],'suffix':[]}";
  const std::string problem = "X = X\nY in /\\u{2ffff}/";
  const std::string family = "'X':[{'power':0}],'Y':[{'letter':196607}]";
  CHECK(judge_infinite(problem, trivial_graph(compress), family) == "verified infinite");
  CHECK(judge_infinite(problem, trivial_graph(pop_spare), family) == "verified infinite");
  CHECK(judge_infinite(problem, trivial_graph(compress + "," + pop_spare), family) ==
        Containing{"both compress and write the spare"});
  CHECK(judge_infinite("involution z \"\\u{2ffff}\"\n" + problem, trivial_graph(compress),
                       family) == Containing{"both compress and write the spare"});
  const std::string apart =
      "{'steps':[" + compress + "],'rule':'drop','cases':[1]}," + trivial_graph(pop_spare);
  CHECK(judge_infinite(problem, apart, family) == Containing{"both compress and write the spare"});
}

TEST_CASE("the goal of a live graph makes every assertion true") {
  const Containing too_weak{"does not make every assertion true"};
  CHECK(judge_infinite("X = b or X in /a*/", solved_node) == too_weak);
  CHECK(judge_infinite("|X| != 3", solved_node) == too_weak);
  const auto with_lemmas = [](const std::string& first, const std::string& second) {
    const std::string graph = "],'refutation':{'nodes':[" + solved_node + "]}}";
    return judge("X in /b/ or X in /a*/",
                 "{'answer':'infinite'," + a_to_the_n +
                     ",'family':{'X':[{'power':0}]},'lemmas':[{'literals':[" + first + graph +
                     ",{'literals':[" + second + graph +
                     "],'resolution':[{'clause':[],'hints':[3,4,5,2]}]}");
  };
  CHECK(with_lemmas("1", "2") == "verified infinite");
  CHECK(with_lemmas("-1", "2") == too_weak);
  CHECK(with_lemmas("1", "-3") == too_weak);
}

TEST_CASE("a claim meets the expectations that it implies") {
  const std::string by_length = "'nodes':[{'rule':'arithmetic','proof':[[[1,'constraint',0]]]}]";
  const std::vector<std::array<std::string, 3>> claims{
      {"X = X", "{'answer':'sat','values':{'X':[]}}", "sat "},
      {"X = X", "{'answer':'sat','values':{'X':[]},'shorter':{" + by_length + "}}",
       "sat shortest "},
      {"|X| < 0", "{'answer':'unsat'," + by_length + "}", "unsat none "},
      {"|X| < 0", "{'answer':'none'," + by_length + "}", "unsat none "},
      {"a = a", "{'answer':'finite','solutions':[{}],'nodes':[" + solved_node + "]}",
       "sat finite "},
      {"|X| > 0",
       "{'answer':'infinite'," + a_to_the_n + ",'family':{'X':[{'power':0}]},'nodes':[" +
           solved_node + "]}",
       "sat infinite "}};
  for (const auto& [problem, claim, wanted] : claims) {
    std::string met;
    for (const std::string expected : {"sat", "unsat", "shortest", "none", "finite", "infinite"}) {
      met +=
          judge_expecting(problem, claim, expected).starts_with("verified") ? expected + " " : "";
    }
    CHECK(met == wanted);
  }
}

TEST_CASE("the values of a solved node have no negative exponent") {
  const std::string absurd = "[[[1,'constraint',0]]]";
  const std::string nodes =
      "{'steps':[{'rule':'unfold','variable':'X0','prefix':[],'suffix':[],'root':['a']}],"
      "'rule':'split','term':1,'cases':[1,2]},"
      "{'steps':[{'rule':'assign','variable':'n0','term':-1,'proofs':[" +
      absurd + "," + absurd + "]}],'rule':'solved'}," + solved_after_cancel;
  CHECK(judge_finite("X in /a*/", "{'X':[]}", nodes) ==
        Containing{"nodes[1]: a value is not constant and linear"});
}
