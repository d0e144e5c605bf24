#include "support/goals.hpp"

TEST_CASE("levi lists every place where the variable can end") {
  CHECK(children("XY = abZ", rules::levi, "'equation':0,'side':0,'end':'front','size':2") ==
        Lines{"Y = abZ", "aY = abZ", "abY = abZ", "strict; abXY = abZ; -1+X0 >= 0"});
  CHECK(children("Xab = Y", rules::levi, "'equation':0,'side':1,'end':'back','size':2") ==
        Lines{"Xab = ", "Xab = b", "Xab = ab", "strict; Xab = Yab; -1+X1 >= 0"});
}

TEST_CASE("levi ends inside nested powers with a fresh exponent for each level") {
  CHECK(children("X = (a b^3)^5", rules::levi, "'equation':0,'side':0,'end':'front','size':1") ==
        Lines{"(a(b)^{3})^{n0} = (a(b)^{3})^{5}; 4-n0 >= 0",
              "(a(b)^{3})^{n0}a(b)^{n1} = (a(b)^{3})^{5}; 4-n0 >= 0; 2-n1 >= 0",
              "(a(b)^{3})^{5} = (a(b)^{3})^{5}",
              "strict; (a(b)^{3})^{5}X = (a(b)^{3})^{5}; -1+X0 >= 0"});
  CHECK(children("X = (ab)^2", rules::levi, "'equation':0,'side':0,'end':'back','size':1").at(1) ==
        "b(ab)^{n0} = (ab)^{2}; 1-n0 >= 0");
}

TEST_CASE("a fresh exponent is none that the goal has") {
  const Lines cases = children_after(
      "Xa = aX\nYb = bY",
      {{rules::period, "'equation':0,'side':0,'end':'front','size':1,'root':[0,1]"},
       {rules::period, "'equation':1,'side':0,'end':'front','size':1,'root':[0,1]"}});
  CHECK(cases == Lines{"(a)^{n0}a = a(a)^{n0}; (b)^{n1}b = b(b)^{n1}"});
}

TEST_CASE("levi needs a variable, and a run that is not empty and has no word variable") {
  const std::string one = "'equation':0,'side':0,'end':'front','size':1";
  CHECK(child("aX = bY", rules::levi, one) == Containing{"does not end in a variable"});
  CHECK(child("1 = bY", rules::levi, one) == Containing{"does not end in a variable"});
  CHECK(child("X = Ya", rules::levi, one) == Containing{"mentions a word variable"});
  CHECK(child("X = (aX)^2", rules::levi, one) == Containing{"mentions a word variable"});
  CHECK(child("X = a^0 Y", rules::levi, one) == Containing{"no proof that the run is not empty"});
  CHECK(child("X = aY", rules::levi, "'equation':0,'side':0,'end':'front','size':0") ==
        Containing{"no proof that the run is not empty"});
  CHECK(child("X = a", rules::levi, "'equation':0,'side':0,'end':'front','size':2") ==
        Containing{"size: expected a number"});
}

TEST_CASE("a run may not hide a length in an exponent") {
  const Lines cases = children_after(
      "X = a^2\n|X| = 2",
      {{rules::regroup,
        "'equation':0,'side':1,'at':[0],'size':1,'root':[1,1],'into':[{'X0':1}],"
        "'proofs':[[[[1,'fact',0],[-1,'constraint',0]]],[[[1,'fact',0],[1,'constraint',0]]]]"},
       {rules::levi, "'equation':0,'side':0,'end':'front','size':1"}});
  CHECK(cases.at(0) == Containing{"mentions a word variable"});
}

TEST_CASE("overlap is strict only where the removed prefix is not empty") {
  const std::string front = "'equation':0,'side':0,'end':'front'";
  CHECK(children("Xa = Yb", rules::overlap, front) ==
        Lines{"a = Yb", "Xa = b; -1+X0 >= 0", "Ya = Yb; -1+X1 >= 0",
              "strict; YXa = Yb; -1+X0 >= 0; -1+X1 >= 0",
              "strict; Xa = XYb; -1+X0 >= 0; -1+X1 >= 0"});
  CHECK(children("aX = bY", rules::overlap, "'equation':0,'side':0,'end':'back'").at(3) ==
        "strict; aXY = bY; -1+X0 >= 0; -1+X1 >= 0");
  const Containing refusal{"does not end in another variable"};
  CHECK(child("Xa = Xb", rules::overlap, front) == refusal);
  CHECK(child("Xa = bY", rules::overlap, front) == refusal);
  CHECK(child("Xa = 1", rules::overlap, front) == refusal);
}

TEST_CASE("period needs the variable to follow a power of the root") {
  const std::string front = "'equation':0,'side':0,'end':'front',";
  CHECK(children("XY = ababX", rules::period, front + "'size':4,'root':[0,2]") ==
        Lines{"(ab)^{n0}Y = abab(ab)^{n0}", "(ab)^{n0}aY = abab(ab)^{n0}a"});
  CHECK(children("Xab = YX", rules::period,
                 "'equation':0,'side':1,'end':'back','size':2,'root':[0,2]") ==
        Lines{"(ab)^{n0}ab = Y(ab)^{n0}", "b(ab)^{n0}ab = Yb(ab)^{n0}"});
  const Containing misplaced{"the variable does not follow the run"};
  CHECK(child("Xa = aY", rules::period, front + "'size':1,'root':[0,1]") == misplaced);
  CHECK(child("Xa = a", rules::period, front + "'size':1,'root':[0,1]") == misplaced);
  CHECK(child("XY = abX", rules::period, front + "'size':2,'root':[0,1]") ==
        Containing{"not a power of the root"});
  CHECK(child("Xb = a^0 Xb", rules::period, front + "'size':1,'root':[1,1]") ==
        Containing{"no proof that the run is not empty"});
}
