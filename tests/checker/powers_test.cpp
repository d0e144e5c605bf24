#include "support/goals.hpp"

namespace {

std::string regrouped(const std::string& left, const std::string& arguments) {
  return child(left + " = 1", rules::regroup, "'equation':0,'side':0," + arguments);
}

std::string rotated(const std::string& left, const std::string& arguments) {
  return child(left + " = 1", rules::rotate, "'equation':0,'side':0," + arguments);
}

}  // namespace

TEST_CASE("regroup merges, peels, spells out and flattens") {
  CHECK(regrouped("c ab (ab)^3 (abab)^2", "'at':[1],'size':4,'root':[0,2],'into':[8]") ==
        "c(ab)^{8} = ");
  CHECK(regrouped("(ab)^3", "'at':[0],'size':1,'root':[1,2],'into':[null,2]") == "ab(ab)^{2} = ");
  CHECK(regrouped("((ab)^3)^4", "'at':[0],'size':1,'root':[2,2],'into':[12]") == "(ab)^{12} = ");
  CHECK(regrouped("a^0 b", "'at':[0],'size':1,'root':[1,1],'into':[]") == "b = ");
  CHECK(regrouped("(b a a^2)^4", "'at':[0,1],'size':2,'root':[0,1],'into':[3]") ==
        "(b(a)^{3})^{4} = ");
}

TEST_CASE("regroup keeps the value of the stretch") {
  const std::string whole = "'at':[0],'size':1,'root':[1,2],";
  const Containing other_sum{"no proof that the exponents have the same sum"};
  CHECK(regrouped("(ab)^3", whole + "'into':[2]") == other_sum);
  CHECK(regrouped("(ab)^3", whole + "'into':[null,3]") == other_sum);
  CHECK(regrouped("(ab)^3", whole + "'into':[4,-1]") ==
        Containing{"no proof that the new exponent is at least 0"});
  CHECK(regrouped("(ab)^3", whole + "'into':[{'k0':1},{'k0':-1,'1':3}]") ==
        Containing{"no proof that the new exponent is at least 0"});
  const Containing no_power{"not a power of the root"};
  CHECK(regrouped("aba", "'at':[0],'size':3,'root':[0,2],'into':[1]") == no_power);
  CHECK(regrouped("(ab)^2 (ba)^2", "'at':[0],'size':2,'root':[1,2],'into':[4]") == no_power);
}

TEST_CASE("a stretch and its root lie within the word") {
  const std::string rest = ",'into':[1]";
  CHECK(regrouped("ab", "'at':[0],'size':2,'root':[0,0]" + rest) ==
        Containing{"the root has no items"});
  CHECK(regrouped("ab", "'at':[0],'size':2,'root':[1,1]" + rest) == Containing{"not that deep"});
  CHECK(regrouped("ab", "'at':[0],'size':2,'root':[0,3]" + rest) ==
        Containing{"root[1]: expected a number"});
  CHECK(regrouped("ab", "'at':[0],'size':2,'root':[0]" + rest) == Containing{"expected a root"});
  CHECK(regrouped("ab", "'at':[1],'size':2,'root':[0,1]" + rest) ==
        Containing{"size: expected a number"});
  CHECK(regrouped("ab", "'at':[2],'size':0,'root':[0,1]" + rest) ==
        Containing{"at[0]: expected a number"});
  CHECK(regrouped("ab", "'at':[],'size':1,'root':[0,1]" + rest) == Containing{"the path is empty"});
  CHECK(regrouped("ab", "'at':[0,0],'size':1,'root':[0,1]" + rest) == Containing{"not a power"});
}

TEST_CASE("rotate moves a power past a part of its base") {
  CHECK(rotated("bc(abc)^5", "'at':[0],'size':3,'end':'front'") == "(bca)^{5}bc = ");
  CHECK(rotated("(abc)^5 a", "'at':[0],'size':2,'end':'back'") == "a(bca)^{5} = ");
  const Containing mismatch{"the items do not match the base"};
  CHECK(rotated("a(abc)^5", "'at':[0],'size':2,'end':'front'") == mismatch);
  CHECK(rotated("(abc)^5 c", "'at':[0],'size':2,'end':'back'") == mismatch);
  CHECK(rotated("(ab)^5 aba", "'at':[0],'size':4,'end':'back'") ==
        Containing{"longer than the base"});
  CHECK(rotated("(ab)^5 a", "'at':[0],'size':2,'end':'front'") == Containing{"no power to move"});
  CHECK(rotated("(ab)^5 a", "'at':[0],'size':0,'end':'back'") == Containing{"no power to move"});
}

TEST_CASE("an empty stretch has no root, and no depth is negative") {
  CHECK(regrouped("a^2", "'at':[0],'size':0,'root':[1,1],'into':[]") ==
        Containing{"not that deep"});
  CHECK(regrouped("a^2", "'at':[0],'size':1,'root':[-2,1],'into':[]") ==
        Containing{"root[0]: expected a number"});
}
