#include "support/function_cases.hpp"
#include "support/goals.hpp"
#include "support/naive.hpp"
#include "support/random.hpp"

namespace {

std::string equality_of(const std::string& left, const std::string& right) {
  return "(= " + left + " " + right + ")";
}

/// A script that is being written, with the values and the powers of a sat claim for it.
struct Model {
  std::string script;
  std::string values;
  std::string powers;
  int variables = 0;
  int listed_powers = 0;

  std::string variable(const std::string& sort, const std::string& value) {
    std::string name = "v" + std::to_string(variables++);
    script += "(declare-const " + name + " " + sort + ")";
    values += (values.empty() ? "'" : ",'") + name + "':" + value;
    return name;
  }

  std::string power(const std::string& parts, const std::string& exponent) {
    powers +=
        (powers.empty() ? "{'base':[" : ",{'base':[") + parts + "],'exponent':'" + exponent + "'}";
    return "{'power':" + std::to_string(listed_powers++) + "}";
  }

  std::string word(const std::string& parts) { return variable("String", "[" + parts + "]"); }

  /// A variable with the value of a literal. A regular expression stays as it is.
  std::string variable_for(const std::string& literal) {
    if (literal.starts_with('"')) {
      return variable("String", naive::as_json(naive::value_of(literal)));
    }
    if (literal.starts_with("(- ")) {
      return variable("Int", "'-" + literal.substr(3, literal.size() - 4) + "'");
    }
    return std::isdigit(literal[0]) != 0 ? variable("Int", "'" + literal + "'") : literal;
  }

  std::string verdict_on(const std::string& formula) const {
    return judge_sat(script + "(assert " + formula + ")(check-sat)", values, powers);
  }

  void check_value(const std::string& term, const std::string& value) const {
    INFO(term << " with " << values.substr(0, 500) << " and " << powers);
    CHECK(verdict_on(equality_of(term, value)) == "verified sat");
    CHECK(verdict_on("(distinct " + term + " " + value + ")") == Containing{"is false"});
  }
};

std::string another_value(const std::string& value) {
  if (value == "true" || value == "false") {
    return "(not " + value + ")";
  }
  return value.starts_with('"') ? "(str.++ \"a\" " + value + ")" : "(+ 1 " + value + ")";
}

/// The parts of a word with nested powers, and its text. Some exponents go up to `most`.
std::pair<std::string, std::string> random_word(Random& random, Model& model, int depth, int most) {
  std::string text = random.text("aab", random.between(0, 2));
  std::string parts = "'" + text + "'";
  for (int i = depth == 0 ? 0 : random.between(0, 2); i > 0; --i) {
    const auto [base, base_text] = random_word(random, model, depth - 1, 3);
    const int copies = random.between(0, random.one_in(3) ? 2 : most);
    const std::string tail = random.text("abc", random.between(0, 2));
    parts += "," + model.power(base, std::to_string(copies)) + ",'" + tail + "'";
    for (int copy = 0; copy < copies; ++copy) {
      text += base_text;
    }
    text += tail;
  }
  return {parts, text};
}

void check_random_operands(Random& random, int most) {
  Model model;
  const auto [parts, text] = random_word(random, model, 2, most);
  const int size = static_cast<int>(text.size());
  std::string pattern =
      text.substr(random.between(0, size), random.between(0, random.one_in(2) ? 4 : size));
  pattern = (random.one_in(4) ? text.substr(0, pattern.size()) : pattern) +
            random.text("abc", random.between(0, 1));
  naive::Names names;
  const auto add = [&](const std::string& sort, const naive::Value& value) {
    names[model.variable(sort, naive::as_json(value))] = value;
  };
  names[model.word(parts)] = naive::widened(text);
  add("String", naive::widened(pattern));
  add("String", naive::widened(random.text("ab", random.between(0, 2))));
  add("Int", long{random.between(-1, random.one_in(2) ? 1 : size + 1)});
  add("Int", long{random.between(-1, size + 1)});
  const std::string language = "(re.union (str.to_re \"" +
                               random.text("abc", random.between(0, 3)) + "\") (str.to_re \"" +
                               random.text("abc", 3) + "\"))";
  for (const std::string& term :
       Lines{"(str.substr v0 v3 v4)", "(str.contains v0 v1)", "(str.prefixof v1 v0)",
             "(str.suffixof v1 v0)", "(str.indexof v0 v1 v3)", "(str.replace v0 v1 v2)",
             "(str.replace_all v0 v1 v2)", "(str.< v0 v1)", "(str.< v1 v0)",
             "(str.to_code (str.substr v0 v4 1))", "(str.to_code v0)",
             "(str.to_int (str.++ (str.from_int v3) (str.from_int v4)))",
             "(str.indexof_re v0 " + language + " v3)", "(str.replace_re v0 " + language + " v2)",
             "(str.replace_re_all v0 " + language + " v2)"}) {
    const naive::Value value = naive::value_of(term, names);
    Model with_value = model;
    const std::string name = with_value.variable(
        std::array{"String", "Int", "Bool"}.at(value.index()), naive::as_json(value));
    INFO(term << " with " << model.values.substr(0, 500) << " and " << model.powers);
    CHECK(with_value.verdict_on(equality_of(term, name)) == "verified sat");
  }
}

/// The goal of some assertions about the words X and Y and the integer k0. Results start at Z and
/// k1.
std::string goal_with_calls(const std::string& commands) {
  return goal_of("(declare-const x String)(declare-const y String)(declare-const k Int)" +
                 commands + "(check-sat)");
}

}  // namespace

TEST_CASE("each function has its value at the edges, whether it is computed or evaluated") {
  for (const auto& [function, operands, value] : function_cases) {
    for (const bool has_variables : {false, true}) {
      Model model;
      std::string term = "(" + function;
      for (const std::string& operand : operands) {
        term += " " + (has_variables ? model.variable_for(operand) : operand);
      }
      term += ")";
      model.check_value(term, value);
      CHECK(model.verdict_on(equality_of(term, another_value(value))) == Containing{"is false"});
    }
  }
}

TEST_CASE("evaluation agrees with plain strings") {
  Random random(1);
  for (int round = 0; round < 150; ++round) {
    check_random_operands(random, 3);
  }
}

TEST_CASE("evaluation agrees with plain strings where words are too long to be spelled") {
  Random random(2);
  for (int round = 0; round < 40; ++round) {
    check_random_operands(random, 1500);
  }
}

TEST_CASE("evaluation is exact on words with huge exponents") {
  const std::string n = "1000000000000000000000";
  Model model;
  const std::string many = model.power("'ab'", n);
  model.word(many + ",'c'," + many);
  model.word(many + ",'c'");
  model.word("'a'," + model.power("'ba'", n));
  model.word(model.power("'0'", n) + ",'42'");
  model.word(model.power(model.power("'a'", "0"), n) + ",'z'");
  model.script += "(define-const n Int " + n + ")";
  const std::vector<std::array<std::string, 2>> examples{
      {"(str.substr v0 (- (* 2 n) 1) 3)", R"("bca")"},
      {"(str.substr v0 0 (+ (* 2 n) 1))", "v1"},
      {"(str.to_code (str.at v0 (* 2 n)))", "99"},
      {"(str.to_code v4)", "122"},
      {"(str.contains v0 v1)", "true"},
      {"(str.contains v0 v2)", "false"},
      {"(str.prefixof v1 v0)", "true"},
      {"(str.suffixof v1 v0)", "false"},
      {R"((str.indexof v0 "bc" 5))", "(- (* 2 n) 1)"},
      {R"((str.indexof v0 "aa" 0))", "(- 1)"},
      {R"((str.indexof (str.++ "abab" v0) v1 1))", "4"},
      {R"((str.replace v0 v1 ""))", "(str.substr v2 0 (* 2 n))"},
      {R"((str.replace_all (str.++ v1 v1) "c" "a"))", "(str.++ v2 v2)"},
      {"(str.< v2 v1 v0)", "true"},
      {"(str.< v0 v0)", "false"},
      {"(str.to_int v3)", "42"},
      {"(str.to_int (str.++ v3 v0))", "(- 1)"},
      {R"((str.indexof_re v0 (str.to_re "d") 0))", "(- 1)"},
      {R"((str.indexof_re v0 (re.union (re.++ (str.to_re "a") re.all (str.to_re "d")) (str.to_re "b")) 0))",
       "1"}};
  for (const auto& [term, value] : examples) {
    model.check_value(term, value);
  }
}

TEST_CASE("a call with short operands is computed, and any other has a result") {
  CHECK(goal_with_calls(R"((assert (= x (str.replace "abc" "b" "dd") (str.at y k))))") ==
        "X = addc; addc = Z");
  CHECK(goal_with_calls(R"((assert (str.< "a" "b"))(assert (str.<= "b" "a")))") ==
        "0 >= 0; -1 >= 0");
  CHECK(goal_with_calls("(assert (str.< x y))(assert (str.<= x y))") == "-1+k1 >= 0; -k2 >= 0");
  const auto code_of = [](std::size_t length) {
    return goal_with_calls("(assert (> (str.to_code \"" + std::string(length, 'a') + "\") 0))");
  };
  CHECK(code_of(1000) == "-2 >= 0");
  CHECK(code_of(1001) == "-1+k1 >= 0");
}

TEST_CASE("abbreviations become memberships or other calls") {
  CHECK(goal_with_calls(
            R"((assert (and (str.contains x "a") (str.prefixof "a" x) (str.suffixof "a" x))))") ==
        "X in {a,aa,ab,ba}; X in {a,aa,ab}; X in {a,aa,ba}");
  CHECK(goal_with_calls("(assert (and (str.prefixof y x) (= x (str.substr x 0 (str.len y)))))") ==
        "Y = Z; X = Z");
  CHECK(goal_with_calls("(assert (= (str.at x k) (str.substr x k 1)))") == "Z = Z");
  CHECK(goal_with_calls("(assert (>= (str.indexof x y) (str.indexof x y 0)))") == "0 >= 0");
}

TEST_CASE("calls share a result if their operands are the same, until a pop") {
  const auto results_of = [](const std::string& first, const std::string& second) {
    return goal_with_calls("(assert (= " + first + " " + second + "))");
  };
  CHECK(results_of("(str.from_int (+ k 1))", "(int.to.str (+ 1 k))") == "Z = Z");
  CHECK(results_of("(str.from_int k)", "(str.from_code k)") == "Z = A");
  CHECK(results_of("(str.replace x y x)", "(str.replace x x y)") == "Z = A");
  CHECK(results_of("(str.replace x y x)", "(str.replace_all x y x)") == "Z = A");
  const std::string not_empty = "(str.replace_re x (re.+ re.allchar) y)";
  CHECK(results_of(not_empty, R"((str.replace_re x (re.comp (str.to_re "")) y))") == "Z = Z");
  CHECK(results_of(not_empty, "(str.replace_re x re.allchar y)") == "Z = A");
  const std::string two = "(assert (= (str.at x 0) (str.at x 1)))";
  CHECK(goal_with_calls("(assert (= y (str.at x 0)))(push)" + two + "(pop)" + two) ==
        "Y = Z; Z = B");
}

TEST_CASE("a result has no value in the certificate, but a helper does") {
  const std::string script =
      "(declare-const x String)(assert (= (str.at x (div (str.to_int x) 10)) \"2\"))(check-sat)";
  CHECK(judge_sat(script, "'x':['12'],'|k1':1") == "verified sat");
  CHECK(judge_sat(script, "'x':['21'],'|k1':0") == Containing{"is false"});
  CHECK(judge_sat(script, "'x':['12'],'|k1':1,'|k0':12") == Containing{"no such variable"});
}

TEST_CASE("calls are evaluated for a finite claim, and rule out an infinite one") {
  const std::string script =
      "(declare-const x String)(assert (= x \"7\"))(assert (= (str.to_int x) ";
  const std::string claim =
      "{'answer':'finite','solutions':[{'x':['7']}],'nodes':[{'steps':[{'rule':'define','equation':"
      "0,'side':0}],'rule':'solved'}]}";
  CHECK(judge(script + "7))(check-sat)", claim) == "verified finite 1");
  CHECK(judge(script + "8))(check-sat)", claim) == Containing{"is false"});
  CHECK(judge(script + "7))(check-sat)", "{'answer':'infinite'}") ==
        Containing{"a question with calls"});
}

TEST_CASE("a call rules out an infinite claim as long as it is in scope, even if it is not used") {
  const auto with = [](const std::string& commands) {
    return judge("(declare-const x String)" + commands + "(assert (>= (str.len x) 0))(check-sat)",
                 "{'answer':'infinite','powers':[{'base':['a'],'exponent':{'n0':1}}],"
                 "'family':{'x':[{'power':0}]},'nodes':[{'rule':'solved'}]}");
  };
  const std::string unused = "(define-fun n () Int (str.to_int x))";
  CHECK(with("") == "verified infinite");
  CHECK(with("(push)" + unused + "(pop)") == "verified infinite");
  CHECK(with(unused) == Containing{"a question with calls"});
  CHECK(with("(assert (let ((n (str.to_int x))) true))") == Containing{"a question with calls"});
}
