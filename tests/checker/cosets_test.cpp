#include <cstdlib>
#include <set>

#include "rules/one_variable.hpp"
#include "support/claims.hpp"
#include "support/naive.hpp"
#include "support/random.hpp"

namespace {

const Containing unlisted_solution{"a solution is in no coset"};
const std::string powers_of_a = "[['a'],[]]";

std::string coset_rule(const std::string& cosets, const std::string& used) {
  return "'relators':{'rule':'cosets','used':[" + used + "],'cosets':[" + cosets + "]}";
}

std::string without_cosets(const std::string& facts, const std::string& used = "0") {
  return judge("group a b\n" + facts, "{'answer':'unsat'," + coset_rule("", used) + "}");
}

/// Says why the cosets are wrong, if they are. No unsat claim may have any.
std::string cosets_for(const std::string& facts, const std::string& cosets) {
  const std::string line =
      judge("group a b\n" + facts, "{'answer':'unsat'," + coset_rule(cosets, "0") + "}");
  return line.ends_with("only a finite or an infinite claim has cosets") ? "right" : line;
}

// In the text of a relator, x is the variable and X its inverse.

std::string relator_at(const std::string& relator, const std::string& x) {
  std::string text;
  for (const char letter : relator) {
    text += letter == 'x' ? x : letter == 'X' ? naive::inverse(x) : std::string{letter};
  }
  return naive::reduced(text);
}

std::string as_equation(const std::string& relator) {
  std::string text = naive::as_weq(relator) + " = 1";
  std::replace(text.begin(), text.end(), 'x', 'X');
  return text;
}

std::string copies_of(const std::string& text, int count) {
  std::string result;
  for (int i = 0; i < std::abs(count); ++i) {
    result += count > 0 ? text : naive::inverse(text);
  }
  return result;
}

std::vector<std::string> ball_of_radius(std::size_t radius) {
  std::vector<std::string> ball{""};
  for (std::size_t i = 0; ball[i].size() < radius; ++i) {
    for (const char letter : std::string("abAB")) {
      if (const std::string next = ball[i] + letter; naive::reduced(next) == next) {
        ball.push_back(next);
      }
    }
  }
  return ball;
}

/// The cosets r^n w that the checker finds, as pairs of r and w.
using FoundCosets = std::set<std::pair<std::string, std::string>>;

FoundCosets found_cosets(const std::string& relator) {
  checker::Element word;
  for (const char letter : relator) {
    const int small = std::tolower(letter);
    const checker::Edge edge = small == 'x' ? checker::one_variable::unknown : small;
    word.push_back(small == letter ? edge : -edge);
  }
  const auto text_of = [](const checker::Element& element) {
    std::string text;
    for (const checker::Edge edge : element) {
      text += static_cast<char>(edge > 0 ? edge : std::toupper(-edge));
    }
    return text;
  };
  checker::Meter meter;
  const std::vector<checker::one_variable::Relator> relators{{word, meter}};
  FoundCosets found;
  checker::one_variable::for_solutions(
      relators, relators[0], meter, [&](const checker::Parametric& x) {
        REQUIRE(x.power_count() <= 1);
        const std::string w = text_of(x.with_copies(0));
        found.emplace(naive::reduced(text_of(x.with_copies(1)) + naive::inverse(w)), w);
      });
  return found;
}

bool is_found(const FoundCosets& found, const std::string& x) {
  return std::any_of(found.begin(), found.end(), [&](const auto& coset) {
    const std::string wanted = naive::reduced(x + naive::inverse(coset.second));
    std::string power;
    for (std::size_t n = 0; n <= wanted.size(); ++n) {
      if (power == wanted || naive::inverse(power) == wanted) {
        return true;
      }
      power += coset.first;
      power = naive::reduced(power);
    }
    return false;
  });
}

/// What is found solves the relator, has each of `tried` that does, and is accepted as a list.
/// Returns how many of `tried` are solutions.
int check_found(const std::string& relator, const std::vector<std::string>& tried) {
  CAPTURE(relator);
  const FoundCosets found = found_cosets(relator);
  std::string cosets;
  for (const auto& [r, w] : found) {
    for (const int n : {-3, 0, 1, 7}) {
      REQUIRE(relator_at(relator, copies_of(r, n) + w).empty());
    }
    cosets += checker::message(cosets.empty() ? "" : ",", "[['", r, "'],['", w, "']]");
  }
  int solutions = 0;
  for (const std::string& x : tried) {
    if (relator_at(relator, x).empty()) {
      CAPTURE(x);
      REQUIRE(is_found(found, x));
      ++solutions;
    }
  }
  REQUIRE(cosets_for(as_equation(relator), cosets) == (found.empty() ? verified_unsat : "right"));
  return solutions;
}

bool keeps_variable(const std::string& relator) {
  std::string core = relator;
  while (core.size() > 1 && naive::inverse({core.front()})[0] == core.back()) {
    core = core.substr(1, core.size() - 2);
  }
  return core.find_first_of("xX") != std::string::npos;
}

/// A word in some short words and their inverses.
std::string word_in(Random& random, const std::vector<std::string>& parts, int most) {
  std::string text;
  for (int count = random.between(0, most); count > 0; --count) {
    text += copies_of(parts[random.place_in(parts.size())], random.one_in(2) ? 1 : -1);
  }
  return text;
}

/// The environment may ask for a longer run.
int coset_rounds(int usual) {
  const char* factor = std::getenv("WORDEQ_COSET_ROUNDS");
  return usual * (factor == nullptr ? 1 : std::atoi(factor));
}

}  // namespace

TEST_CASE("cosets refutes relators with one variable") {
  CHECK(without_cosets("X a X = b") == verified_unsat);
  CHECK(without_cosets("[X,a] = [a,b]^2") == verified_unsat);
  CHECK(without_cosets("X a ~X = 1") == verified_unsat);
  CHECK(without_cosets("Xa = aX\nY = a\nXb = bXa", "2,0") == verified_unsat);
  CHECK(without_cosets("forall Y exists X\nX^2 = Y") == verified_unsat);
  CHECK(without_cosets("Xa = aX\nXb = bX", "0,1") == unlisted_solution);
  CHECK(without_cosets("X^3 = (ab)^30") == unlisted_solution);
}

TEST_CASE("cosets needs one variable that does not cancel") {
  const Containing not_one{"exactly one variable"};
  CHECK(without_cosets("XY = a") == not_one);
  CHECK(without_cosets("X = a\nY = b", "0,1") == not_one);
  CHECK(without_cosets("a = b") == not_one);
  CHECK(without_cosets("X = a", "") == not_one);
  CHECK(without_cosets("X = a", "1") == Containing{"expected a number"});
  CHECK(without_cosets("Xa = Xa") == Containing{"cancel to nothing"});
  CHECK(without_cosets("X^2 = a^1000000000001") == Containing{"limit reached"});
}

TEST_CASE("the cosets hold all solutions and nothing else") {
  const Containing too_many{"an element is no solution"};
  CHECK(cosets_for("Xa = aX", powers_of_a) == "right");
  CHECK(cosets_for("Xa = aX", "[['bBA'],['aa']],[[],['a']]") == "right");
  CHECK(cosets_for("X ab ~X = ba", "[['ba'],['b']]") == "right");
  CHECK(cosets_for("Xa = aX", "[['aa'],[]]") == unlisted_solution);
  CHECK(cosets_for("Xa = aX", "[['aa'],[]],[['aa'],['a']]") == unlisted_solution);
  CHECK(cosets_for("Xa = aX", "[[],[]],[[],['a']]") == unlisted_solution);
  CHECK(cosets_for("Xa = aX", "[['a'],['b']]") == too_many);
  CHECK(cosets_for("X = a", "[['a'],['a']]") == too_many);
  CHECK(cosets_for("X = a", "[[],['acC']]") == Containing{"no generator or inverse"});
  CHECK(cosets_for("X = a", "[['a']]") == Containing{"expected a coset"});
}

TEST_CASE("in a finite claim, each coset is a listed solution") {
  const auto finite = [](const std::string& facts, const std::string& solution,
                         const std::string& cosets) {
    return judge("group a b\n" + facts, "{'answer':'finite','solutions':[{" + solution + "}]," +
                                            coset_rule(cosets, "0") + "}");
  };
  CHECK(finite("X = ~b", "'X':['B']", "[[],['aAB']]") == "verified finite 1");
  CHECK(finite("X = ~b", "'X':['B']", "") == unlisted_solution);
  CHECK(finite("X = a\nY = Y", "'X':['a'],'Y':[]", "[[],['a']]") == Containing{"other words"});
  CHECK(finite("Xa = aX", "'X':[],'|X1':[],'|X2':[],'|X3':['a'],'|X4':['a'],'|X5':[],'|X6':[]",
               powers_of_a) == Containing{"the coset is infinite"});
  const auto one_of_two = [](const std::string& solutions) {
    return judge("group a b\nX = a or X = b",
                 "{'answer':'finite','solutions':[" + solutions +
                     "],'lemmas':[{'literals':[1],'refutation':{" + coset_rule("[[],['a']]", "0") +
                     "}},{'literals':[2],'refutation':{" + coset_rule("[[],['b']]", "0") +
                     "}}],'resolution':[{'clause':[],'hints':[3,5,6,2]}]}");
  };
  CHECK(one_of_two("{'X':['a']},{'X':['b']}") == "verified finite 2");
  CHECK(one_of_two("{'X':['a']}") == Containing{"not a listed solution"});
}

TEST_CASE("in an infinite claim, cosets use all relators and make every assertion true") {
  const auto infinite = [](const std::string& more, const std::string& used) {
    return judge("group a b\nXa = aX\n" + more,
                 "{'answer':'infinite','powers':[{'base':['a'],'exponent':{'n0':1}}],'family':{"
                 "'X':[{'power':0}],'|X1':[{'power':0}],'|X2':[],'|X3':['a'],"
                 "'|X4':['a'],'|X5':[],'|X6':[{'power':0}]}," +
                     coset_rule(powers_of_a, used) + "}");
  };
  CHECK(infinite("", "0") == "verified infinite");
  CHECK(infinite("X != a\nb = b", "1,0") == "verified infinite");
  CHECK(infinite("b = b", "0,0") == Containing{"a relator is not used"});
  CHECK(infinite("X = a or X != b", "0") == Containing{"does not make every assertion true"});
}

TEST_CASE("the solutions of one variable are those that brute force finds in a ball") {
  Random random(11);
  const std::vector<std::string> ball = ball_of_radius(4);
  int solutions = 0;
  for (int round = 0; round < coset_rounds(300); ++round) {
    std::string relator = random.text("xXabAB", random.between(1, 12));
    if (random.one_in(3)) {
      const std::string other = random.text("xXabAB", random.between(1, 4));
      relator = relator.substr(0, 5);
      relator = checker::message(relator, other, naive::inverse(relator), naive::inverse(other));
    }
    if (!random.one_in(3)) {
      relator += naive::inverse(relator_at(relator, ball[random.place_in(ball.size())]));
    }
    relator = naive::reduced(relator);
    solutions += keeps_variable(relator) ? check_found(relator, ball) : 0;
  }
  CHECK(solutions > 200);
}

TEST_CASE("a planted solution is found, though it is long and periodic at both ends") {
  Random random(12);
  const auto short_word = [&] { return random.text("abAB", random.between(1, 3)); };
  for (int round = 0; round < coset_rounds(150); ++round) {
    const std::vector<std::string> parts{short_word(), short_word(), short_word()};
    const auto periodic = [&](int i, int j) {
      return naive::reduced(copies_of(parts[0], i) + parts[1] + copies_of(parts[2], j));
    };
    const int i = random.between(-12, 12);
    const int j = random.one_in(2) ? -i : random.between(-12, 12);
    // Some pieces have a short value, so that the relator does not spell the solution out.
    const std::vector<std::string> pieces{"x", "X" + parts[0] + "x", "x" + parts[2] + "X",
                                          "x" + word_in(random, parts, 2) + "x",
                                          word_in(random, parts, 3)};
    std::string relator = word_in(random, pieces, 4);
    const std::string value = relator_at(relator, periodic(i, j));
    const std::size_t cut = random.place_in(value.size() + 1);
    relator = naive::reduced(checker::message(naive::inverse(value.substr(0, cut)), relator,
                                              naive::inverse(value.substr(cut))));
    if (keeps_variable(relator) && relator.size() < 80) {
      REQUIRE(check_found(relator, {periodic(i, j), periodic(i + 1, j), periodic(i, j - 1),
                                    periodic(i + 1, j - 1), periodic(0, j)}) >= 1);
    }
  }
}

TEST_CASE("long equations with one variable are within the limit of work") {
  Random random(13);
  for (const int occurrences : {3, 20}) {
    std::string relator;
    for (int count = 1; count <= occurrences; ++count) {
      relator += count % 4 == 0 ? "X" : "x";
      while (static_cast<int>(relator.size()) < 200 * count / occurrences) {
        const std::string next = relator + random.text("abAB", 1);
        relator = naive::reduced(next) == next ? next : relator;
      }
    }
    CHECK(without_cosets(as_equation(relator)) == verified_unsat);
  }
}
