#include "support/claims.hpp"

TEST_CASE("a solution must satisfy every atom") {
  const std::string problem = "Xab = abX\n|X| >= 4\n|X| + |Y| = 5";
  CHECK(judge_sat(problem, "'X':['abab'],'Y':['c']") == "verified sat");
  CHECK(judge_sat(problem, "'X':['abba'],'Y':['c']") ==
        Containing{"assertion 0 of the problem is false"});
  CHECK(judge_sat(problem, "'X':['ab'],'Y':['ccc']") ==
        Containing{"assertion 1 of the problem is false"});
  CHECK(judge_sat(problem, "'X':['abab'],'Y':['cc']") ==
        Containing{"assertion 2 of the problem is false"});
}

TEST_CASE("a solution gives each variable one constant value") {
  CHECK(judge_sat("X = Y", "'X':[]") == Containing{"there is no value for Y"});
  CHECK(judge_sat("X = X", "'X':[],'Z':[]") ==
        Containing{"values.Z: the problem has no such variable"});
  CHECK(judge_sat("X = X", "'X':[],'X':[]") == Containing{"given twice"});
  CHECK(judge_sat("X = X", "'X':[{'variable':'X0'}]") == Containing{"mentions a variable"});
  CHECK(judge_sat("X = X", "'X':[{'power':0}]", "{'base':['a'],'exponent':{'n0':1}}") ==
        Containing{"mentions a variable"});
}

TEST_CASE("a power has a natural exponent and refers to earlier powers only") {
  CHECK(judge_sat("|X| < 0", "'X':[{'power':0}]", "{'base':['a'],'exponent':-1}") ==
        Containing{"the exponent is negative"});
  CHECK(judge_sat("X = aX", "'X':[{'power':0}]", "{'base':['a',{'power':0}],'exponent':1}") ==
        Containing{"powers[0].base[1].power: expected a number"});
  CHECK(judge_sat("X = 1", "'X':[{'power':0}]", "{'base':['a'],'exponent':0}") == "verified sat");
}

TEST_CASE("words far too long to write out are compared exactly") {
  const std::string huge = "1" + std::string(100, '0');
  const std::string power = "{'base':['abc'],'exponent':'" + huge + "'}";
  CHECK(judge_sat("X = a(bca)^" + huge, "'X':[{'power':0},'a']", power) == "verified sat");
  CHECK(judge_sat("X = a(bca)^" + huge, "'X':[{'power':0},'b']", power) == Containing{"is false"});
  CHECK(judge_sat("X = (abc)^" + huge + " abc", "'X':[{'power':0}]", power) ==
        Containing{"is false"});
}

TEST_CASE("integers and letters keep their exact values") {
  const std::string script =
      "(declare-const k Int)(assert (= k (- 18446744073709551617)))(check-sat)";
  CHECK(judge_sat(script, "'k':'-18446744073709551617'") == "verified sat");
  CHECK(judge_sat(script, "'k':-18446744073709551617") == "verified sat");
  CHECK(judge_sat(script, "'k':'-18446744073709551616'") == Containing{"is false"});
  CHECK(judge_sat(script, "'k':-1.8446744073709552e19") == Containing{"expected an integer"});
  const std::string surrogate = R"(X = "\u{d800}\u{2ffff}")";
  CHECK(judge_sat(surrogate, "'X':[{'letter':55296},{'letter':196607}]") == "verified sat");
  CHECK(judge_sat("X = X", "'X':[{'letter':196608}]") == Containing{"expected a number"});
  CHECK(judge_sat("X = X", "'X':['é']") == Containing{"printable ASCII"});
}

TEST_CASE("a solution must make memberships, disequations and disjunctions true") {
  const std::string problem = "X in /a+/\nX != aa\nXb not in /aaab/\nX = a or |X| > 4";
  CHECK(judge_sat(problem, "'X':['a']") == "verified sat");
  CHECK(judge_sat(problem, "'X':['aaaaa']") == "verified sat");
  CHECK(judge_sat(problem, "'X':['b']") == Containing{"assertion 0 of the problem is false"});
  CHECK(judge_sat(problem, "'X':[{'power':0}]", "{'base':['a'],'exponent':2}") ==
        Containing{"assertion 1 of the problem is false"});
  CHECK(judge_sat(problem, "'X':['aaa']") == Containing{"assertion 2 of the problem is false"});
  CHECK(judge_sat(problem, "'X':['aaaa']") == Containing{"assertion 3 of the problem is false"});
}

TEST_CASE("a word far too long to write out is matched exactly") {
  const std::string problem = "X in /(abc)*/\n|X| = 3000000000000000";
  const std::string powers =
      "{'base':['abc'],'exponent':1000000000000000},{'base':['bca'],'exponent':999999999999999}";
  CHECK(judge_sat(problem, "'X':[{'power':0}]", powers) == "verified sat");
  CHECK(judge_sat(problem, "'X':['a',{'power':1},'bc']", powers) == "verified sat");
  const Containing mismatch{"assertion 0 of the problem is false"};
  CHECK(judge_sat(problem, "'X':['a',{'power':1},'bb']", powers) == mismatch);
  CHECK(judge_sat("X in /abc((abc){9})*/", "'X':[{'power':0}]", powers) == "verified sat");
  CHECK(judge_sat("X in /((abc){9})*/", "'X':[{'power':0}]", powers) == mismatch);
}

TEST_CASE("powers may nest to any depth in a membership") {
  std::string powers = "{'base':['a'],'exponent':1}";
  for (int i = 0; i < 100000; ++i) {
    powers += ",{'base':['b',{'power':" + std::to_string(i) + "}],'exponent':1}";
  }
  CHECK(judge_sat("X in /(bb)*a/", "'X':[{'power':100000}]", powers) == "verified sat");
}

TEST_CASE("a helper variable must have the value that it is defined to have") {
  const std::string script =
      R"((declare-const p Bool)(declare-const k Int)(assert (= (ite p "a" "b") "a")))"
      "(assert (>= (div k 3) 2))(check-sat)";
  CHECK(judge_sat(script, "'p':true,'k':7,'|X0':['a'],'|k2':2") == "verified sat");
  CHECK(judge_sat(script, "'p':false,'k':7,'|X0':['a'],'|k2':2") == Containing{"assertion 0 of"});
  CHECK(judge_sat(script, "'p':true,'k':5,'|X0':['a'],'|k2':2") == Containing{"assertion 2 of"});
  CHECK(judge_sat(script, "'p':true,'k':9,'|X0':['a'],'|k2':2") == Containing{"assertion 3 of"});
  CHECK(judge_sat(script, "'p':true,'k':7,'|X0':['a']") == Containing{"no value for |k2"});
  CHECK(judge_sat(script, "'p':1") == Containing{"expected true or false"});
  CHECK(judge_sat(script, "'k':true") == Containing{"expected an integer"});
}
