// Different words that polynomial hashing cannot tell apart, whatever its base is.
#include <gmpxx.h>

#include "support/solving.hpp"

namespace {

/// The Thue–Morse word of 2^k letters and its opposite collide modulo 2^64 from k = 10 on.
std::string morse_powers(int k) {
  std::string powers = "{'base':['a'],'exponent':1},{'base':['b'],'exponent':1}";
  for (int i = 0; i < 2 * k; ++i) {
    powers += ",{'base':[{'power':" + std::to_string(i) + "},{'power':" + std::to_string(i ^ 1) +
              "}],'exponent':1}";
  }
  return powers;
}

/// By Fermat's theorem, letters that are p - 1 apart have one weight modulo a prime p. A multiple
/// of p and of 2^64 also hides in a length that is reduced by either.
std::string blind_distance() {
  mpz_class distance = mpz_class(1) << 64U;
  for (const char* prime : {"998244353", "1000000007", "1000000009", "2147483647", "4294967291",
                            "2305843009213693951", "18446744073709551557"}) {
    distance *= mpz_class(prime) * (mpz_class(prime) - 1);
  }
  return distance.get_str();
}

void check_told_apart(const std::string& x, const std::string& y, const std::string& powers) {
  const std::string values = "'X':[" + x + "],'Y':[" + y + "]";
  const std::string both = "(declare-const X String)(declare-const Y String)";
  for (const std::string alike :
       {"(= X Y)", "(str.contains Y X)", "(str.suffixof X Y)", "(and (str.<= X Y) (str.<= Y X))"}) {
    CAPTURE(values, alike);
    CHECK(judge_sat(both + "(assert " += alike + ")(check-sat)", values, powers) ==
          Containing{"assertion 0 of the problem is false"});
    CHECK(judge_sat(both + "(assert (not " += alike + "))(check-sat)", values, powers) ==
          verified_sat);
  }
  const std::string lemma =
      "{" + front_clash + "},{'goal':{'equations':[[[" + x + "],[" + y + "]]]},";
  CHECK(judge_unsat(
            "a = b",
            lemma + "'rule':'rewrite','equation':0,'side':0,'from':0,'size':1,'into':[" + y + "]}",
            powers) == Containing{"the words differ"});
}

}  // namespace

TEST_CASE("the checker tells a Thue-Morse word from its opposite") {
  for (const int k : {10, 11, 20, 64}) {
    check_told_apart("{'power':" + std::to_string(2 * k) + "}",
                     "{'power':" + std::to_string(2 * k + 1) + "}", morse_powers(k));
  }
}

TEST_CASE("the checker sees letters swap places across any distance") {
  const std::string far = "'exponent':'" + blind_distance() + "'}";
  const std::string gap =
      "{'base':['a'],'exponent':'" + mpz_class(mpz_class(blind_distance()) - 1).get_str() + "'}";
  const auto named = [](const std::string& parts) {
    return ",{'base':[" + parts + "],'exponent':1}";
  };
  check_told_apart("{'power':1}", "{'power':2}",
                   gap + named("'b',{'power':0},'c'") + named("'c',{'power':0},'b'"));
  check_told_apart(
      "{'power':1}", "{'power':2}",
      "{'base':['a']," + far + named("'ba',{'power':0},'cad'") + named("'baca',{'power':0},'d'"));
}

TEST_CASE("the solver's fingerprints decide nothing") {
  const std::string gap = "a^" + mpz_class(mpz_class(blind_distance()) - 1).get_str();
  const std::string words = "X = b " + gap + " c\nY = c " + gap + " b\n";
  CHECK(decision_on(words + "dXd = dYd") == verified_unsat);
  CHECK(decision_on(words + "X != Y") == verified_sat);
  CHECK(decision_on(words + "XZ = YZ or Z = e") == verified_sat);
}
