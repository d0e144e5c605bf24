#include "support/goals.hpp"

TEST_CASE("cancel removes what both ends share, and nothing twice") {
  CHECK(child("aXbYc = aXcYc", rules::cancel, "'equation':0") == "b = c");
  CHECK(child("aXa = aXaXa", rules::cancel, "'equation':0") == " = Xa");
  CHECK(child("aX = aX\nX = b", rules::cancel, "'equation':0") == "X = b");
  CHECK(child("Xa = aX", rules::cancel, "'equation':0") == "Xa = aX");
  CHECK(child("a = a", rules::cancel, "'equation':1") == Containing{"equation: expected a number"});
  CHECK(child("a = a", rules::cancel, "'equation':-1") ==
        Containing{"equation: expected a number"});
}

TEST_CASE("clash needs two different letters at the same end") {
  const std::string front = "'equation':0,'end':'front'";
  const Containing refusal{"the sides do not end in different letters"};
  CHECK(children("aX = bX", rules::clash, front).empty());
  CHECK(children("Xa = Yb", rules::clash, "'equation':0,'end':'back'").empty());
  CHECK(child("aX = aY", rules::clash, front) == refusal);
  CHECK(child("X = a", rules::clash, front) == refusal);
  CHECK(child("a = X", rules::clash, front) == refusal);
  CHECK(child("b^0 a = a", rules::clash, front) == refusal);
  CHECK(child("Xa = Yb", rules::clash, front) == refusal);
  CHECK(child("1 = X", rules::clash, front) == Containing{"a side is empty"});
  CHECK(child("a = b", rules::clash, "'equation':0,'end':'left'") ==
        Containing{"expected front or back"});
}

TEST_CASE("define replaces a variable in words, powers and lengths") {
  const std::string first = "'equation':0,'side':0";
  CHECK(child("X = aY\nX^2 = Z\n|X| = 3", rules::define, first) == "(aY)^{2} = Z; -2+X1 = 0");
  CHECK(child("X = 1\nX^2 Y = a", rules::define, first) == "Y = a");
  CHECK(child("XY = a", rules::define, first) == Containing{"not a single variable"});
  CHECK(child("a = X", rules::define, first) == Containing{"not a single variable"});
  CHECK(child("X = YX", rules::define, first) == Containing{"occurs on the other side"});
  CHECK(child("X = (YX)^2", rules::define, first) == Containing{"occurs on the other side"});
  CHECK(child("X = a", rules::define, "'equation':0,'side':2") ==
        Containing{"side: expected a number"});
}

TEST_CASE("substitute replaces variables that are defined one after another") {
  const auto result = [](const std::string& problem, const std::string& arguments) {
    return child(problem, rules::substitute, arguments);
  };
  const std::string both = "'equations':[0,1],'sides':[0,1]";
  const Containing repeated{"occurs on the other side, or in an earlier equation"};
  CHECK(result("X = aY\nXb = Z\nZ ~X = Y\n|Z| = 3", both) == "aYb~Ya = Y; -1+X1 = 0");
  CHECK(result("X = Y\n1 = Z\nZX != a", both) == "Y != a");
  CHECK(result("X = aY\nb = Y", both) == repeated);
  CHECK(result("X = a\nb = X", both) == repeated);
  CHECK(result("X = (aX)^2\nb = Y", both) == repeated);
  CHECK(result("X = Y", "'equations':[0,0],'sides':[0,1]") == repeated);
  CHECK(result("XY = a\nb = Z", both) == Containing{"not a single variable"});
  CHECK(result("~X = ab\nb = Z", both) == Containing{"not a single variable"});
  CHECK(result("a = X\nb = Z", both) == Containing{"not a single variable"});
  CHECK(result("X = a", "'equations':[0],'sides':[]") == Containing{"one side for each equation"});
  CHECK(result("X = a", "'equations':[1],'sides':[0]") == Containing{"expected a number"});
  CHECK(result("X = a", "'equations':[0],'sides':[2]") == Containing{"expected a number"});
}

TEST_CASE("erase needs a proof that the variable is empty") {
  const std::string proof = "'variable':'X0','proofs':[[[[-1,'length',0],[1,'fact',0]]]]";
  CHECK(child("XY = 1", rules::erase, proof) == "Y = ");
  CHECK(child("XY = a", rules::erase, proof) == Containing{"does not end in a contradiction"});
  CHECK(child("XY = 1", rules::erase, "'variable':'X0'") ==
        Containing{"no proof that the variable is empty"});
  CHECK(child("XY = 1", rules::erase, "'variable':'k0'") == Containing{"wrong kind"});
}

TEST_CASE("cut needs prefixes of equal length, proved in both directions") {
  const std::string at = "'equation':0,'left':1,'right':1";
  const std::string at_least = "[[[1,'fact',0],[1,'constraint',0]]]";
  const std::string at_most = "[[[1,'fact',0],[-1,'constraint',0]]]";
  CHECK(child("XaYb = aXbY", rules::cut, "'equation':0,'left':2,'right':2") == "Xa = aX; Yb = bY");
  CHECK(child("Xa = Yb\n|X| = |Y|", rules::cut,
              at + ",'proofs':[" + at_least + "," + at_most + "]") == "X = Y; a = b; X0-X1 = 0");
  CHECK(child("Xa = Yb", rules::cut, at) ==
        Containing{"no proof that the prefixes are equally long"});
  CHECK(child("Xa = YZ\n|X| >= |Y|", rules::cut, at + ",'proofs':[" + at_least + "]") ==
        Containing{"no proof that the prefixes are equally long"});
  CHECK(child("Xa = aX", rules::cut, "'equation':0,'left':3,'right':2") ==
        Containing{"left: expected a number"});
  CHECK(child("Xa = aX", rules::cut, "'equation':0,'left':2,'right':3") ==
        Containing{"right: expected a number"});
}

TEST_CASE("drop removes the listed atoms") {
  const std::string problem = "X = a\nY = b\n|X| > 0\n|Y| > 1";
  CHECK(child(problem, rules::drop, "'equations':[0],'constraints':[1,1]") == "Y = b; -1+X0 >= 0");
  CHECK(child(problem, rules::drop, "'constraints':[2]") ==
        Containing{"constraints[0]: expected a number"});
}

TEST_CASE("clash needs an item on the right side too") {
  CHECK(judge_steps("a = 1", "", front_clash) == Containing{"a side is empty"});
}
