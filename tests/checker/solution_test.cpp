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
