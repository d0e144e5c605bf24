#include "support/goals.hpp"
#include "support/random.hpp"

namespace {

/// Rewrites the stated word, after its first letter, into another. The sides then clash.
std::string judge_rewrite(const std::string& powers, const std::string& word, int size,
                          const std::string& into) {
  const std::string goal = "{'equations':[[['c'" + word + "],['d']]]}";
  const std::string step =
      "{'rule':'rewrite','equation':0,'side':0,'from':1,'size':" + std::to_string(size) +
      ",'into':[" + into + "]}";
  return judge_unsat(
      "a = b",
      "{" + front_clash + "},{'goal':" + goal + ",'steps':[" + step + "]," + front_clash + "}",
      powers);
}

std::string power_of(const std::string& base, const std::string& exponent) {
  return "{'base':[" + base + "],'exponent':" + exponent + "}";
}

/// base^(constant + first·n0 + second·n1)
struct LinearPower {
  std::string base;
  int constant;
  int first;
  int second;
};

std::string spelled_at(const std::vector<LinearPower>& word, int n0, int n1) {
  std::string text;
  for (const auto& [base, constant, first, second] : word) {
    for (int i = 0; i < constant + first * n0 + second * n1; ++i) {
      text += base;
    }
  }
  return text;
}

/// Moves letters and summands between neighbours, which keeps the value if they happen to fit.
std::vector<LinearPower> disturbed(std::vector<LinearPower> word, Random& random) {
  const std::size_t i = random.place_in(word.size() - 1);
  if (random.one_in(2)) {
    std::swap(word[i].first, word[i + 1].first);
  } else {
    std::swap(word[i], word[i + 1]);
    std::string& base = word[i + random.place_in(2)].base;
    std::rotate(base.begin(), base.begin() + random.between(0, 1), base.end());
  }
  return word;
}

std::string absent_from(const std::string& problem, int from, int size) {
  return judge_unsat(problem, "{'rule':'absent','equation':0,'side':0,'from':" +
                                  std::to_string(from) + ",'size':" + std::to_string(size) + "}");
}

Lines prefix_cases(const std::string& problem, const std::string& progressions) {
  return children(problem, rules::prefixes,
                  "'equation':0,'side':0,'progressions':[" + progressions + "]");
}

std::string endless_prefix(const std::string& run, std::size_t length) {
  std::string text;
  while (text.size() < length) {
    text += run[text.size() % run.size()];
  }
  return text;
}

/// The definition in docs/rules.md, word for word. A count of -1 stands for none.
bool are_valid_progressions(const std::string& a, const std::string& b, bool is_repeated,
                            const std::vector<std::array<int, 3>>& progressions) {
  const int size = static_cast<int>(a.size());
  const std::string w = endless_prefix(a, 8 * a.size());
  std::set<int> covered;
  for (const auto& [start, period, count] : progressions) {
    const std::string copies =
        endless_prefix(w.substr(start, period), count < 0 ? size : period * count);
    if (std::max(period, start + period * std::max(count, 0)) >= 2 * size ||
        (count < 0 && size % period != 0) || !w.starts_with(w.substr(0, start) + copies)) {
      return false;
    }
    for (int k = 0; count < 0 ? k < 2 * size : k <= count && start + period * k < size; ++k) {
      covered.insert(start + period * k);
    }
  }
  for (int length = 0; length < 2 * size; ++length) {
    const std::string z = (b + w.substr(0, is_repeated ? length : 0)).substr(0, size);
    if (w.substr(length).starts_with(z) && !covered.contains(length)) {
      return false;
    }
  }
  return true;
}

}  // namespace

TEST_CASE("rewrite slices a compressed word, so that cancel can compare it") {
  const std::string huge = "1" + std::string(30, '0');
  const std::string steps =
      "{'rule':'rewrite','equation':0,'side':0,'from':0,'size':2,'into':[{'power':0},'a']},"
      "{'rule':'cancel','equation':0}";
  const std::string node = "{'steps':[" + steps + "]," + front_clash + "}";
  const std::string problem = "a(ba)^" + huge + " X = (ab)^" + huge + " bY";
  CHECK(judge_unsat(problem, node, power_of("'ab'", "'" + huge + "'")) == verified_unsat);
  CHECK(judge_unsat(problem, node, power_of("'ba'", "'" + huge + "'")) ==
        Containing{"the words differ"});
}

TEST_CASE("rewrite acts on any atom, and on a stretch within its side") {
  const std::string into = ",'side':0,'into':['abab'],'from':1,'size':";
  CHECK(child("X(ab)^2 != Y", rules::rewrite, "'disequation':0" + into + "1") == "Xabab != Y");
  CHECK(child("X(ab)^2 in /a/", rules::rewrite, "'membership':0" + into + "1") == "Xabab in {a}");
  CHECK(child("X(ab)^2 = Y", rules::rewrite, "'equation':0" + into + "2") ==
        Containing{"size: expected a number"});
}

TEST_CASE("rewrite takes only linear words") {
  const auto as_itself = [](const std::string& base, const std::string& exponent) {
    const std::string powers = power_of("'a'", "{'n1':1}") + "," + power_of(base, exponent);
    return judge_rewrite(powers, ",{'power':1}", 1, "{'power':1}");
  };
  const Containing not_linear{"a word is not linear"};
  CHECK(as_itself("'ab'", "{'n0':2,'n1':1,'1':3}") == verified_unsat);
  CHECK(as_itself("'b',{'power':0}", "3") == verified_unsat);
  CHECK(as_itself("'b',{'power':0}", "{'n0':1}") == not_linear);
  CHECK(as_itself("'a'", "{'n0*n1':1}") == not_linear);
  CHECK(as_itself("'a'", "{'n0':1,'1':-1}") == not_linear);
  CHECK(as_itself("'a'", "{'k0':1}") == not_linear);
  CHECK(as_itself("'a'", "{'X0':1}") == not_linear);
  CHECK(as_itself("{'variable':'X0'}", "2") == not_linear);
  CHECK(judge_rewrite("", ",{'variable':'X0'}", 1, "") == not_linear);
  CHECK(judge_rewrite(power_of("'a'", "{'k0':1}"), "", 0, "{'power':0}") == not_linear);
}

TEST_CASE("the test point is no accident of the words") {
  for (int i = 0; i < 40; ++i) {
    const std::string n0 = power_of("'a'", "{'n0':1}") + ",";
    for (const std::string& other : {std::to_string(i), "{'n1':" + std::to_string(i) + "}"}) {
      CHECK(judge_rewrite(n0 + power_of("'a'", other), ",{'power':0}", 1, "{'power':1}") ==
            Containing{"the words differ"});
    }
  }
}

TEST_CASE("rewrite agrees with spelling linear words out") {
  Random random(6);
  int equal = 0;
  for (int round = 0; round < 600; ++round) {
    std::vector<LinearPower> word(3);
    for (LinearPower& power : word) {
      const bool varies = random.one_in(2);
      power = {std::array{"a", "aa", "ab", "ba", "abab", "b"}.at(random.place_in(6)),
               random.between(0, 1), varies ? random.between(0, 2) : 0,
               varies ? random.between(0, 1) : 0};
    }
    const std::vector<LinearPower> other = disturbed(word, random);
    bool is_equal = true;
    for (int point = 0; point < 25; ++point) {
      is_equal = is_equal &&
                 spelled_at(word, point / 5, point % 5) == spelled_at(other, point / 5, point % 5);
    }
    std::string powers = power_of("'a'", "0");
    word.insert(word.end(), other.begin(), other.end());
    for (const auto& [base, constant, first, second] : word) {
      powers += "," + power_of("'" + base + "'", "{'1':" + std::to_string(constant) +
                                                     ",'n0':" + std::to_string(first) +
                                                     ",'n1':" + std::to_string(second) + "}");
    }
    CAPTURE(powers);
    REQUIRE(judge_rewrite(powers, ",{'power':1},{'power':2},{'power':3}", 3,
                          "{'power':4},{'power':5},{'power':6}") ==
            Containing{is_equal ? verified_unsat : "the words differ"});
    equal += is_equal ? 1 : 0;
  }
  CHECK((equal > 100 && equal < 500));
}

TEST_CASE("absent refutes an equation whose constant side lacks a factor") {
  const std::string huge = "1" + std::string(30, '0');
  CHECK(absent_from("X(ba)^" + huge + " Y = (ab)^" + huge, 1, 1) == verified_unsat);
  const Containing occurs{"the stretch occurs in the other side"};
  CHECK(absent_from("X(ba)^" + huge + " Y = (ab)^" + huge + " a", 1, 1) == occurs);
  CHECK(absent_from("XaY = b", 1, 0) == occurs);
  CHECK(absent_from("XaY = 1", 1, 1) == verified_unsat);
  const Containing not_constant{"a word is not constant and linear"};
  CHECK(absent_from("XaY = b", 1, 2) == not_constant);
  CHECK(absent_from("XaY = bZ", 1, 1) == not_constant);
  CHECK(child("a != b", rules::absent, "'disequation':0,'side':0,'from':0,'size':1") ==
        Containing{"the atom is not an equation"});
}

TEST_CASE("absent and prefixes act on the side that they name") {
  const std::string absent = "{'rule':'absent','equation':0,'side':1,'from':1,'size':1}";
  CHECK(judge_unsat("b = XaY", absent) == verified_unsat);
  CHECK(judge_unsat("ba = XaY", absent) == Containing{"the stretch occurs"});
  const std::string prefixes = "{'rule':'prefixes','equation':0,'side':1,'progressions':[]}";
  CHECK(judge_unsat("abX = Xbb", prefixes) == verified_unsat);
  CHECK(judge_unsat("abX = Xba", prefixes) == Containing{"rejected"});
}

TEST_CASE("a rule with very many keys reaches a limit") {
  std::string keys;
  for (int i = 0; i < 64; ++i) {
    keys += "'key" + std::to_string(i) + "':0,";
  }
  const Containing limit{"limit reached: more than 64 keys"};
  CHECK(judge_unsat("a = b", "{" + keys + front_clash + "}") == limit);
  CHECK(judge_steps("a = b", "{" + keys + "'rule':'drop'}", front_clash) == limit);
}

TEST_CASE("absent takes no negative exponent") {
  const std::string goal =
      "{'equations':[[['b'],[{'power':0}]]],'constraints':[{'zero':{'k0':1,'1':1}}]}";
  const std::string assign =
      "{'rule':'assign','variable':'k0','term':-1,'proofs':[[[[1,'fact',0],[1,'constraint',0]]],[[["
      "1,'fact',0],[-1,'constraint',0]]]]}";
  CHECK(judge_unsat("a = b",
                    "{" + front_clash + "},{'goal':" + goal + ",'steps':[" + assign +
                        "],'rule':'absent','equation':0,'side':0,'from':0,'size':1}",
                    power_of("'a'", "{'k0':1}")) == Containing{"not constant and linear"});
}

TEST_CASE("prefixes has a case for each progression") {
  CHECK(prefix_cases("Xba = abX", "[1,2,null]") ==
        Lines{"(a)^{1}(ba)^{n0}ba = ab(a)^{1}(ba)^{n0}"});
  CHECK(prefix_cases("XaY = aab", "[0,1,1],[3,3,null],[4,3,null]").at(0) ==
        "(a)^{n0}aY = aab; 1-n0 >= 0");
  CHECK(judge_unsat("Xbb = abX", "{'rule':'prefixes','equation':0,'side':0,'progressions':[]}") ==
        verified_unsat);
}

TEST_CASE("prefixes requires the shape of its equation") {
  CHECK(prefix_cases("aX = aX", "").at(0) == Containing{"does not start with a variable"});
  CHECK(prefix_cases("Xb = Xa", "").at(0) == Containing{"does not start with a letter"});
  CHECK(prefix_cases("Xb = aY", "").at(0) == Containing{"the variable does not follow the run"});
  CHECK(prefix_cases("Xb = ab^2", "").at(0) == Containing{"the variable does not follow the run"});
}

TEST_CASE("the progressions hold prefixes, and all possible lengths") {
  const auto first = [](const std::string& list) { return prefix_cases("Xba = abX", list).at(0); };
  const Containing too_far{"the progression goes too far"};
  CHECK(first("[4,2,null]") == too_far);
  CHECK(first("[1,4,null]") == too_far);
  CHECK(first("[1,2,2]") == too_far);
  CHECK(first("[1,0,0]") == Containing{"too small"});
  CHECK(first("[1,3,null]") == Containing{"does not divide"});
  CHECK(first("[1,1,null]") == Containing{"do not have this period"});
  CHECK(first("[0,1,2]") == Containing{"do not have this period"});
  const Containing missed{"a possible length is in no progression"};
  CHECK(first("[3,2,null]") == missed);
  CHECK(first("[1,2,1]") == missed);
}

TEST_CASE("prefixes agrees with its definition, and misses no solution") {
  Random random(7);
  int accepted = 0;
  for (int round = 0; round < 4000; ++round) {
    const std::string a =
        endless_prefix(random.text("aab", random.between(1, 4)), random.between(1, 6));
    const std::string b = random.text("aab", random.between(0, 4));
    const bool is_repeated = random.one_in(2);
    const int size = static_cast<int>(a.size());
    std::vector<std::array<int, 3>> progressions(random.between(0, 3));
    std::string list;
    std::set<std::string> values;
    for (auto& [start, period, count] : progressions) {
      start = random.between(0, size);
      period = random.one_in(2) ? size : random.between(1, size);
      count = random.one_in(3) ? random.between(0, 2) : -1;
      list += (list.empty() ? "[" : ",[") + std::to_string(start) + "," + std::to_string(period) +
              "," + (count < 0 ? "null" : std::to_string(count)) + "]";
      const std::string root = endless_prefix(a, start + period).substr(start);
      for (int k = 0; k <= (count < 0 ? 20 : count); ++k) {
        values.insert(endless_prefix(a, start) +
                      endless_prefix(root, static_cast<std::size_t>(k) * period));
      }
    }
    std::string problem = "X " + b;
    problem += (is_repeated ? "XY = " : "Y = ") + a + "X";
    CAPTURE(problem, list);
    const Lines cases = prefix_cases(problem, list);
    const bool is_accepted = cases.empty() || !cases[0].starts_with("rejected");
    REQUIRE(is_accepted == are_valid_progressions(a, b, is_repeated, progressions));
    accepted += is_accepted ? 1 : 0;
    for (std::size_t length = 0; is_accepted && length < 20; ++length) {
      const std::string x = endless_prefix(a, length);
      REQUIRE((values.contains(x) || !(a + x).starts_with(x + b + (is_repeated ? x : ""))));
    }
  }
  CHECK(accepted > 500);
}

TEST_CASE("absent takes no variable exponent, and prefixes no empty side") {
  const std::string lemma = "{'goal':{'equations':[[['a'],[{'power':0}]]]},";
  CHECK(judge_unsat("a = b",
                    "{" + front_clash + "}," + lemma +
                        "'rule':'absent','equation':0,'side':0,'from':0,'size':1}",
                    power_of("'a'", "{'n0':1}")) == Containing{"not constant and linear"});
  CHECK(prefix_cases("1 = a", "").at(0) == Containing{"does not start with a variable"});
}
