// The solver's readers, and the checker's, which must agree with them on every file.
#include "support/random.hpp"
#include "support/solving.hpp"

namespace {

/// What the solver says of the text: its error, or the checker's verdict on its answer.
std::string outcome_of(const std::string& text) {
  try {
    return decision_on(text, 5'000'000);
  } catch (const wordeq::InputError& error) {
    return error.what();
  }
}

bool checker_can_read(const std::string& text) {
  return checker::check({"problem", text}, {"certificate", ""}).status !=
         checker::Status::bad_input;
}

void check_refused(const std::string& text, const std::string& message) {
  CAPTURE(text);
  CHECK(outcome_of(text) == Containing{"problem:" + message});
  CHECK(!checker_can_read(text));
}

std::string script_with(const std::string& commands) {
  return "(declare-const X String)(declare-const k Int)\n" + commands + "(check-sat)";
}

std::string utf16(const std::string& ascii, bool is_big_endian) {
  std::string bytes = is_big_endian ? "\xFE\xFF" : "\xFF\xFE";
  for (const char c : ascii) {
    bytes += is_big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  }
  return bytes;
}

}  // namespace

TEST_CASE(".weq words and lengths mean what the manual says") {
  for (const char* truth :
       {"a b·c = abc", "(ab)^2 c^0 = abab", "ab^2 = abb", "1 = ε", "\"\" = 1 1",
        R"("ab" = "\u0061\u{62}")", R"(|"""#|"| = 3 # a comment)", R"(|"\u{30000}\u12\u{}"| = 17)",
        R"(|"é"| = 1)", "2|ab| + 1 = 7 - 1*|a| - |b|", "-|a| < 0", "1 ≤ 1", "2 ≥ 1", "010 > 9",
        "inn = i nn", "X1 = a\nX = b\nX01 = c", "Xor = aor"}) {
    CAPTURE(truth);
    CHECK(outcome_of(truth) == verified_sat);
  }
  for (const char* falsehood :
       {"|a| < 1", "|a| > 1", "|a| <= 0", "|a| >= 2", "ab = ba", "\"A\" = a"}) {
    CAPTURE(falsehood);
    CHECK(outcome_of(falsehood) == verified_unsat);
  }
}

TEST_CASE("a bad .weq file is refused, with the place and the cause") {
  check_refused("X = a\nXa",
                "2:3: expected '=', '!=', 'in' or 'not in', but found the end of the line");
  check_refused("X =", "1:4: expected a word");
  check_refused("X = (ab", "1:8: expected ')'");
  check_refused("X = a = b", "1:7: expected the end of the line, but found '='");
  check_refused("X = a^Y", "1:7: expected an exponent");
  check_refused("X = a^-1", "1:7: a negative exponent needs");
  check_refused("X = 42", "1:5: expected a word (digits need quotes");
  check_refused("X = \"ab\nY = b\"", "1:5: this string has no closing quote");
  check_refused("|X| = Y", "1:7: expected a number or a length");
  check_refused("|X| = |Y", "1:9: expected '|'");
  check_refused("|X| |Y| = 1", "1:5: expected one of = != <");
  check_refused("X = é", "1:5: did not expect the character U+00E9");
  check_refused("X = \"\xE9\"", "1:6: a string cannot hold bytes that are not UTF-8");
  check_refused("# nothing\n", "2:1: there is no equation");
  check_refused("X = a or", "1:9: expected a word");
  check_refused("X not /a/", "1:7: expected 'in'");
  check_refused("X in a", "1:6: expected a regular expression");
  check_refused("X = a\nalphabet a", "2:1: 'alphabet' comes once, before the first fact");
  check_refused("alphabet\nX = a", "1:9: expected a small letter");
  check_refused("alphabet a X\nX = a", "1:12: expected a small letter");
  check_refused("terms a", "1:1: 'terms' belongs at the top");
}

TEST_CASE(".weq facts and regular expressions mean what the manual says") {
  for (const char* truth :
       {"a != b", "a ≠ 1", "|a| != 2", "1 != |ab|", "a = b or |a| < 1 or a in /a/", "1 in //",
        "1 in /(|a)/", "ab not in /a|b/", R"("a #""/" in /a #"\// # a comment)",
        R"("\u{a}" in /./)", "aaa in /a{2,}/", R"("7_ \u{9}" in /\d\w\s\t/)", R"("é-" in /\W\D/)",
        R"("-]/" in /[a-][\]][/]/)", "c in /[^ab\\d]/", R"("é" in /\u00e9/)",
        "abab in /(ab){2}c{0,3}/", "alphabet a \"bc\"\nX in /[^ab]/\nY = d or Y = 1"}) {
    CAPTURE(truth);
    CHECK(outcome_of(truth) == verified_sat);
  }
  for (const char* falsehood :
       {"a != a", "|a| != 1", "a = b or b = c", "ab in /a|b/", "ab in /a/", "1 in /a+/",
        "aaa in /a{1,2}/", "a not in /[a-c]/", "alphabet a b\nX not in /[ab]*/"}) {
    CAPTURE(falsehood);
    CHECK(outcome_of(falsehood) == verified_unsat);
  }
}

TEST_CASE("a malformed regular expression is refused, with the place and the cause") {
  check_refused("X in /ab\nY = a/", "1:6: this regular expression has no closing slash");
  check_refused("X in /a(b/", "1:8: this '(' is never closed");
  check_refused("X in /ab)/", "1:9: this ')' closes nothing");
  check_refused("X in /[ab/", "1:7: this '[' is never closed");
  check_refused("X in /a[]/", "1:8: these brackets hold no letter");
  check_refused("X in /[z-a]/", "1:8: a range goes from a letter up to a letter");
  check_refused("X in /[a-\\d]/", "1:8: a range goes from a letter up to a letter");
  check_refused("X in /a|*/", "1:9: '*' has nothing to repeat");
  check_refused("X in /a+?/", "1:9: '?' has nothing to repeat");
  check_refused("X in /a{,3}/", "1:8: expected a repetition");
  check_refused("X in /a{3,2}/", "1:8: the upper bound of this repetition is below");
  check_refused("X in /^a$/", "1:7: '^' must be escaped");
  check_refused("X in /(a)\\1/", "1:10: '\\1' is not a complete or known escape");
  check_refused("X in /\\u{30000}/", "1:7: '\\u' is not a complete or known escape");
  check_refused("X in /" + std::string(1001, '('), "1:1007: parentheses are nested more than 1000");
}

TEST_CASE("SMT-LIB's regular and Boolean operators mean what the standard says") {
  for (const std::string truth :
       {R"((str.in_re "ab" (re.++ (str.to_re (_ char #x61)) (re.opt re.none) re.allchar)))",
        R"((str.in.re "aaa" (re.loop (str.to.re "a") 2)))",
        R"((str.in_re "aa" ((_ re.^ 2) re.allchar)))",
        R"((= re.nostr (re.range "b" "a") (re.range "ab" "c") ((_ re.loop 2 1) re.all)))",
        R"((= (re.diff re.all (re.+ re.allchar) re.none) (str.to_re "") ((_ re.^ 0) re.none)))",
        R"((distinct re.all (re.comp (str.to_re "a")) (re.* (re.range "\u{0}" "\u{2fffe}"))))",
        "(= (div (- 7) 2) (- 4) (- (div (- 7) (- 2))) (div (- 24) 2 3))",
        "(= (mod (- 7) (- 2)) (abs (- 1)))", "(=> false false false)", "(xor true true true)",
        "(= false (< k k) (distinct 1 2 1))", R"((= (str.len (ite (< k 0) "ab" "cd")) 2))",
        "(=> (= k (- 7)) (= (div k 2 (- 3)) (+ 1 (mod k 2))))"}) {
    CAPTURE(truth);
    CHECK(outcome_of(script_with("(assert " + truth + ")")) == verified_sat);
    CHECK(outcome_of(script_with("(assert (not " + truth + "))")) == verified_unsat);
  }
}

TEST_CASE("functions see their own names, and RegLan variables their definitions") {
  const std::string functions =
      "(define-fun after ((w String)) String (str.++ X w))"
      "(define-fun both ((X String) (p Bool)) Bool (and p (= (after X) \"ab\")))";
  CHECK(outcome_of(script_with(functions + R"((assert (let ((X "c")) (both "b" (= X "c")))))")) ==
        verified_sat);
  CHECK(outcome_of(script_with(functions + R"((assert (both "b" (distinct X "a"))))")) ==
        verified_unsat);
  const std::string language = "(declare-const R RegLan)(push 1)(assert (= R re.none))(pop 1)";
  CHECK(outcome_of(script_with(language + "(assert (= re.all R))(assert (str.in_re X R))")) ==
        verified_sat);
  CHECK(outcome_of(script_with(language + "(assert (= R re.all))(assert (= R re.none))")) ==
        verified_unsat);
}

TEST_CASE("SMT-LIB terms mean what the standard says") {
  for (const char* truth :
       {"(= (str.++ \"a\" (str.++ \"b\" X)) \"abc\" (str.++ \"ab\" X))", "(< 1 2 3)",
        "(= (- 7 2 1) (* 2 (- (- 2))))", "(not (< 1 1))", "(and true (not false))",
        "(let ((X \"a\") (Y X)) (and (= X \"a\") (= Y \"b\")))", "(! (= k (- 3)) :named n)",
        "(and (let ((k 1)) (= k 1)) (= k 2))", "(= |X| \"a\" X)", "(= (str.len \"a\\n\"\"\") 4)"}) {
    CAPTURE(truth);
    CHECK(outcome_of(script_with(std::string("(assert ") + truth + ")")) == verified_sat);
  }
  for (const char* falsehood : {"(< 1 3 2)", "(not (<= 1 1))", "false", "(= \"a\" X \"b\")",
                                "(let ((p (> k 0))) (and p p (not p)))"}) {
    CAPTURE(falsehood);
    CHECK(outcome_of(script_with(std::string("(assert ") + falsehood + ")")) == verified_unsat);
  }
  CHECK(outcome_of(script_with("(define-fun w () String (str.++ X \"a\"))(assert (= w X))")) ==
        verified_unsat);
  CHECK(outcome_of(
            script_with("(push 2)(declare-const Y String)(assert false)(pop 1)(declare-const Y Int)"
                        "(assert (< Y 0))")) == verified_sat);
}

TEST_CASE("a bad script is refused, with the place and the cause") {
  const auto refused = [](const std::string& commands, const std::string& message) {
    check_refused(script_with(commands), message);
  };
  refused("(assert (= X Y))", "2:14: 'Y' is not declared");
  refused("(assert (= k -1))", "2:14: '-1' is not declared (SMT-LIB writes (- 1))");
  refused("(assert (= X 1))",
          "2:14: '=' needs the sort String here, but this term has the sort Int");
  refused("(assert (= (str.++ X (str.++ k X)) X))", "2:30: 'str.++' needs the sort String");
  refused("(assert (< X X))", "2:12: '<' needs the sort Int");
  refused("(assert X)", "2:9: expected a term of the sort Bool");
  refused("(assert (= X))", "2:10: '=' takes at least two operands");
  refused("(assert (= (str.len X X) 1))", "2:13: 'str.len' takes one operand");
  refused("(assert (= (str.++) X))", "2:19: expected a term");
  refused("(assert (= (* k k) 1))", "2:13: a product of two unknowns is not supported");
  refused("(assert (= k 1.5))", "2:14: '1.5' is not a term");
  refused("(assert (seq.nth X 0))", "2:10: the operator 'seq.nth' is not supported");
  refused("(assert (= 1 (div 4 k)))", "2:21: 'div' is supported only by a constant other than 0");
  refused("(assert (= 1 (mod k 0)))", "2:21: 'mod' is supported only by a constant other than 0");
  refused("(assert (ite true 1 X))", "2:21: 'ite' needs the sort Int");
  refused("(assert (str.in_re X X))", "2:22: 'str.in_re' needs the sort RegLan");
  refused("(assert (str.in_re X (str.to_re (str.++ X X))))",
          "2:34: 'str.to_re' is supported only for constant");
  refused("(assert (str.in_re X (re.* re.all re.all)))", "2:23: 're.*' takes one operand");
  refused("(assert (str.in_re X (re.loop re.all)))", "2:23: 're.loop' takes one or two bounds");
  refused("(assert (str.in_re X ((_ re.^ 1 2) re.all)))", "2:26: 're.^' takes one index");
  refused("(assert (str.in_re X ((_ re.loop k) re.all)))", "2:34: expected a numeral");
  refused("(assert (= X (_ char #x30000)))", "2:22: expected a code point");
  refused("(declare-const R RegLan)(assert (str.in_re X R))", "2:46: 'R' must first be defined");
  refused("(define-fun f ((mod Int)) Int 1)", "2:17: 'mod' is the name of an operator");
  refused("(define-fun f ((n Int) (n Int)) Int 1)", "2:25: this function binds 'n' twice");
  refused("(define-fun f ((n Int)) Bool (f n))(assert (f 1))", "2:31: the operator 'f' is not");
  refused("(define-fun f ((n Int)) Bool n)(assert (f 1))",
          "2:30: expected a term of the sort Bool");
  refused("(define-fun f ((n Int)) Bool true)(assert (f 1 2))", "2:44: wrong number of operands");
  refused("(define-fun f ((n Int)) Int m)(assert (let ((m 1)) (= m (f 1))))",
          "2:29: 'm' is not declared");
  refused("(assert (let ((a 1) (a 2)) true))", "2:22: this let binds 'a' twice");
  refused("(assert (and (let ((a 1)) true) (= a 1)))", "2:36: 'a' is not declared");
  refused("(assert true true)", "2:14: expected the end of the assert command");
  refused("(declare-const X Int)", "2:16: 'X' is already declared");
  refused("(declare-const p Real)", "2:18: the sort 'Real' is not supported");
  refused("(declare-fun f (Int) Int)",
          "2:17: declared functions with parameters are not supported");
  refused("(define-fun f () Int X)", "2:22: expected a term of the sort Int");
  refused("(push 1)(pop 2)", "2:10: pop removes more levels than were pushed");
  refused("(declare-sort S 0)", "2:2: the command 'declare-sort' is not supported");
  refused("(reset)(assert (= k 1))", "2:19: 'k' is not declared");
  refused("(assert (! true :named k))", "2:24: 'k' is already declared");
  refused("(assert (! true :named))", "2:23: expected a name after :named");
  refused("(assert (and (! true :named n) n))", "2:32: 'n' is not declared");
  refused("(check-sat-assuming (k))", "2:22: expected a term of the sort Bool");
  refused(")", "2:1: this ')' closes nothing");
  refused("(set-info :source (", "2:1: this '(' is never closed");
  refused("(assert (= X \"a))", "2:14: this string has no closing quote");
  refused("(assert |a)", "2:9: this symbol has no closing bar");
}

TEST_CASE("a script goes on after a bad command, which has had no effect") {
  wordeq::Store store;
  wordeq::Source source(
      "problem",
      "(declare-const k Int)(push)\n"
      "(assert (let ((k (abs k))) (frob \")\" k)))(declare-const j Int)(check-sat)"
      "(pop)(check-sat)");
  wordeq::Script script(source, store);
  const auto question_after = [&](int others) {
    for (int i = 0; i < others; ++i) {
      script.next();
    }
    return std::get<wordeq::command::CheckSat>(script.next().value());
  };
  CHECK_THROWS_AS(question_after(2), wordeq::TextError);
  script.skip_failed();
  CHECK(script.extent().first_line == 2);
  const wordeq::command::CheckSat flawed = question_after(1);
  CHECK(flawed.flaw == "problem:2:29: the operator 'frob' is not supported");
  REQUIRE(flawed.problem.declarations.size() == 2);
  CHECK(flawed.problem.declarations[1].unknown.index() == 1);
  CHECK(!question_after(1).flaw);
  CHECK(!script.next());
}

TEST_CASE("files read the same however they were saved") {
  for (const std::string text :
       {"# X\nXa = aX\n\n|X| = 3\n", "; X\n(declare-const X String)\n(check-sat)\n"}) {
    std::string crlf;
    std::string carriage_returns;
    std::string wide_spaces;
    for (const char c : text) {
      crlf += c == '\n' ? "\r\n" : std::string(1, c);
      carriage_returns += c == '\n' ? '\r' : c;
      wide_spaces += c == ' ' ? "\t\u00A0" : std::string(1, c);
    }
    for (const std::string& variant :
         {crlf, carriage_returns, wide_spaces, "\xEF\xBB\xBF" + text, utf16(text, true),
          utf16(crlf, false), text.substr(0, 2) + "caf\xE9" + text.substr(2)}) {
      CAPTURE(variant);
      CHECK(outcome_of(variant) == verified_sat);
    }
  }
}

TEST_CASE("terms nested 100,000 deep need no deep stack") {
  constexpr std::size_t depth = 100'000;
  std::string opening;
  for (std::size_t i = 0; i < depth; ++i) {
    opening += "(str.++ \"a\" ";
  }
  CHECK(outcome_of(script_with("(assert (= X " + opening + "\"b\"" + std::string(depth, ')') +
                               "))")) == verified_sat);
}

TEST_CASE("the two programs agree on which damaged files they can read, and on what they mean") {
  Random random(5);
  const std::array<std::string, 4> samples{
      "alphabet a \"b\"\nX in /(a|[^b-d\\w]+){1,2}\\.?/ or |X| != 1 or Xa != b\nX not in /a*/\n",
      script_with(
          "(define-fun f ((w String) (n Int)) Bool (xor (= n (mod k 2)) (distinct w X)))"
          "(declare-const R RegLan)(assert (= R ((_ re.loop 1 2) (str.to_re (_ char #x61)))))"
          "(assert (or (f \"a\" 1) (str.in_re (ite (f X k) X \"\") (re.diff R re.all))))"),
      "X1 \"a\\u{62}\" Y = (ab)^2 Y 1 X1 # c\n2|X1| + 1 <= |Y a| - 3\n",
      script_with(
          "(push 1)(define-fun w () String (str.++ X \"a\"))(pop 1)"
          "(assert (let ((v (str.len X))) (and (not (< v (* 2 k) )) (! (= X \"b\") :named n))))")};
  for (int round = 0; round < 8000; ++round) {
    std::string text = samples.at(round % 4);
    const std::size_t editable =
        text.size() - (round % 2 == 0 ? 0 : std::string("(check-sat)").size());
    text.replace(random.place_in(editable - 2), random.between(0, 2),
                 random.text("()|\" \n^=<-*1aXk#;/[]{}\\!,_", random.between(0, 2)));
    CAPTURE(text);
    const std::string outcome = outcome_of(text);
    if (outcome.starts_with("problem:")) {
      CHECK(!checker_can_read(text));
    } else if (outcome != Containing{"has no check-sat"}) {
      CHECK((outcome.starts_with("verified") || outcome == Containing{wordeq::out_of_work}));
    }
  }
}
