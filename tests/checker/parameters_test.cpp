#include "support/goals.hpp"

namespace {

const std::string with_p_and_x = "(declare-const p String)(declare-const x String)";

/// Refutes a goal in which the first membership's word has no value.
const std::string by_languages =
    "{'nodes':[{'rule':'regular','membership':0,'side':0,'from':0,'size':1,'languages':[]}]}";
const std::string by_clash = "{'nodes':[{" + front_clash + "}]}";

/// A split whose cases for the letters are all the same.
std::string split_on(const std::string& parameter, const std::vector<int>& letters,
                     const std::string& each, const std::string& last) {
  std::string codes;
  std::string cases;
  for (const int letter : letters) {
    codes += checker::message(codes.empty() ? "" : ",", letter);
    cases += each + ",";
  }
  return "{'answer':'unsat','parameter':'" + parameter + "','letters':[" + codes + "],'cases':[" +
         cases + last + "]}";
}

/// The codes that a split on X0 must have. The problem's first equation is a clash.
std::vector<int> required_letters(const std::string& problem) {
  for (std::vector<int> letters;;) {
    const std::string line = judge(problem, split_on("X0", letters, by_clash, by_clash));
    const std::size_t place = line.find("the letter ");
    if (place == std::string::npos) {
      CHECK(line == verified_unsat);
      return letters;
    }
    letters.push_back(std::stoi(line.substr(place + 11)));
  }
}

checker::Verdict with_options(const std::string& problem, const std::string& claims,
                              bool wants_goals, bool is_independent) {
  const std::string text = "{'format':'wordeq-certificate','version':1,'claims':[" + claims + "]}";
  return checker::check({"problem", problem}, {"certificate", with_double_quotes(text)}, {},
                        wants_goals, is_independent);
}

}  // namespace

TEST_CASE("a solution gives the parameters of an expression their values") {
  const std::string problem = R"(X in /\v{P}[\v{P}-\v{Q}]{2}[^\v{Q}a]/)";
  const Containing first_is_false{"assertion 0 of the problem is false"};
  CHECK(judge_sat(problem, "'X':['bbdc'],'P':['b'],'Q':['d']") == "verified sat");
  CHECK(judge_sat(problem, "'X':['bbdd'],'P':['b'],'Q':['d']") == first_is_false);
  CHECK(judge_sat(problem, "'X':['badc'],'P':['b'],'Q':['d']") == first_is_false);
  CHECK(judge_sat(problem, "'X':['dddc'],'P':['d'],'Q':['b']") == first_is_false);
  CHECK(judge_sat("alphabet a\nX in /\\v{P}/", "'X':['aa'],'P':['aa']") ==
        Containing{"assertion 3 of the problem is false"});

  const auto member = [](const std::string& expression, const std::string& values) {
    return judge_sat(with_p_and_x + "(assert (str.in_re x " + expression + "))(check-sat)", values,
                     "{'base':['b'],'exponent':1},{'base':['c'],'exponent':0}");
  };
  CHECK(member("(re.+ (str.to_re p))", "'p':['ab'],'x':['abab']") == "verified sat");
  CHECK(member("(str.to_re p)", "'p':[],'x':[]") == "verified sat");
  CHECK(member("(re.comp (str.to_re p))", "'p':[],'x':[]") == first_is_false);
  CHECK(member("(re.range p \"c\")", "'p':[{'power':0},{'power':1}],'x':['c']") == "verified sat");
  CHECK(member("(re.range p \"c\")", "'p':['ab'],'x':['c']") == first_is_false);
  CHECK(member("(re.range p \"cd\")", "'p':['a'],'x':['c']") == first_is_false);
  CHECK(member("(re.* (str.to_re (str.at p 1)))", "'p':['ab'],'x':['bb']") == "verified sat");
}

TEST_CASE("a parameter is refused where it has no meaning") {
  CHECK(input_error("X in /\\v{p}/") == Containing{"1:10: expected a variable"});
  CHECK(input_error("X in /\\v{P/") == Containing{"1:11: expected '}'"});
  CHECK(input_error("X in /\\vP/") == Containing{"1:7: the escape \\v is unknown or malformed"});
  CHECK(input_error("X in /[\\v{P}-\\d]/") == Containing{"1:8: a range needs two letters"});
  CHECK(input_error("group a\nX in /\\v{P}/") == Containing{"2:7: a parameter is not supported"});
  const std::vector<std::array<std::string, 2>> examples{
      {"(= re.all (re.union re.all (str.to_re p)))", "2:19: '=' takes no regular expression with"},
      {"(distinct (re.range p p) re.all)", "2:19: 'distinct' takes no regular expression with"},
      {"(= x (str.replace_re x (str.to_re p) x))", "2:32: 'str.replace_re' takes no regular"},
      {"(str.in_re x (str.to_re (str.rev p)))", "2:33: a regular expression needs a constant"}};
  for (const auto& [term, message] : examples) {
    CHECK(input_error(checker::message(with_p_and_x, "\n(assert ", term, ")")) ==
          Containing{message});
  }
}

TEST_CASE("a membership is parametric as it is written, and free until it is settled") {
  // If the membership is free, it is the constraint k0 - 1 >= 0.
  const std::string by_constraint =
      "{'answer':'unsat','nodes':[{'steps':[{'rule':'derive','constraint':{'nonnegative':{'k0':1,"
      "'1':-1}},'proofs':[[[[1,'fact',0],[1,'constraint',0]]]]}]," +
      front_clash + "}]}";
  for (const char* expression :
       {"(re.++ re.none (str.to_re p))", "(re.union re.all (str.to_re p))", "(re.range \"\" p)",
        "(re.inter re.none (str.to_re p))", "((_ re.loop 0 0) (str.to_re p))"}) {
    CHECK(judge(with_p_and_x + "(assert (= \"a\" \"b\"))(assert (str.in_re x " + expression +
                    "))(check-sat)",
                by_constraint) == verified_unsat);
  }
}

TEST_CASE("the cases of a split get their letter, or none") {
  const auto judged = [](const std::string& expression, const std::vector<int>& letters) {
    return judge(with_p_and_x + "(assert (str.in_re x " + expression + "))(check-sat)",
                 split_on("X0", letters, by_languages, by_languages));
  };
  CHECK(judged("(re.diff (re.range p p) (re.range p p))", {0, 1}) == verified_unsat);
  CHECK(judged("(re.diff (re.range p p) (re.range p p))", {0}) == Containing{"1 is missing"});
  CHECK(judged("(re.range p p)", {0, 1}) == Containing{"claims[0].cases[0]"});
  // Without a letter, a parameter that is used as a word leaves the membership free.
  CHECK(judged("(re.diff (str.to_re p) (str.to_re p))", {0}) == Containing{"claims[0].cases[1]"});

  const std::string by_equation =
      "{'nodes':[{'steps':[{'rule':'define','equation':1,'side':0}]," + front_clash + "}]}";
  CHECK(judge("P = a\nP in /\\v{P}/", split_on("X0", {0, 98, 97}, by_equation, by_languages)) ==
        Containing{"claims[0].cases[2]"});
  const std::string by_value =
      "{'nodes':[{'steps':[{'rule':'define','equation':0,'side':0}],"
      "'rule':'regular','membership':0,'side':0,'from':0,'size':1,'languages':[]}]}";
  CHECK(judge("P in /[^\\v{P}]/", split_on("X0", {0}, by_value, by_languages)) == verified_unsat);
}

TEST_CASE("a split lists enough letters from each border on") {
  using Codes = std::vector<int>;
  CHECK(required_letters("aP = b(d^2)^2\nP in /\\v{P}[x-z]/") ==
        Codes{0, 97, 98, 99, 100, 101, 120, 123});
  CHECK(required_letters("involution m n\naP = b\nP in /\\v{P}/") ==
        Codes{0, 97, 98, 99, 109, 110, 111});
  CHECK(required_letters("aP = b\nP in /[\\v{P}-\\u{2FFFF}]/") ==
        Codes{0, 1, 97, 98, 99, 100, 196607});
  CHECK(required_letters("aP = b\nP in /\\v{P}[\\v{Q}-b]/\nP != Q") ==
        Codes{0, 1, 2, 3, 4, 5, 97, 98, 99, 100, 101, 102, 103, 104});

  const auto nested = [](const Codes& letters) {
    const std::string inner = split_on("X1", letters, by_clash, by_clash);
    return judge("aP = b\nP in /\\v{P}\\v{Q}/", split_on("X0", {0, 97, 98, 99}, inner, by_clash));
  };
  CHECK(nested({0, 1, 97, 98, 99, 100}) == verified_unsat);
  CHECK(nested({0, 1, 97, 98, 99}) == Containing{"cases[3].letters: the letter 100 is missing"});
}

TEST_CASE("a split needs an open parameter, all its cases, and a question without calls") {
  const std::string problem = "aX = b\nX in /\\v{P}/";
  const std::vector<int> letters{0, 97, 98, 99};
  const std::string split = split_on("X1", letters, by_clash, by_clash);
  const Containing not_open{"no open parameter"};
  CHECK(judge(problem, split) == verified_unsat);
  CHECK(judge(problem, split_on("X0", letters, by_clash, by_clash)) == not_open);
  CHECK(judge(problem, split_on("X1", letters, by_clash, split)) == not_open);
  CHECK(judge(problem, split_on("X1", letters, by_clash, by_clash + "," + by_clash)) ==
        Containing{"the split has 5 cases, but lists 6"});
  CHECK(judge(with_p_and_x + "(assert (str.in_re (str.at x 0) (str.to_re p)))(check-sat)",
              split_on("X0", {0}, by_clash, by_clash)) == Containing{"with calls"});
  for (const char* answer : {"none", "finite", "infinite"}) {
    CHECK(judge(problem, checker::message("{'answer':'", answer, "'}")) ==
          Containing{"cannot be counted"});
  }
}

TEST_CASE("the proof that no solution is shorter may split on a parameter") {
  const std::string by_length =
      "{'nodes':[{'rule':'arithmetic','proof':[[[1,'constraint',0],[1,'length',0]]]}]}";
  const std::string by_letter =
      "{'nodes':[{'rule':'regular','membership':1,'side':0,'from':0,'size':1,'languages':[]}]}";
  CHECK(judge("P in /\\v{P}/\nP in /./", "{'answer':'sat','values':{'P':['a']},'shorter':" +
                                             split_on("X0", {0}, by_length, by_letter) + "}") ==
        "verified sat");
}

TEST_CASE("goals are not written for terms or parameters") {
  const checker::Verdict verdict = with_options("terms a/0\na = a", "", true, false);
  CHECK(verdict.status == checker::Status::bad_input);
  CHECK(verdict.lines == Lines{"problem: problems with terms cannot be explained"});
  CHECK(with_options("X in /\\v{P}/", "", true, false).lines ==
        Lines{"problem: problems with parameters cannot be explained"});
}

TEST_CASE("independence asks about each line that is a single equation") {
  const auto lines = [](const std::string& problem, const std::string& claims) {
    return with_options(problem, claims, false, true).lines;
  };
  const std::string follows =
      "{'answer':'unsat','nodes':[{'steps':[{'rule':'define','equation':0,'side':0},"
      "{'rule':'cancel','disequation':0}],'rule':'same','disequation':0}]}";
  const std::string differs = "{'answer':'sat','values':{'X':['b']}}";
  CHECK(lines("X = a\n|X| = 1\nX != c\nX = a or X = b", differs) == Lines{"verified sat"});
  CHECK(lines("X = a\nXX = aa", differs + "," + follows) ==
        Lines{"rejected: claims[0].values: assertion 1 of the problem is false", verified_unsat});
  CHECK(lines("X != a", "").at(0) == Containing{"needs a line that is a single equation"});
  CHECK(lines("terms a/0\na = a", "").at(0) == Containing{"needs a .weq file without terms"});
  CHECK(lines("(check-sat)", "").at(0) == Containing{"needs a .weq file without terms"});
  CHECK(lines("group a b\nforall X\nX = X", "").at(0) == Containing{"3:1: a negation is not"});
}

TEST_CASE("no question about the words of a parametric expression is answered") {
  checker::WordTable table;
  const checker::Language open = table.languages.parameter(0);
  CHECK_THROWS_AS(table.languages.has_empty_word(open), checker::Rejection);
  CHECK_THROWS_AS(table.languages.moves(open), checker::Rejection);
}
