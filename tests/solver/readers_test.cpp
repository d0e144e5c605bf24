// The solver's readers, and the checker's, which must agree with them on every file.
#include "support/random.hpp"
#include "support/solving.hpp"

namespace {

/// What the solver says of the text: its error, or the checker's verdict on its answer.
std::string outcome_of(const std::string& text) {
  try {
    return verdict_of("nielsen/greedy", text, 1'000'000);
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
  check_refused("X = a\nXa", "2:3: expected '=', but found the end of the line");
  check_refused("X =", "1:4: expected a word");
  check_refused("X = (ab", "1:8: expected ')'");
  check_refused("X = a = b", "1:7: expected the end of the line, but found '='");
  check_refused("X = a^Y", "1:7: expected an exponent");
  check_refused("X = a^-1", "1:7: expected an exponent");
  check_refused("X = 42", "1:5: expected a word (digits need quotes");
  check_refused("X = \"ab\nY = b\"", "1:5: this string has no closing quote");
  check_refused("|X| = Y", "1:7: expected a number or a length");
  check_refused("|X| = |Y", "1:9: expected '|'");
  check_refused("|X| |Y| = 1", "1:5: expected one of = <");
  check_refused("X = é", "1:5: did not expect the character U+00E9");
  check_refused("X = \"\xE9\"", "1:6: a string cannot hold bytes that are not UTF-8");
  check_refused("# nothing\n", "2:1: there is no equation");
  check_refused("X != a", "1:3: '!=' is not supported");
  check_refused("X = a or X = b", "1:7: 'or' is not supported");
  check_refused("X in /a*/", "1:3: 'in' is not supported");
  check_refused("group a b", "1:1: 'group' is not supported");
  check_refused("~X = X", "1:1: '~' is not supported");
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
  refused("(assert (str.prefixof X X))", "2:10: the operator 'str.prefixof' is not supported");
  refused("(assert (not (= X \"\")))", "2:10: 'not' is supported only");
  refused("(assert (not (< 1 2 3)))", "2:10: 'not' is supported only");
  refused("(assert (let ((a 1) (a 2)) true))", "2:22: this let binds 'a' twice");
  refused("(assert (and (let ((a 1)) true) (= a 1)))", "2:36: 'a' is not declared");
  refused("(assert true true)", "2:14: expected the end of the assert command");
  refused("(declare-const X Int)", "2:16: 'X' is already declared");
  refused("(declare-const p Real)", "2:18: variables of the sort 'Real' are not supported");
  refused("(declare-fun f (Int) Int)", "2:17: functions with parameters are not supported");
  refused("(define-fun f () Int X)", "2:22: expected a term of the sort Int");
  refused("(push 1)(pop 2)", "2:10: pop removes more levels than were pushed");
  refused("(reset)", "2:2: the command 'reset' is not supported");
  refused("(set-option :global-declarations true)", "2:13: the option :global-declarations");
  refused(")", "2:1: this ')' closes nothing");
  refused("(set-info :source (", "2:1: this '(' is never closed");
  refused("(assert (= X \"a))", "2:14: this string has no closing quote");
  refused("(assert |a)", "2:9: this symbol has no closing bar");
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
  const std::array<std::string, 2> samples{
      "X1 \"a\\u{62}\" Y = (ab)^2 Y 1 X1 # c\n2|X1| + 1 <= |Y a| - 3\n",
      script_with(
          "(push 1)(define-fun w () String (str.++ X \"a\"))(pop 1)"
          "(assert (let ((v (str.len X))) (and (not (< v (* 2 k) )) (! (= X \"b\") :named n))))")};
  for (int round = 0; round < 4000; ++round) {
    std::string text = samples.at(round % 2);
    const std::size_t editable =
        text.size() - (round % 2 == 0 ? 0 : std::string("(check-sat)").size());
    text.replace(random.place_in(editable - 2), random.between(0, 2),
                 random.text("()|\" \n^=<-*1aXk#;", random.between(0, 2)));
    CAPTURE(text);
    const std::string outcome = outcome_of(text);
    if (outcome.starts_with("problem:")) {
      CHECK(!checker_can_read(text));
    } else if (outcome != Containing{"has no check-sat"}) {
      CHECK((outcome.starts_with("verified") || outcome == "open"));
    }
  }
}
