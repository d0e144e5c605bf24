// The string functions, against the table of edge cases, a naive evaluator and the checker.
#include "boolean/functions/cdcl.hpp"
#include "boolean/functions/tableau.hpp"
#include "input/facts.hpp"
#include "support/function_cases.hpp"
#include "support/naive.hpp"
#include "support/random.hpp"
#include "support/solving.hpp"

namespace {

std::string about_xyi(const std::string& assertions) {
  return "(declare-const x String)(declare-const y String)(declare-const i Int)(assert (and " +
         assertions + "))(check-sat)";
}

/// The call, with a variable for each word and integer if `fixing` is there to say their values.
std::string call_in(const FunctionCase& row, std::string* fixing) {
  std::string call = "(" + row.function;
  for (const std::string& operand : row.operands) {
    const bool is_word = operand[0] == '"';
    const bool is_number = std::isdigit(operand[0]) != 0 || operand.starts_with("(- ");
    const std::string name = "v" + std::to_string(call.size());
    const bool is_variable = fixing != nullptr && (is_word || is_number);
    if (is_variable) {
      fixing->append("(declare-const " + name).append(is_word ? " String)" : " Int)");
      fixing->append("(assert (= " + name).append(" " + operand + "))");
    }
    call += " " + (is_variable ? name : operand);
  }
  return call + ")";
}

/// Writes terms by a grammar in which W, I, B and L stand for a term of that sort.
class RandomCalls {
 public:
  explicit RandomCalls(Random& random)
      : random_(random), letters_(random.one_in(3) ? "01" : "ab") {}

  std::string term(char sort, int depth) {
    const std::vector<std::string>& forms = (depth > 0 ? compounds : leaves).at(sort);
    std::string text;
    for (const char next : forms[random_.place_in(forms.size())]) {
      text += next == '?'             ? random_.text(letters_, 1)
              : leaves.contains(next) ? term(next, random_.between(0, std::max(depth - 1, 0)))
                                      : std::string(1, next);
    }
    return text;
  }

  /// True if short values make the formula true.
  bool has_short_solution(const std::string& formula) const {
    checker::Cursor cursor("formula", formula);
    std::deque<checker::Sexpr> storage;
    checker::read_sexpr(cursor, storage);
    std::vector<naive::Text> words{U"", U"c"};
    for (const char first : letters_) {
      for (const std::string& rest : {std::string(), letters_.substr(0, 1), letters_.substr(1)}) {
        words.push_back(naive::widened(first + rest));
      }
    }
    for (std::size_t n = 0; n < std::size_t{4} * 64; ++n) {
      const naive::Names values{
          {"x", words[n % 8]}, {"y", words[n / 8 % 8]}, {"i", static_cast<long>(n / 64) - 1}};
      if (std::get<bool>(naive::value_of(storage.front(), values))) {
        return true;
      }
    }
    return false;
  }

 private:
  using Grammar = std::map<char, std::vector<std::string>>;

  inline static const Grammar leaves{
      {'W', {"x", "x", "y", "\"?\"", "\"??\"", "\"\""}},
      {'I', {"i", "0", "1", "2", "(- 1)", "(str.len x)"}},
      {'B', {"(= x y)"}},
      {'L', {"(str.to_re \"?\")", "(re.+ (str.to_re \"?\"))", "(str.to_re \"??\")", "re.allchar"}}};
  inline static const Grammar compounds{
      {'W',
       {"(str.++ W W)", "(str.substr W I I)", "(str.substr W I 1)", "(str.replace W W W)",
        "(str.replace_all W W W)", "(str.replace_re W L W)", "(str.replace_re_all W L W)",
        "(str.from_int I)", "(str.from_code (+ 47 I))", "(ite B W W)"}},
      {'I',
       {"(str.len W)", "(str.indexof W W I)", "(str.indexof_re W L I)", "(str.to_int W)",
        "(- (str.to_code W) 48)", "(- I I)"}},
      {'B',
       {"(= W W)", "(distinct W W)", "(str.contains W W)", "(not (str.contains W W))",
        "(str.prefixof W W)", "(not (str.suffixof W W))", "(str.< W W)", "(str.in_re W L)",
        "(= I I)", "(< I I)", "(or B B)"}},
      {'L', {"(re.++ L L)", "(re.union L (str.to_re \"\"))"}}};

  Random& random_;
  std::string letters_;
};

}  // namespace

TEST_CASE("the solver gives each edge case its value, and refutes any other") {
  for (const FunctionCase& row : function_cases) {
    for (const bool has_variables : {false, true}) {
      std::string script;
      const std::string call = call_in(row, has_variables ? &script : nullptr);
      const std::string rest = " " + call + " " + row.value + "))(check-sat)";
      CAPTURE(script, rest);
      CHECK(decision_on(script + "(assert (=" += rest) == verified_sat);
      CHECK(decision_on(script + "(assert (distinct" += rest) == verified_unsat);
    }
  }
}

TEST_CASE("every fact takes part in a refutation that the checker accepts") {
  const std::map<std::string, std::string> by_fact{
      {"split", R"((= (str.at x i) "a") (= (str.at x (- (str.len x) 1)) "b") (= (str.len x) 3)
                   (= (str.at x 0) "c") (= (str.at x 1) "c"))"},
      {"differ", "(distinct x (str.++ (str.substr x 0 2) (str.substr x 2 (str.len x))))"},
      {"substr", "(> (str.len (str.substr x i 3)) 3)"},
      {"contains", "(str.contains x y) (> (str.len y) (str.len x))"},
      {"occurrence", R"((not (str.contains (str.++ "a" x y "b") y)))"},
      {"first", R"((= (str.indexof x "ab" 0) 4) (str.prefixof "cab" x))"},
      {"indexof", R"((< (- 1) (str.indexof x y i) i))"},
      {"replace", R"((distinct x (str.replace x y y)))"},
      {"replace_all", R"((= x "aba") (distinct (str.replace_all x "a" "cc") "ccbcc"))"},
      {"replaced", R"((< (str.len (str.replace_all x "a" "bb")) (str.len x)))"},
      {"kept", R"((str.contains (str.replace_all (str.replace_all x "<" "[") ">" "]") "<b"))"},
      {"first_re", R"((= (str.indexof_re x (re.range "0" "9") 0) 0) (str.prefixof "a" x))"},
      {"occurrence_re", R"((= x "aaa") (= (str.indexof_re x (str.to_re "aa") 0) 1))"},
      {"indexof_re", R"((< (- 1) (str.indexof_re x re.allchar i) i))"},
      {"replace_re",
       R"((= x "baab") (distinct (str.replace_re x (re.+ (str.to_re "a")) "") "bab"))"},
      {"replace_re_all",
       R"((= x "aab") (= (str.replace_re_all x (re.* (str.to_re "a")) "c") "cb"))"},
      {"kept_re", R"((str.contains (str.replace_re_all x (re.range "0" "9") "#") "7"))"},
      {"less", "(str.< x y) (str.< y x)"},
      {"to_code", "(> (str.to_code x) 196607)"},
      {"code_from", R"((str.is_digit x) (> (str.to_code x) 57))"},
      {"same_code", "(distinct x y) (<= 0 (str.to_code x) (str.to_code y) (str.to_code x))"},
      {"from_code", "(> (str.len (str.from_code i)) 1)"},
      {"to_int", R"((>= (str.to_int x) 0) (str.contains x "-"))"},
      {"last_digit", "(<= (str.len x) 2) (> (str.to_int x) 99)"},
      {"numeral", R"((= (str.to_int x) 12) (str.contains x "7"))"},
      {"same_int", "(= x y) (< (str.to_int x) (str.to_int y))"},
      {"from_int", R"((str.prefixof "00" (str.from_int i)))"},
      {"fewer_digits", "(< i 1000) (> (str.len (str.from_int i)) 3)"},
      {"same_digits", "(= i (str.len x)) (distinct (str.from_int i) (str.from_int (str.len x)))"}};
  const wordeq::Options options;
  const wordeq::Stop stop;
  checker::Cursor cursor("facts", checker::facts_text);
  for (std::deque<checker::Sexpr> storage; checker::read_sexpr(cursor, storage);) {
    const std::string& fact = storage.front()[0].text;
    CAPTURE(fact);
    const Parsed parsed(about_xyi(by_fact.at(fact)));
    const wordeq::Result result =
        wordeq::Decision(parsed.problem, parsed.store, options, stop).solve(200'000'000);
    CHECK(parsed.judge(result.claim) == verified_unsat);
    CHECK(result.claim.find(R"("fact":")" + fact + '"') != std::string::npos);
  }
}

TEST_CASE("random formulas with string functions agree with brute force") {
  Random random(setting("WORDEQ_SEED", 31));
  const int rounds = setting("WORDEQ_ROUNDS", 400);
  std::map<std::string, int> tally;
  for (int round = 0; round < rounds; ++round) {
    RandomCalls calls(random);
    std::string formula;
    for (int count = random.between(1, 4); count > 0; --count) {
      formula += calls.term('B', 3);
    }
    CAPTURE(formula);
    const std::string verdict = decision_on(about_xyi(formula), 10'000'000);
    if (verdict != Containing{wordeq::out_of_work}) {
      CHECK((verdict == verified_sat ||
             (verdict == verified_unsat && !calls.has_short_solution("(and " + formula + ")"))));
    }
    ++tally[verdict];
  }
  CHECK(tally[verified_sat] > rounds / 5);
  CHECK(tally[verified_unsat] > rounds / 5);
  CHECK(tally[verified_sat] + tally[verified_unsat] >= rounds - rounds / 30);
}

TEST_CASE("a word under a function may be far too long to lay out") {
  CHECK(decision_on(about_xyi(R"((= (str.indexof x "ab" 0) 1000000000000000000000))")) ==
        verified_sat);
  CHECK(decision_on(about_xyi(R"((= (str.at x 1000000000000) "a") (= (str.at x i) "b")
                                 (= i 1000000000000))")) == verified_unsat);
}

TEST_CASE("names, divisibility and large automata mix with functions") {
  CHECK(decision_on(about_xyi(R"((let ((w (str.++ "a" x "b")))
                                   (and (= (str.at w i) "c") (not (str.contains x "c")))))")) ==
        verified_unsat);
  CHECK(decision_on(about_xyi(R"((= (* 2 i) (+ (* 4 (str.to_int x)) (* 6 (str.len y)) 1)))")) ==
        verified_unsat);
  CHECK(decision_on(about_xyi(R"((str.in_re x (re.* (str.to_re "ab")))
                                 (= (str.at x (* 2 i)) "b"))")) == verified_unsat);
  CHECK(decision_on(about_xyi(R"((str.in_re (str.substr x 2 50)
                                   (re.++ re.all (str.to_re "a") ((_ re.^ 20) re.allchar))))")) ==
        verified_sat);
}

TEST_CASE("clause learning agrees with CaDiCaL, and its core is refuted too") {
  Random random(setting("WORDEQ_SEED", 32));
  const wordeq::Stop stop;
  wordeq::Budget budget(stop);
  for (int round = 0; round < 200; ++round) {
    constexpr int variables = 20;
    wordeq::functions::Cdcl solver(budget);
    wordeq::SatSolver peer(stop, false);
    for (int i = 0; i < variables; ++i) {
      solver.new_variable();
    }
    const auto literal = [&] { return random.between(1, variables) * (random.one_in(2) ? 1 : -1); };
    std::map<std::size_t, wordeq::Clause> given;
    // Each clause comes while the solver holds a model of the earlier ones.
    for (bool is_open = true; is_open;) {
      const wordeq::Clause clause{literal(), literal(), literal()};
      given[solver.add(clause)] = clause;
      peer.add(clause);
      while ((is_open = solver.propagate()) && solver.trail().size() < variables) {
        if (const int next = literal(); solver.is_open(next)) {
          solver.decide(next);
        }
      }
      REQUIRE(is_open == peer.solve());
    }
    wordeq::SatSolver core(stop, false);
    const std::vector<bool> is_used = solver.core();
    for (const auto& [number, clause] : given) {
      core.add(is_used[number] ? clause : wordeq::Clause{1, -1});
    }
    CHECK(!core.solve());
  }
}

TEST_CASE("the tableau agrees with a simplex that starts afresh") {
  using namespace wordeq;
  Random random(setting("WORDEQ_SEED", 33));
  const Stop stop;
  Budget budget(stop);
  const auto is_feasible = [&](const std::vector<Term>& rows) {
    ProofLog log(false);
    Simplex simplex(log, budget);
    for (const Term& row : rows) {
      simplex.add({row});
    }
    return !simplex.solve();
  };
  functions::Tableau tableau(budget);
  std::vector<Term> bounds;
  for (int round = 0; round < 3000; ++round) {
    Term form = Unknown(Unknown::Kind::integer, random.between(0, 2));
    form.add(random.between(-3, 3), Unknown(Unknown::Kind::integer, random.between(3, 5)));
    const bool is_upper = random.one_in(2);
    const Integer value = random.between(-6, 6);
    bounds.push_back(is_upper ? value - form : form - value);
    std::optional<Cube> conflict =
        tableau.bound(tableau.column_of(form), is_upper, value, static_cast<Literal>(bounds.size()),
                      bounds.size());
    conflict = conflict ? conflict : tableau.solve();
    REQUIRE(is_feasible(bounds) == !conflict);
    if (conflict) {
      std::vector<Term> blamed;
      std::ranges::transform(*conflict, std::back_inserter(blamed),
                             [&](Literal reason) { return bounds[reason - 1]; });
      CHECK(!is_feasible(blamed));
      bounds.resize(random.place_in(bounds.size()));
      tableau.keep_before(bounds.size() + 1);
      tableau.drop_idle_rows();
    }
  }
}

TEST_CASE("a variable that is set to a call takes its value, however many matches there are") {
  CHECK(
      decision_on(about_xyi(
          R"((= (str.len x) 3000) (str.in_re x (re.* (re.range "a" "b"))) (= y (str.replace_all x "a" "bb")))")) ==
      verified_sat);
}
