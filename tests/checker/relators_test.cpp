#include "support/claims.hpp"
#include "support/naive.hpp"
#include "support/random.hpp"

namespace {

std::string by_rule(const std::string& facts, const std::string& rule, const std::string& more) {
  return judge_relators("group a b\n" + facts, "'rule':'" + rule + "'," + more);
}

std::string by_sums(const std::string& facts, const std::string& multipliers) {
  return by_rule(facts, "sums", "'letter':97,'multipliers':[" + multipliers + "]");
}

std::string by_quotient(const std::string& facts, const std::string& images) {
  return by_rule(facts, "quotient", "'used':[0],'images':[" + images + "]");
}

std::string by_conjugacy(const std::string& facts, const std::string& sizes) {
  return by_rule(facts, "conjugacy", "'relator':0,'shift':0,'sizes':[" + sizes + "]");
}

std::string by_root(const std::string& facts) {
  return by_rule(facts, "root", "'relator':0,'shift':0,'size':1,'root':[1,1]");
}

std::string random_permutation(Random& random) {
  std::string list;
  for (const char point : random.shuffled("0123")) {
    list += std::string{list.empty() ? '[' : ',', point};
  }
  return list + "]";
}

}  // namespace

TEST_CASE("sums counts a letter in the written equations that are not negated") {
  const Containing refusal{"can make up for"};
  CHECK(by_sums("X^2 Y^-4 = ab", "1") == verified_unsat);
  CHECK(by_sums("[X,Y] = a", "1") == verified_unsat);
  CHECK(by_sums("Xb = a\nX != b\nX = b", "1,-1") == verified_unsat);
  CHECK(by_sums("X^2 Y^3 = a", "1") == refusal);
  CHECK(by_sums("X^2 = a~a b", "1") == refusal);
  CHECK(by_sums("X^2 = a", "0") == refusal);
  CHECK(by_sums("X^2 != a", "1") == Containing{"a multiplier for each"});
  CHECK(by_sums("X^2 = a or X = a", "1") == Containing{"a multiplier for each"});
  CHECK(judge_relators("X^2 = a", "'rule':'sums'") == Containing{"only a problem about a group"});
  CHECK(by_rule("a = b", "clash", "'equation':0") == Containing{"no such rule"});
}

TEST_CASE("the relators of a lemma are those of its literals") {
  const auto claim = [](const std::string& first) {
    const std::string refutation =
        "],'refutation':{'relators':{'rule':'sums','letter':97,'multipliers':[1]}}}";
    return judge("group a b\na = 1 or a = b",
                 "{'answer':'unsat','lemmas':[{'literals':[" + first + refutation +
                     ",{'literals':[2" + refutation +
                     "],'resolution':[{'clause':[],'hints':[3,4,5,2]}]}");
  };
  CHECK(claim("1") == verified_unsat);
  CHECK(claim("-1") == Containing{"a multiplier for each"});
}

TEST_CASE("quotient tries every element of the generated group") {
  const Containing refusal{"a solution in the finite group"};
  CHECK(by_quotient("X^2 = a", "[97,[1,0]]") == verified_unsat);
  CHECK(by_quotient("X^2 = a^100000000000000000001", "[97,[1,2,3,0]]") == verified_unsat);
  CHECK(by_quotient("forall X exists Y\nY^2 = X", "[256,[1,0]]") == verified_unsat);
  CHECK(by_quotient("X^2 = a", "[97,[1,2,0]]") == refusal);
  CHECK(by_quotient("X^2 = a", "") == refusal);
  CHECK(by_rule("X^2 = a", "quotient", "'used':[],'images':[[97,[1,0]]]") == refusal);
  CHECK(by_quotient("X^2 = a", "[65,[1,0]]") == Containing{"no generator"});
  CHECK(by_quotient("X^2 = a", "[97,[1,0]],[97,[1,0]]") == Containing{"listed twice"});
  CHECK(by_quotient("X^2 = a", "[97,[1,1]]") == Containing{"not a permutation"});
  CHECK(by_quotient("X^2 = a", "[97,[1,2]]") == Containing{"expected a number"});
  CHECK(by_quotient("X^2 = a", "[97,[1,0]],[98,[0]]") == Containing{"one size"});
  CHECK(by_quotient("X^2 = a", "[97,[]]") == Containing{"one size"});
}

TEST_CASE("quotient applies the permutation of the first item first") {
  // a adds 1 modulo 7, and b doubles.
  const std::string images = "[97,[1,2,3,4,5,6,0]],[98,[0,2,4,6,1,3,5]]";
  CHECK(by_quotient("ab = baa", images) == Containing{"a solution in the finite group"});
  CHECK(by_quotient("ba = aab", images) == verified_unsat);
}

TEST_CASE("conjugacy compares cores") {
  CHECK(by_conjugacy("X a ~X = b", "1,1") == verified_unsat);
  CHECK(by_conjugacy("X aa ~X = a", "1,2") == verified_unsat);
  CHECK(by_conjugacy("X (ab)^1000000000000 ~X = (b~a)^1000000000000", "1,1") == verified_unsat);
  CHECK(by_rule("aX = Xb", "conjugacy", "'relator':0,'shift':1,'sizes':[1,1]") == verified_unsat);
  CHECK(by_conjugacy("X ab~a ~X = b", "1,3") == Containing{"are conjugate"});
  CHECK(by_conjugacy("X~X = 1", "1,0") == Containing{"are conjugate"});
  CHECK(by_conjugacy("X a X = b", "1,1") == Containing{"not of the form"});
  CHECK(by_conjugacy("X Y ~X = b", "1,1") == Containing{"not constant and reduced"});
  CHECK(by_conjugacy("X ba~ab ~X = bb", "1,4") == Containing{"not constant and reduced"});
  CHECK(by_conjugacy("X a ~X = b", "2,1") == Containing{"expected a number"});
}

TEST_CASE("root needs a core that is no such power") {
  CHECK(by_root("X^2 = [a,b]") == verified_unsat);
  CHECK(by_root("X^3 = (ab)^1000000000000") == verified_unsat);
  CHECK(by_root("X^5 = b(ab)^1000000000000 a") == verified_unsat);
  CHECK(by_root("X^2 = abb~a") == Containing{"has such a root"});
  CHECK(by_root("X^1 = a") == Containing{"has such a root"});
  CHECK(by_root("X^2 = 1") == Containing{"has such a root"});
  CHECK(by_root("X^0 = 1") == Containing{"the exponent is 0"});
  CHECK(by_root("X^2 = Y") == Containing{"not constant and reduced"});
  CHECK(by_root("X^2 = ab~ba") == Containing{"not constant and reduced"});
  CHECK(by_rule("XY = a", "root", "'relator':0,'shift':0,'size':2,'root':[0,1]") ==
        Containing{"not a power of the root"});
}

TEST_CASE("no rule refutes a relator with a planted solution") {
  Random random(4);
  const auto element = [&] { return naive::reduced(random.text("abAB", random.between(0, 5))); };
  const auto equal_to = [](const std::string& value) {
    return " = " + naive::as_weq(naive::reduced(value));
  };
  for (int round = 0; round < 200; ++round) {
    const std::string x = element();
    const std::string y = element();
    const std::string u = element();
    const int n = random.between(1, 4);
    std::string power;
    for (int i = 0; i < n; ++i) {
      power += x;
    }
    const std::string x_n = "X^" + std::to_string(n);
    const std::string mixed =
        x_n + " (" + naive::as_weq(u) + ") Y^-2" + equal_to(power + u + naive::inverse(y + y));
    INFO(mixed << " with X = " << x);
    CHECK(by_sums(mixed, std::to_string(random.between(-3, 3))) == Containing{"can make up for"});
    std::string images = "[97," + random_permutation(random) + "],";
    images += "[98," + random_permutation(random) + "]";
    CHECK(by_quotient(mixed, images) == Containing{"a solution in the finite group"});
    CHECK(by_conjugacy("X " + naive::as_weq(u) + " ~X" + equal_to(x + u + naive::inverse(x)),
                       "1," + std::to_string(u.size())) == Containing{"are conjugate"});
    CHECK(by_root(x_n + equal_to(power)) == Containing{"has such a root"});
  }
}

TEST_CASE("the lists of quotient and conjugacy have their sizes") {
  std::string points = "1,0";
  for (int point = 2; point < 64; ++point) {
    points += "," + std::to_string(point);
  }
  CHECK(by_quotient("X^2 = a", "[97,[" + points + "]]") == verified_unsat);
  CHECK(by_quotient("X^2 = a", "[97,[" + points + ",64]]") == Containing{"from 1 to 64"});
  CHECK(by_quotient("X^2 = a", "[97,[1,0],0]") == Containing{"expected an image"});
  CHECK(by_conjugacy("X a ~X = b", "1,1") == verified_unsat);
  CHECK(by_conjugacy("X a ~X = b", "1,1,1") == Containing{"expected two sizes"});
}
