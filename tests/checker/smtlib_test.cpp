#include "support/goals.hpp"

namespace {

/// The truth of a formula without variables, after some commands.
bool holds(const std::string& formula, const std::string& commands = "") {
  const std::string line = judge_sat(commands + "(assert " + formula + ")(check-sat)", "");
  INFO(formula << ": " << line);
  REQUIRE((line == "verified sat" || line == Containing{"is false"}));
  return line == "verified sat";
}

}  // namespace

TEST_CASE("the connectives have their truth tables") {
  for (int bits = 0; bits < 8; ++bits) {
    const bool a = (bits & 1) != 0;
    const bool b = (bits & 2) != 0;
    const bool c = (bits & 4) != 0;
    std::string operands;
    for (const bool value : {a, b, c}) {
      operands += value ? " true" : " false";
    }
    operands += ")";
    CHECK(holds("(and" + operands) == (a && b && c));
    CHECK(holds("(or" + operands) == (a || b || c));
    CHECK(holds("(=>" + operands) == (!a || !b || c));
    CHECK(holds("(xor" + operands) == ((a != b) != c));
    CHECK(holds("(=" + operands) == (a == b && b == c));
    CHECK(holds("(ite" + operands) == (a ? b : c));
  }
  CHECK(holds("(distinct 1 2 3)"));
  CHECK(!holds(R"((distinct "a" "b" (_ char #x61)))"));
}

TEST_CASE("division leaves a remainder that is not negative") {
  CHECK(holds("(= (div (- 7) 2) (- 4) (div 8 (- 2)) (- (div (- 7) (- 2))))"));
  CHECK(holds("(= (mod (- 7) 2) (mod 7 (- 2)) (mod (- 7) (- 2)) (abs (- 1)) 1)"));
  CHECK(goal_of("(declare-const k Int)(assert (> (mod k (- 3)) 0))(check-sat)") ==
        "k0+3k1 >= 0; 2-k0-3k1 >= 0; -1+k0+3k1 >= 0");
  const std::string script = "(declare-const k Int)(assert (> (abs k) 1))(check-sat)";
  CHECK(judge_sat(script, "'k':-2,'|k1':2") == "verified sat");
  CHECK(judge_sat(script, "'k':1,'|k1':2") == Containing{"assertion 0 of"});
}

TEST_CASE("pop removes a helper and its definition, but frees no number") {
  CHECK(goal_of("(declare-const k Int)(push)(assert (> (div k 2) 0))(pop)"
                "(declare-const p Bool)(assert (not p))(check-sat)") == "-k2 >= 0");
}

TEST_CASE("the problem's goal enters plain conjunctions, and has each literal once") {
  CHECK(goal_of(R"((declare-const X String)(define-fun e () Bool (= X "a"))
                   (assert (and e (not (or e (< (str.len X) 2))) (or e e) e))
                   (assert (not (= (str.len X) 3)))(assert (= (str.len X) 4))(check-sat))") ==
        "X = a; X != a; -2+X0 >= 0; -4+X0 = 0");
}

TEST_CASE("each operator on regular expressions has its language") {
  const std::vector<std::array<std::string, 2>> examples{
      {"re.none", "{}"},
      {"re.nostr", "{}"},
      {"re.all", "{1,a,b,aa,ab,ba,bb}"},
      {"re.allchar", "{a,b}"},
      {R"((str.to.re (str.++ "a" "b")))", "{ab}"},
      {R"((re.range "a" "b"))", "{a,b}"},
      {R"((re.range "b" "a"))", "{}"},
      {R"((re.range "" "b"))", "{}"},
      {R"((let ((s "aa")) (re.range s "b")))", "{}"},
      {"(re.++ b (re.++ a))", "{ba}"},
      {"(re.union (re.++ a a) (re.union a b))", "{a,b,aa}"},
      {"(re.inter (re.* a) re.allchar)", "{a}"},
      {"(re.diff re.all (re.* a) (re.* b))", "{ab,ba}"},
      {"(re.comp (re.+ a))", "{1,b,ab,ba,bb}"},
      {"(re.opt a)", "{1,a}"},
      {"((_ re.^ 1) a)", "{a}"},
      {"((_ re.loop 0 1) a)", "{1,a}"},
      {"((_ re.loop 1) a)", "{a,aa}"},
      {"((_ re.loop 2 1) (re.* a))", "{}"},
      {"(re.loop a 1)", "{a,aa}"},
      {"(re.loop a 2 2)", "{aa}"}};
  for (const auto& [regex, words] : examples) {
    CHECK(goal_of(R"((define-fun a () RegLan (str.to_re "a"))
                     (define-fun b () RegLan (str.to_re "b"))(assert (str.in.re "c" )" +
                  regex + "))(check-sat)") == "c in " + words);
  }
}

TEST_CASE("regular expressions are equal if their languages are") {
  CHECK(holds("(= (re.+ re.allchar) (re.comp (str.to_re \"\")))"));
  CHECK(holds("(distinct (re.+ re.allchar) re.all (re.opt re.allchar))"));
  CHECK(!holds("(= re.all re.allchar)"));
}

TEST_CASE("a RegLan variable is a name from its definition until that is popped") {
  const std::string declared =
      "(declare-const R RegLan)(define-fun f ((s String)) Bool (str.in_re s R))";
  CHECK(holds("(f \"a\")", declared + "(assert (= re.allchar R))"));
  CHECK(!holds("(= R re.none)", declared + "(assert (= R re.all))"));
  CHECK(!holds("(f \"a\")", declared + "(push)(assert (= R re.all))(pop)(assert (= R re.none))"));
  for (const char* use : {"(assert (f \"a\"))", "(assert (= R (re.* R)))",
                          "(assert (not (= R re.all)))", "(assert (and (= R re.all)))"}) {
    CHECK(input_error(declared + use) == Containing{"'R' is used before it is defined"});
  }
}

TEST_CASE("a function sees its parameters and earlier names, and nothing of its caller") {
  const std::string functions =
      "(define-fun c () Int 1)(define-fun f ((x Int)) Int (+ x c))"
      "(define-fun g ((c Int) (x Int)) Int (- (f c) x))";
  CHECK(holds("(let ((c 10)) (= (f c) 11))", functions));
  CHECK(holds("(let ((x 5)) (= (g (f x) x) 2))", functions));
  CHECK(input_error("(define-fun f ((x Int)) Int y)(assert (let ((y 1)) (= (f 1) 1)))") ==
        "problem:1:29: 'y' is not declared");
  CHECK(input_error("(define-fun f ((x Int)) Int y)(declare-const y Int)(assert (= (f 1) 1))") ==
        "problem:1:29: 'y' is not declared");
  CHECK(input_error("(define-fun f ((x Int)) Int (f x))(assert (= (f 1) 1))") ==
        "problem:1:30: the operator 'f' is not supported");
  CHECK(input_error("(define-fun f ((x Int)) Int y)(check-sat)") == "readable");
}

TEST_CASE("a parameter shares a word") {
  CHECK(goal_of(R"((define-fun twice ((s String)) String (str.++ s s))
                   (assert (= (twice "ab") (twice "c")))(check-sat))") == "(ab)^{1}(ab)^{1} = cc");
}

TEST_CASE("a malformed term is refused with its place and cause") {
  const std::vector<std::array<std::string, 2>> examples{
      {"(str.in_re X (str.to_re (str.++ X X)))",
       "2:33: a regular expression needs a constant string"},
      {"(str.in_re X X)", "2:22: expected a term of sort RegLan, not String"},
      {"(str.in_re X (re.loop re.all k))", "2:38: a bound must be a constant"},
      {"(str.in_re X (re.loop re.all (- 1)))", "2:38: a bound must be a constant"},
      {"(str.in_re X ((_ re.loop k) re.all))", "2:23: expected numerals as indices"},
      {"(str.in_re X ((_ re.^ 1 2) re.all))", "2:22: wrong number of operands for 're.^'"},
      {"(str.in_re X (re.^ re.all 2))", "2:23: the operator 're.^' is not supported"},
      {"(str.in_re X (ite true re.all re.all))", "2:22: 'ite' on regular expressions"},
      {"(= X (_ char #x30000))", "2:14: expected (_ char #xH)"},
      {"(= X (ite true X k))", "2:26: expected a term of sort String, not Int"},
      {"(distinct X k)", "2:21: expected a term of sort String, not Int"},
      {"(= k (div k 0))", "2:21: the divisor must be a constant other than 0"},
      {"(= k (mod 1 (+ k 1)))", "2:21: the divisor must be a constant other than 0"},
      {"(f X)", "2:12: expected a term of sort Int, not String"},
      {"(f k)", "expected a term of sort Bool, not Int"},
      {"(f k k)", "2:9: wrong number of operands for 'f'"},
      {"f", "2:9: 'f' needs arguments"},
      {"(let ((f 1)) (f 1))", "2:23: the operator 'f' is not supported"},
      {"(str.to_lower X)", "2:10: the operator 'str.to_lower' is not supported"}};
  for (const auto& [term, message] : examples) {
    CHECK(input_error("(declare-const X String)(declare-const k Int)"
                      "(define-fun f ((x Int)) Bool x)\n(assert " +
                      term + ")") == Containing{message});
  }
  CHECK(input_error("(define-fun f ((x Int) (x Int)) Int 1)") == Containing{"bound twice"});
  CHECK(input_error("(define-fun f ((x Real)) Int 1)") == Containing{"1:19: expected the sort"});
}
