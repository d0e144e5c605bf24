#include "support/goals.hpp"
#include "support/random.hpp"

namespace {

int occurrences(const std::string& text, const std::string& pattern) {
  int found = 0;
  for (std::size_t at = text.find(pattern); at != std::string::npos;
       at = text.find(pattern, at + 1)) {
    ++found;
  }
  return found;
}

/// Whether the constraints hold for some values of k0, k1, ..., each from 0 to `most`.
bool can_hold(const std::vector<checker::Constraint>& constraints, std::uint32_t next, long most) {
  checker::Meter meter;
  checker::Variables variables;
  for (const checker::Constraint& constraint : constraints) {
    if (constraint.term.is_constant() && constraint.is_absurd()) {
      return false;
    }
    constraint.term.collect(variables);
  }
  for (long value = 0; value <= most && !variables.empty(); ++value) {
    std::vector<checker::Constraint> fixed = constraints;
    for (checker::Constraint& constraint : fixed) {
      constraint.term =
          constraint.term.substituted({{{checker::Kind::integer, next}, value}}, meter);
    }
    if (can_hold(fixed, next + 1, most)) {
      return true;
    }
  }
  return variables.empty();
}

}  // namespace

TEST_CASE("letters counts through powers, with a variable for each letter and word variable") {
  CHECK(child("(Xab)^3 = Ya", rules::letters, "'letters':['ab'],'equations':[0]") ==
        "(Xab)^{3} = Ya; k0 >= 0; k1 >= 0; 2+3k0-k1 = 0; k2 >= 0; k3 >= 0; 3+3k2-k3 = 0; "
        "X0-k0-k2 >= 0; X1-k1-k3 >= 0");
  CHECK(child("X = a", rules::letters, "'letters':['aa'],'equations':[0]") ==
        Containing{"listed twice"});
  CHECK(child("X = a", rules::letters, "'letters':['a'],'equations':[1]") ==
        Containing{"expected a number"});
}

TEST_CASE("a count does not reuse an integer variable of the goal") {
  const std::pair<Rule, std::string> split{rules::split, "'term':{'k4':1}"};
  CHECK(children_after("X = a", {split, {rules::letters, "'letters':['a'],'equations':[0]"}}) ==
        Lines{"X = a; -k4 >= 0; k5 >= 0; -1+k5 = 0; X0-k5 >= 0"});
  CHECK(children_after("X = ab", {split, {rules::pattern, "'pattern':['ab'],'equations':[0]"}}) ==
        Lines{"X = ab; -k4 >= 0; -1+k5 = 0; k5 >= 0"});
}

TEST_CASE("pattern shares a variable only between crossings that must agree") {
  const std::string count = "'pattern':['ab'],'equations':[0]";
  CHECK(child("aXb = aXa", rules::pattern, count) ==
        "aXb = aXa; k0+k2-k3 = 0; k0 >= 0; 1-k0 >= 0; k1 >= 0; k2 >= 0; 1-k2 >= 0; k3 >= 0; 1-k3 "
        ">= 0");
  CHECK(child("aXb = aXa\n|X| > 0", rules::pattern,
              count + ",'nonempty':['X0'],'proofs':[[[[1,'fact',0],[1,'constraint',0]]]]") ==
        "aXb = aXa; -1+X0 >= 0; k2 = 0; k0 >= 0; 1-k0 >= 0; k1 >= 0; k2 >= 0; 1-k2 >= 0");
  CHECK(child("aXb = aXa", rules::pattern, count + ",'nonempty':['X0']") ==
        Containing{"no proof that the variable is not empty"});
  CHECK(child("X = a", rules::pattern, "'pattern':['a'],'equations':[0]") ==
        Containing{"fewer than two letters"});
}

TEST_CASE("pattern counts a constant power exactly") {
  Random random(1);
  for (int round = 0; round < 500; ++round) {
    const std::string pattern = random.text("ab", random.between(2, 4));
    std::string written;
    std::string text;
    for (int part = 0; part < 3; ++part) {
      const std::string base = random.text("ab", random.between(1, 3));
      const int copies = random.between(3, 6);
      written += "(" + base + ")^" + std::to_string(copies);
      for (int i = 0; i < copies; ++i) {
        text += base;
      }
    }
    CAPTURE(written, pattern);
    CHECK(
        child(written + " = 1", rules::pattern, "'pattern':['" + pattern + "'],'equations':[0]") ==
        Containing{" = ; " + std::to_string(occurrences(text, pattern)) + " = 0"});
  }
}

TEST_CASE("the counts of a pattern allow every planted solution") {
  Random random(2);
  for (int round = 0; round < 150; ++round) {
    const std::string value = random.text("ab", random.between(0, 2));
    const std::string left = random.text("abX", 4);
    std::string right;
    for (const char symbol : left) {
      right += symbol == 'X' && random.one_in(2) ? value : std::string(1, symbol);
    }
    const std::string pattern = random.text("ab", random.between(2, 3));
    CAPTURE(left, right, pattern);
    checker::WordTable table;
    const checker::JsonDocument arguments(
        "", with_double_quotes("{'pattern':['" + pattern + "'],'equations':[0]}"));
    std::string problem = left;
    problem.append(" = 1 ").append(right);
    checker::Step step(checker::Json(arguments),
                       checker::read_problem("p.weq", problem, table)[0].goal(), table);
    CHECK(can_hold(rules::pattern(step).at(0).goal.constraints, 0, 1));
  }
}
