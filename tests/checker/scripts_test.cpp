#include "support/goals.hpp"

namespace {

Lines goals_of(const std::string& script) {
  checker::WordTable table;
  Lines goals;
  for (const checker::Question& question : checker::read_problem("p.smt2", script, table)) {
    goals.push_back(show({question.goal()}, table));
  }
  return goals;
}

/// The core inside so many pairs of an opening and a closing that it is 100,000 levels deep.
std::string nested(const std::string& opening, const std::string& core,
                   const std::string& closing) {
  std::string before;
  std::string after;
  for (long depth = 0; depth < 100000; depth += std::count(closing.begin(), closing.end(), ')')) {
    before += opening;
    after += closing;
  }
  return before + core + after;
}

const std::string x_is_a = "(declare-const x String)(assert (= x \"a\"))";

std::string asking(const std::string& formula) {
  return x_is_a + "(assert " + formula + ")(check-sat)";
}

}  // namespace

TEST_CASE("assumptions hold for one question, and free no number") {
  CHECK(goals_of(x_is_a + "(check-sat-assuming ((= x (str.at x 0)) (distinct x \"b\")))"
                          "(check-sat-assuming ())(assert (= x (str.at x 0)))(check-sat)") ==
        Lines{"X = a; X = Y; X != b", "X = a", "X = a; X = Z"});
  CHECK(input_error("(check-sat-assuming true)") == Containing{"expected (check-sat-assuming"});
  CHECK(input_error("(check-sat-assuming (1))") == Containing{"sort Bool, not Int"});
  CHECK(input_error("(declare-const R RegLan)(check-sat-assuming ((= R re.all)))") ==
        Containing{"'R' is used before it is defined"});
}

TEST_CASE("reset-assertions removes everything, and only reset frees numbers") {
  const std::string before = x_is_a + "(assert (= x (str.at x 0)))(push 2)";
  CHECK(goals_of(before + "(reset-assertions)" + x_is_a + "(check-sat)") == Lines{"Z = a"});
  CHECK(goals_of(before + "(check-sat)(reset)" + before + "(check-sat)") ==
        Lines(2, "X = a; X = Y"));
  CHECK(input_error(before + "(reset-assertions)(pop)") == Containing{"no more levels to pop"});
  CHECK(input_error(before + "(reset)(assert (= x x))") == Containing{"'x' is not declared"});
  CHECK(input_error("(reset 1)") == Containing{"expected (reset)"});
}

TEST_CASE("a call is forgotten together with its helper") {
  const std::string x = "(declare-const x String)";
  const std::string first = x + "(assert (= x (str.at x 0)))";
  const std::string second = x + "(declare-const y String)(assert (= y (str.at x 0)))(check-sat)";
  CHECK(goals_of(first + "(reset)" + second) == Lines{"Y = Z"});
  CHECK(goals_of(first + "(reset-assertions)" + second) == Lines{"A = B"});
  const std::string kept = "(assert (= x (str.replace_re x re.all x)))";
  const std::string popped = "(assert (= x (str.replace_re x re.allchar x)))";
  CHECK(goals_of(x + kept + "(push)" + popped + "(pop)" + kept + popped + "(check-sat)") ==
        Lines{"X = Y; X = Y; X = A"});
}

TEST_CASE(":named defines a name once its command has been read") {
  CHECK(goals_of("(declare-const x String)(assert (! (= x (! \"ab\" :weight 1 :named w)) :named p))"
                 "(assert p)(assert (distinct x w))(check-sat)") == Lines{"X = ab; X != (ab)^{1}"});
  const Containing unknown{"'p' is not declared"};
  CHECK(input_error("(assert (and (! true :named p) p))") == unknown);
  CHECK(input_error("(push)(assert (! true :named p))(pop)(assert p)") == unknown);
  CHECK(input_error("(check-sat-assuming ((! true :named p)))(assert p)") == unknown);
  CHECK(input_error("(define-fun f ((b Bool)) Bool (! b :named p))(assert (f true))(assert p)") ==
        unknown);
  CHECK(input_error(x_is_a + "(assert (! true :named x))") ==
        Containing{"'x' is already declared"});
  CHECK(input_error("(assert (! true :named))") == Containing{"expected a name"});
}

TEST_CASE("define-const names a term") {
  CHECK(goals_of("(define-const w String \"ab\")(assert (= w \"c\"))(check-sat)") ==
        Lines{"(ab)^{1} = c"});
  CHECK(input_error("(define-const w Int \"ab\")") == Containing{"sort Int, not String"});
}

TEST_CASE("options and the commands that start with get- are skipped") {
  CHECK(goals_of("(set-option :global-declarations true)" + x_is_a +
                 "(get-unsat-core)(get-value ((f (! y :named x))))(get-anything 1)(check-sat)") ==
        Lines{"X = a"});
}

TEST_CASE("terms may nest to any depth") {
  for (const std::string& formula :
       {nested("(or false (and true (not (not ", "true", "))))"),
        nested("(ite true ", "true", " false)"),
        nested("(let ((x (str.++ x \"b\"))) ", "(= (str.at x 0) \"a\")", ")"),
        "(str.prefixof x " + nested("(str.++ x ", "x", ")") + ")",
        "(< 0 " + nested("(+ 1 ", "(str.len x)", ")") + ")",
        "(= x " + nested("(str.at ", "x", " 0)") + ")",
        "(str.in_re x " + nested("(re.comp (re.opt ", "re.allchar", "))") + ")",
        "(str.in_re x " + nested("(re.* (re.++ re.allchar ", "re.all", "))") + ")"}) {
    INFO(formula.substr(0, 40));
    CHECK(judge_sat(asking(formula), "'x':['a']") == "verified sat");
  }
  CHECK(input_error(asking("(= x " + nested("(ite true x ", "x", ")") + ")")) == "readable");
}

TEST_CASE("what is skipped cannot hide a command") {
  for (const std::string opening :
       {"(set-info :status sat", "(set-logic ALL", "(get-model", "(get-value (x)", "(echo \"\"",
        "(exit", "(assert (! true :named n"}) {
    const std::string closing = opening.starts_with("(assert") ? "))" : ")";
    CAPTURE(opening);
    CHECK(input_error(("(check-sat)(set-info :list (a b))" + opening) += closing) == "readable");
    CHECK(input_error(("(check-sat)" + opening + "(assert false)") += closing) ==
          Containing{"is a ')' missing"});
  }
}

TEST_CASE("a let binds each name once, to one term") {
  CHECK(input_error("(assert (let ((p true) (p false)) p))(check-sat)") ==
        Containing{"'p' is bound twice"});
  CHECK(input_error("(assert (let ((p true false)) p))(check-sat)") ==
        Containing{"expected (name term)"});
}
