#include "support/goals.hpp"

namespace {

/// The languages a*, b* and a.
const std::string three_automata =
    "'automata':[{'final':[0],'edges':[[0,97,97,0]]},{'final':[0],'edges':[[0,98,98,0]]},"
    "{'final':[1],'edges':[[0,97,97,1]]}]";

const Lines not_covered{
    "rejected: certificate: the stretch may have a value outside the languages"};

Lines split_regular(const std::string& problem, int from, int size, const std::string& languages,
                    const std::string& atom = "'membership':0,'side':0") {
  return children(problem, rules::regular,
                  three_automata + "," + atom + ",'from':" + std::to_string(from) +
                      ",'size':" + std::to_string(size) + ",'languages':[" + languages + "]");
}

Lines split_lengths(const std::string& problem, const std::string& progressions) {
  return children(problem, rules::lengths, "'membership':0,'progressions':[" + progressions + "]");
}

std::string unfolded(const std::string& problem, const std::string& arguments) {
  return child(problem, rules::unfold, "'variable':'X0'," + arguments);
}

}  // namespace

TEST_CASE("regular refutes a membership that no value fits") {
  CHECK(split_regular("X in /a+/\nX in /b*/", 0, 1, "").empty());
  CHECK(split_regular("X in /a*/\nX in /b*/", 0, 1, "") == not_covered);
  CHECK(split_regular("X in /a+/\nY in /b*/", 0, 1, "") == not_covered);
  CHECK(split_regular("X in /.*a.{60}/\nX in /.*b.{60}/", 0, 1, "").empty());
  CHECK(split_regular("X in /.*a.{60}/\nX not in /.*a.{60}/", 0, 1, "").empty());
  for (const int from : {0, 1, 2}) {
    for (const int size : {0, 1}) {
      CHECK(split_regular("XbY in /a*/", from, size, "").empty());
      CHECK(split_regular("XbY in /a*ba/", from, size, "") == not_covered);
    }
  }
}

TEST_CASE("regular does not take a membership of a constant for granted") {
  CHECK(split_regular("a in /b/", 0, 1, "").empty());
  CHECK(split_regular("a in /a/", 0, 1, "") == not_covered);
  CHECK(split_regular("1 in /b/", 0, 0, "").empty());
  CHECK(split_regular("1 in /b?/", 0, 0, "") == not_covered);
  CHECK(split_regular("a in /a/", 0, 1, "0") == Lines{"a in {a}; a in {1,a,aa}"});
  CHECK(split_regular("a in /a/", 0, 1, "1") == not_covered);
  CHECK(split_regular("a^1000000000000001 in /(aa)*/", 0, 1, "").empty());
  CHECK(split_regular("a^1000000000000000 in /(aa)*/", 0, 1, "") == not_covered);
}

TEST_CASE("regular has a case for each language, and they must cover the stretch") {
  const std::string problem = "Xc in /a*c|b*c/";
  CHECK(split_regular(problem, 0, 1, "1,0") ==
        Lines{"Xc in {}; X in {1,b,bb}", "Xc in {}; X in {1,a,aa}"});
  CHECK(split_regular(problem, 0, 1, "0") == not_covered);
  CHECK(split_regular(problem, 0, 2, "0,1") == not_covered);
  CHECK(split_regular("bXYb in /bab/", 1, 2, "2") == Lines{"bXYb in {}; XY in {a}"});
}

TEST_CASE("regular uses what is known of the items around the stretch") {
  CHECK(split_regular("XYZ in /ca*d/", 1, 1, "0") == not_covered);
  CHECK(split_regular("XYZ in /ca*d/\nX in /.+/", 1, 1, "0") == not_covered);
  CHECK(split_regular("XYZ in /ca*d/\nZ in /.+/", 1, 1, "0") == not_covered);
  CHECK(split_regular("XYZ in /ca*d/\nX in /.+/\nZ in /.+/", 1, 1, "0").at(0) ==
        Containing{"Y in {1,a,aa}"});
}

TEST_CASE("regular reads an equation as a membership in the other side") {
  const std::string left = "'equation':0,'side':0";
  CHECK(split_regular("X = YaY\nY in /a*/", 0, 1, "0", left).at(0) == Containing{"X in {1,a,aa}"});
  CHECK(split_regular("X = YaZ\nY in /a*/", 0, 1, "0", left) == not_covered);
  CHECK(split_regular("X = (a^2)^3", 0, 1, "0", left).size() == 1);
  CHECK(split_regular("X = (a^2)^3", 0, 1, "2", left) == not_covered);
  CHECK(split_regular("Y = XbX\nY in /a*/", 0, 0, "", "'equation':0,'side':1").empty());
}

TEST_CASE("regular reads a disequation with a constant as a membership") {
  const std::string left = "'disequation':0,'side':0";
  CHECK(split_regular("X != b\nX in /a|b/", 0, 1, "2", left).at(0) == Containing{"X in {a}"});
  CHECK(split_regular("X != a\nX in /a|b/", 0, 1, "2", left) == not_covered);
  CHECK(split_regular("X != Y\nX in /a/\nY in /a*/", 0, 1, "", left).at(0) ==
        Containing{"the other side is not constant"});
}

TEST_CASE("a power with a constant base is known to be in its star") {
  const auto refuted_after_unfold = [](const std::string& regex) {
    return children_after(
        "X in /(ab)*/\nXc in /" + regex + "/",
        {{rules::unfold, "'variable':'X0','prefix':[],'suffix':[],'root':['ab']"},
         {rules::drop, "'memberships':[0]"},
         {rules::regular, "'membership':0,'side':0,'from':0,'size':0,'languages':[]"}});
  };
  CHECK(refuted_after_unfold(".*ac").empty());
  CHECK(refuted_after_unfold("c") == not_covered);
  CHECK(refuted_after_unfold("ababc") == not_covered);
  CHECK(split_regular("(aX)^2 in /abab/", 0, 1, "") == not_covered);
}

TEST_CASE("regular stays within the side and the list of automata") {
  CHECK(split_regular("X in /a/", 2, 0, "").at(0) == Containing{"from: expected a number"});
  CHECK(split_regular("X in /a/", 1, 1, "").at(0) == Containing{"size: expected a number"});
  CHECK(split_regular("X in /a/", 0, 1, "3").at(0) == Containing{"languages[0]: expected a"});
}

TEST_CASE("a malformed automaton is rejected") {
  const auto with_automaton = [](const std::string& members) {
    return judge("a = b", "{'answer':'unsat','automata':[{" + members + "}],'nodes':[{" +
                              front_clash + "}]}");
  };
  CHECK(with_automaton("'final':[],'edges':[]") == verified_unsat);
  CHECK(with_automaton("'final':[1],'edges':[[1,0,196607,1]]") == verified_unsat);
  CHECK(with_automaton("'final':[1],'edges':[]") == Containing{"automata[0].final[0]: expected"});
  CHECK(with_automaton("'final':[],'edges':[[2,0,0,0]]") == Containing{"edges[0][0]: expected"});
  CHECK(with_automaton("'final':[],'edges':[[0,0,0,2]]") == Containing{"edges[0][3]: expected"});
  CHECK(with_automaton("'final':[],'edges':[[0,0,196608,0]]") == Containing{"edges[0][2]"});
  CHECK(with_automaton("'final':[],'edges':[[0,98,97,0]]") == Containing{"the range is reversed"});
  CHECK(with_automaton("'final':[],'edges':[[0,97,0]]") == Containing{"expected an edge"});
  CHECK(with_automaton("'edges':[]") == Containing{"\"final\" is missing"});
}

TEST_CASE("lengths has a case for each progression") {
  CHECK(split_lengths("X in /c{3,5}|c{9,}/", "[3,1,2],[9,1,null]") ==
        Lines{"X in {}; -3+X0 >= 0; 5-X0 >= 0", "X in {}; -9+X0 >= 0"});
  CHECK(split_lengths("Xc in /c(cc)*|(ccc){0,4}/", "[1,2,null],[0,3,4]") ==
        Lines{"Xc in {1}; X0-2k0 = 0; k0 >= 0", "Xc in {1}; 1+X0-3k0 = 0; k0 >= 0; 4-k0 >= 0"});
  CHECK(split_lengths("X in /c*/\nX in /(..)*/", "[0,2,null]").size() == 1);
  CHECK(split_lengths("X in /c/\nX in /d/", "").empty());
}

TEST_CASE("lengths must cover every length") {
  const Containing refusal{"a length outside the progressions"};
  for (const char* progressions :
       {"", "[4,2,null]", "[2,4,null]", "[2,2,50]", "[2,2,1],[8,2,null]"}) {
    CHECK(split_lengths("X in /(cc)+/", progressions).at(0) == refusal);
  }
  CHECK(split_lengths("c in /cc/", "[2,1,0]").at(0) == refusal);
  for (const char* progression : {"[-1,1,null]", "[0,0,null]", "[0,1,-1]"}) {
    CHECK(split_lengths("X in /c*/", progression).at(0) == Containing{"too small"});
  }
  CHECK(split_lengths("X in /c*/", "[0,1]").at(0) == Containing{"expected a progression"});
}

TEST_CASE("unfold takes off ends that every value has") {
  const Containing refusal{"a value of another shape"};
  CHECK(unfolded("X in /a.*b/\n|X| = 5", "'prefix':['a'],'suffix':['b']") ==
        "strict; aXb in {ab}; -3+X0 = 0");
  CHECK(unfolded("X in /a.*b/", "'prefix':[],'suffix':['b']") == "strict; Xb in {ab}");
  CHECK(unfolded("X in /a.*b/", "'prefix':[],'suffix':[]") == "X in {ab}");
  CHECK(unfolded("X in /a*b/", "'prefix':['a'],'suffix':[]") == refusal);
  CHECK(unfolded("X in /ab*/", "'prefix':[],'suffix':['b']") == refusal);
  CHECK(unfolded("X in /a+/", "'prefix':['a'],'suffix':['a']") == refusal);
  CHECK(unfolded("Xb in /ab/", "'prefix':['b'],'suffix':[]") == refusal);
}

TEST_CASE("unfold with a root makes a power, and is not strict") {
  const Containing refusal{"a value of another shape"};
  CHECK(unfolded("X in /a(ba)*b/", "'prefix':['a'],'suffix':['b'],'root':['ba']") ==
        "a(ba)^{n0}b in {ab}");
  CHECK(unfolded("X in /ab/", "'prefix':['a'],'suffix':['b'],'root':[]") == "ab in {ab}");
  CHECK(unfolded("X in /a*/", "'prefix':[],'suffix':[],'root':['aa']") == refusal);
  CHECK(unfolded("X in /a*/", "'prefix':['a'],'suffix':[],'root':['a']") == refusal);
  CHECK(unfolded("X in /a*/", "'prefix':[],'suffix':[],'root':[]") == refusal);
  CHECK(child("X in /a/", rules::unfold, "'variable':'n0','prefix':[],'suffix':[]") ==
        Containing{"wrong kind"});
}

TEST_CASE("an ignored membership is not used") {
  const std::string problem = "XY in /a+/\nX in /b/\nY in /b/";
  const auto ignoring = [&](const std::string& indices) {
    return split_regular(problem, 0, 0, "", "'membership':0,'side':0,'ignoring':[" + indices + "]");
  };
  CHECK(ignoring("0,1").empty());
  CHECK(ignoring("1,2") == not_covered);
  CHECK(ignoring("3").at(0) == Containing{"ignoring[0]: expected a number"});
  CHECK(child("X in /a/\nX in /b/", rules::lengths,
              "'membership':0,'progressions':[],'ignoring':[1]") ==
        Containing{"a length outside the progressions"});
}

TEST_CASE("the variables that lengths and unfold bring are fresh") {
  const std::pair<Rule, std::string> even{rules::lengths,
                                          "'membership':1,'progressions':[[0,2,null]]"};
  CHECK(children_after("Y in /c/\nX in /(cc)*/", {even, even}) ==
        Lines{"X in {}; Y in {1}; X1-2k0 = 0; k0 >= 0; X1-2k1 = 0; k1 >= 0"});
  const std::string as_power = ",'prefix':[],'suffix':[],'root':['a']";
  CHECK(children_after("XY in /a*/\nX in /a*/\nY in /a*/",
                       {{rules::unfold, "'variable':'X0'" + as_power},
                        {rules::unfold, "'variable':'X1'" + as_power}})
            .at(0) == Containing{"(a)^{n0}(a)^{n1} in"});
}

TEST_CASE("only a whole word that is one power is in the star of its base") {
  CHECK(split_regular("a^2 X in /aab/", 0, 2, "") == not_covered);
}

TEST_CASE("automata with the same edges and different final states stay apart") {
  const std::string twins =
      "'automata':[{'final':[1],'edges':[[0,97,97,1]]},{'final':[0],'edges':[[0,97,97,1]]}],"
      "'membership':0,'side':0,'from':0,'size':1,'languages':";
  CHECK(child("X in /a/", rules::regular, twins + "[0]") == "X in {a}; X in {a}");
  CHECK(children("X in /a/", rules::regular, twins + "[1]") == not_covered);
}

TEST_CASE("a power with a negative exponent, which no solution has, is read as empty") {
  const std::vector<std::pair<Rule, std::string>> steps{
      {rules::unfold, "'variable':'X0','prefix':[],'suffix':[],'root':['a']"},
      {rules::assign, "'variable':'n0','term':-1,'proofs':[[[[1,'constraint',0]]]]"},
      {rules::regular, "'membership':0,'side':0,'from':0,'size':0,'languages':[]"}};
  CHECK(children_after("X in /a+/\n1 < 1", steps).empty());
  CHECK(children_after("X in /a*/\n1 < 1", steps) == not_covered);
}
