#include "support/goals.hpp"

TEST_CASE("define is strict if the variable is shown to be nonempty") {
  const std::string first = "'equation':0,'side':0,'nonempty':";
  const std::string proof = ",'proofs':[[[[1,'fact',0],[1,'length',0]]]]";
  CHECK(child("X = aY\nXY = Z", rules::define, first + "true" + proof) == "strict; aYY = Z");
  CHECK(child("X = aY\nXY = Z", rules::define, first + "false") == "aYY = Z");
  CHECK(child("X = aY", rules::define, first + "true") ==
        Containing{"no proof that the variable is not empty"});
  CHECK(child("X = Y", rules::define, first + "true" + proof) ==
        Containing{"does not end in a contradiction"});
}

TEST_CASE("name gives a stretch a fresh variable, in a reset") {
  const std::string stretch = "'side':0,'from':1,'size':2";
  CHECK(child("aXbY = Y", rules::name, "'equation':0," + stretch) == "reset; aZY = Y; Z = Xb");
  CHECK(child("aX = Y", rules::name, "'equation':0," + stretch) ==
        Containing{"size: expected a number"});
  CHECK(child("aXb != Y", rules::name, "'disequation':0," + stretch) ==
        Containing{"\"equation\" is missing"});
  CHECK(judge_steps("aXb = b", "{'rule':'name','equation':0," + stretch + "}", front_clash) ==
        Containing{"a step must have exactly one case"});
  CHECK(judge_unsat("aXb = Y", "{'rule':'name','equation':0," + stretch +
                                   ",'cases':[1]},{'steps':[{'rule':'define','equation':1,"
                                   "'side':0}],'rule':'link','to':0}") ==
        Containing{"a cycle with a reset"});
}

TEST_CASE("replace puts one side of another equation for the other") {
  const std::string stretch = "'equation':0,'side':0,'from':1,'size':2,'by':";
  CHECK(child("aXbY = Y\nXb = Z", rules::replace, stretch + "1") == "aZY = Y; Xb = Z");
  CHECK(child("aXbY = Y\nZZ = Xb", rules::replace, stretch + "1") == "aZZY = Y; ZZ = Xb");
  CHECK(child("aXbY = Y\nXa = Z", rules::replace, stretch + "1") == Containing{"is no side"});
  CHECK(child("aXbY = Xb", rules::replace, stretch + "0") == Containing{"used on itself"});
  CHECK(child("aXbY = Y\nXb != Z", rules::replace, stretch + "1") ==
        Containing{"by: expected a number"});
  const std::string rest = "':0,'side':0,'from':1,'size':2,'by':0";
  CHECK(child("aXbY != Y\nXb = Z", rules::replace, "'disequation" + rest) == "Xb = Z; aZY != Y");
  CHECK(child("aXb in /a*/\nXb = Z", rules::replace, "'membership" + rest) ==
        "Xb = Y; aY in {1,a,aa}");
}

TEST_CASE("divide cuts a variable at a place that lies within it") {
  const std::string by_constraint = ",'proofs':[[[[1,'fact',0],[1,'constraint',0]]]]";
  CHECK(child("X~X = Y\n|X| >= |Y|", rules::divide,
              "'variable':'X0','term':{'X1':1}" + by_constraint) ==
        "XZ~Z~X = Y; X0-X1+X2 >= 0; X0-X1 = 0");
  CHECK(child("X = Y\n|X| >= 1", rules::divide,
              "'variable':'X0','term':{'X0':1,'1':-1}" + by_constraint) ==
        "XZ = Y; -1+X0+X2 >= 0; 1-X2 = 0");
  CHECK(child("X = a", rules::divide, "'variable':'X0','term':-1") ==
        Containing{"no proof that the term is at least 0"});
  CHECK(child("X = Y", rules::divide, "'variable':'X0','term':1") ==
        Containing{"no proof that the variable is at least as long"});
  CHECK(child("X = Y", rules::divide, "'variable':'n0','term':0") == Containing{"wrong kind"});
}

TEST_CASE("the rest in divide is fresh for the variable and the term too") {
  CHECK(child("X = a", rules::divide, "'variable':'X1','term':{'X1':1}") == "X = a; -X2 = 0");
  CHECK(child("X = 1", rules::divide,
              "'variable':'X0','term':{'X0*X1':1},"
              "'proofs':[[[[1,'fact',0],[{'X1':-1},'length',0]]]]") == "XZ = ; X0-X0X1-X1X2 = 0");
}
