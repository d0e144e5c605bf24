#include <filesystem>

#include "claims.hpp"
#include "input/facts.hpp"
#include "support/goals.hpp"
#include "support/naive.hpp"
#include "support/random.hpp"

namespace {

const std::string large_code =
    "(declare-const x String)(assert (> (str.to_code x) 196607))(check-sat)";
const Containing instances_accepted{"the last step must have the empty clause"};

std::string with_instance(const std::string& fact, const std::string& arguments,
                          const std::string& powers = "", const std::string& script = large_code) {
  return judge(
      script, "{'answer':'unsat','resolution':[],'automata':[{'final':[0],'edges':[]}],'powers':[" +
                  powers + "],'instances':[{'fact':'" + fact + "','arguments':[" + arguments +
                  "]}]}");
}

std::string goal_with_instances(const std::string& script, const std::string& instances) {
  checker::WordTable table;
  const checker::JsonDocument claim("claim",
                                    with_double_quotes("{'instances':[" + instances + "]}"));
  const checker::Question question = checker::read_problem("problem", script, table).front();
  return show({checker::with_instances(checker::Json(claim), question, table).goal()}, table);
}

/// Tries all ways to make the witnesses factors with at most `budget` letters in all.
bool find_witnesses(const checker::Sexpr& fact, std::size_t next,
                    const std::set<naive::Text>& factors, std::size_t budget, naive::Names& names) {
  if (next == fact[2].items.size()) {
    return std::get<bool>(naive::value_of(fact[3], names));
  }
  return std::any_of(factors.begin(), factors.end(), [&](const naive::Text& factor) {
    names[fact[2][next].text] = factor;
    return factor.size() <= budget &&
           find_witnesses(fact, next + 1, factors, budget - factor.size(), names);
  });
}

std::string random_language(Random& random, const std::string& letters) {
  const auto word = [&] {
    return "(str.to_re \"" + random.text(letters, random.between(0, 2)) + "\")";
  };
  const std::string first = word();
  return "(re.union " + first +
         (random.one_in(2) ? " (re.+ " + word() + "))" : " (re.++ re.allchar " + word() + "))");
}

/// Finds witnesses for random arguments, and has the checker confirm that the body is then true.
void check_random_instance(const checker::Sexpr& fact, const std::string& body, Random& random) {
  const std::string letters = Lines{"ab", "ab", "019", "a0"}.at(random.place_in(4));
  const int longest = fact[2].items.size() > 3 ? 3 : 5;
  naive::Names names;
  std::set<naive::Text> factors{U""};
  std::size_t budget = 0;
  std::string script;
  for (const checker::Sexpr* parameter : fact[1].items) {
    const std::string& name = parameter->text;
    if (name == "L") {
      const std::string language = random_language(random, letters);
      names[name] = naive::value_of(language);
      script += "(define-const L RegLan " + language + ")";
    } else if (name == "i" || name == "j" || name == "n") {
      names[name] =
          long{random.between(-2, 4) + std::array{0, 0, 0, 97, 196606}.at(random.place_in(5))};
    } else {
      const naive::Text word =
          naive::widened(random.text(letters, random.between(0, name == "s" ? longest : 2)));
      for (std::size_t i = 0; i < word.size() * word.size(); ++i) {
        factors.insert(word.substr(i / word.size(), i % word.size() + 1));
      }
      budget += word.size();
      names[name] = word;
    }
  }
  const bool is_found = find_witnesses(fact, 0, factors, budget, names);
  std::string values;
  for (const auto& [name, value] : names) {
    if (std::holds_alternative<naive::Text>(value)) {
      script += "(declare-const " + name + " String)";
      values += (values.empty() ? "'" : ",'") + name + "':" + naive::as_json(value);
    } else if (const long* number = std::get_if<long>(&value)) {
      script += "(define-const " + name + " Int (- " + std::to_string(*number + 2) + " 2))";
    }
  }
  INFO(fact[0].text << ": " << script << values);
  REQUIRE(is_found);
  CHECK(judge_sat(script + "(assert " + body + ")(check-sat)", values) == "verified sat");
}

}  // namespace

TEST_CASE("the checker's facts are those of the manual") {
  const auto root = std::filesystem::path(__FILE__).parent_path() / "../..";
  const std::string manual = checker::read_file(root / "docs/functions.md");
  const std::size_t start = manual.find("```smt2") + 7;
  CHECK(manual.substr(start, manual.find("```", start) - start) == checker::facts_text);
}

TEST_CASE("every fact can be made true, whatever its arguments are") {
  Random random(3);
  checker::Cursor cursor("facts", checker::facts_text);
  for (std::deque<checker::Sexpr> storage; checker::read_sexpr(cursor, storage);) {
    const checker::Sexpr& fact = storage.front();
    const std::string body(
        checker::facts_text.substr(fact[3].offset, cursor.offset() - 1 - fact[3].offset));
    for (int round = 0; round < 80; ++round) {
      check_random_instance(fact, body, random);
    }
  }
}

TEST_CASE("every fact has instances") {
  checker::Cursor cursor("facts", checker::facts_text);
  for (std::deque<checker::Sexpr> storage; checker::read_sexpr(cursor, storage);) {
    std::string arguments;
    for (const checker::Sexpr* parameter : storage.front()[1].items) {
      const bool is_word = std::string("cstw").find(parameter->text) != std::string::npos;
      arguments +=
          std::string(arguments.empty() ? "" : ",") + (is_word ? "[{'variable':'X0'}]" : "0");
    }
    CHECK(with_instance(storage.front()[0].text, arguments) == instances_accepted);
  }
}

TEST_CASE("an instance is a last assertion, in an unsat claim and after that of a shorter one") {
  const auto claim = [](const std::string& word) {
    const auto lemma = [](int node, const std::string& sign) {
      return "{'literals':[" + std::to_string(node) +
             ",1],'refutation':{'nodes':[{'rule':'arithmetic',"
             "'proof':[[[" +
             sign + ",'constraint',0],[1,'constraint',1]]]}]}}";
    };
    return "'instances':[{'fact':'to_code','arguments':[" + word + "]}],'lemmas':[" +
           lemma(6, "1") + "," + lemma(11, "-1") +
           "],'resolution':[{'clause':[],'hints':[18,19,20,4,7,21,13,17]}]";
  };
  CHECK(judge(large_code, "{'answer':'unsat'," + claim("[{'variable':'X0'}]") + "}") ==
        verified_unsat);
  CHECK(judge(large_code, "{'answer':'unsat'," + claim("[{'variable':'X0'},'a']") + "}") ==
        Containing{"rejected"});

  // The nodes are 1: k0 >= 0, 2: -|X0| >= 0, and 5: |X0| = 1, which the instance's 9 has as a part.
  CHECK(judge("(declare-const x String)(assert (>= (str.to_code x) 0))(check-sat)",
              "{'answer':'sat','values':{'x':['a']},'shorter':{"
              "'instances':[{'fact':'to_code','arguments':[[{'variable':'X0'}]]}],'lemmas':["
              "{'literals':[2,5],'refutation':{'nodes':[{'rule':'arithmetic','proof':[[[1,'"
              "constraint',0],[1,'constraint',1]]]}]}},"
              "{'literals':[1,12],'refutation':{'nodes':[{'rule':'arithmetic','proof':[[[1,'"
              "constraint',0],[-1,'constraint',1]]]}]}}],"
              "'resolution':[{'clause':[],'hints':[18,19,20,21,6,22,13,17]}]}}") == "verified sat");
}

TEST_CASE("a claim that counts solutions may have instances") {
  // The instance adds the nodes 2 to 4 and their three clauses. It is the negation of 4, whose
  // parts are the negations of |X0| >= 0 and of true. Clauses 3 and 4 are the two assertions.
  const auto claim = [](const std::string& assertion, const std::string& head,
                        const std::string& node) {
    return judge("(declare-const x String)(assert " + assertion + ")(check-sat)",
                 "{" + head +
                     ",'instances':[{'fact':'split','arguments':[{'X0':1}]}],"
                     "'lemmas':[{'literals':[1],'refutation':{'nodes':[{" +
                     node + "}]}}],'resolution':[{'clause':[],'hints':[3,5]}]}");
  };
  const std::string defined = "'steps':[{'rule':'define','equation':0,'side':0}],'rule':'solved'";
  const std::string finite = "'answer':'finite','solutions':[{'x':['a']}]";
  CHECK(claim(R"((= "a" "b"))", "'answer':'none'", front_clash) == "verified none");
  CHECK(claim(R"((= x "a"))", "'answer':'none'", defined) == Containing{"has solved nodes"});
  CHECK(claim(R"((= x "a"))", finite, defined) == "verified finite 1");
}

TEST_CASE("in an infinite claim, a live graph must make each instance true too") {
  const auto with = [](const std::string& lemmas, const std::string& hints) {
    return judge("(declare-const x String)(assert (>= (str.len x) 1))(check-sat)",
                 "{'answer':'infinite','powers':[{'base':['a'],'exponent':{'n0':1}}],"
                 "'family':{'x':[{'power':0}]},"
                 "'instances':[{'fact':'split','arguments':[{'X0':1}]}],'lemmas':[" +
                     lemmas + "],'resolution':[{'clause':[],'hints':[" + hints + "]}]}");
  };
  const auto solved_for = [](const std::string& literals) {
    return "{'literals':[" + literals + "],'refutation':{'nodes':[{'rule':'solved'}]}}";
  };
  CHECK(with(solved_for("1,2") + "," + solved_for("1,3"), "3,4,5,6,2") == "verified infinite");
  CHECK(with(solved_for("1"), "3,5") == Containing{"does not make every assertion true"});
}

TEST_CASE("witnesses are the next variables of the question, and parameters are not named") {
  const std::string script =
      "(declare-const x String)(push)(declare-const y String)(pop)(check-sat)"
      "(declare-const z String)";
  const std::string first = "{'fact':'less','arguments':[[{'variable':'X0'},'a'],['bc']]}";
  CHECK(goal_with_instances(script, first) == "Xa = ZAC; bc = ZBD");
  CHECK(goal_with_instances(script,
                            first + ",{'fact':'less','arguments':[[{'variable':'X6'}],[]]}") ==
        Containing{"; D = EFH;  = EGI"});
}

TEST_CASE("an instance names a fact, and has an argument of the right sort for each parameter") {
  CHECK(with_instance("trust", "") ==
        "rejected: claims[0].instances[0].fact: there is no such fact");
  CHECK(with_instance("to_code", "") == Containing{"wrong number of arguments"});
  CHECK(with_instance("to_code", "[],[]") == Containing{"wrong number of arguments"});
  CHECK(with_instance("to_code", "0") == Containing{"arguments[0]: expected an array"});
  CHECK(with_instance("split", "[]") == Containing{"arguments[0]: expected an integer"});
  CHECK(with_instance("first_re", "[],1") == Containing{"arguments[1]: expected a number"});
}

TEST_CASE("an argument mentions only variables that have been given out") {
  const Containing refusal{"a variable has not been given out"};
  CHECK(with_instance("split", "{'X0':1,'k0':1}") == instances_accepted);
  CHECK(with_instance("split", "{'k1':1}") == refusal);
  CHECK(with_instance("split", "{'X1':1}") == refusal);
  CHECK(with_instance("to_int", "[{'variable':'X1'}]") == refusal);
  CHECK(with_instance("to_int", "[{'power':0}]", "{'base':[{'variable':'X1'}],'exponent':2}") ==
        refusal);
  CHECK(with_instance("split", "{'k1':1}", "", large_code + "(declare-const k Int)") == refusal);
}

TEST_CASE("an argument has no exponent variable, no product and no exponent that varies") {
  const auto with_exponent = [](const std::string& exponent) {
    return with_instance(
        "to_int", "[{'power':1}]",
        "{'base':['a'],'exponent':" + exponent + "},{'base':[{'power':0}],'exponent':1}");
  };
  CHECK(with_instance("split", "{'n0':1}") == Containing{"an exponent variable"});
  CHECK(with_instance("split", "{'k0*X0':1}") == Containing{"has a product"});
  CHECK(with_exponent("'1000000000000000000000'") == instances_accepted);
  CHECK(with_exponent("{'n0':1}") == Containing{"an exponent variable"});
  CHECK(with_exponent("{'k0':1}") == Containing{"an exponent is not constant"});
  CHECK(with_exponent("{'X0':1}") == Containing{"an exponent is not constant"});
  CHECK(with_exponent("-1") == Containing{"the exponent is negative"});
}

TEST_CASE("code_from needs a constant") {
  CHECK(with_instance("code_from", "[{'variable':'X0'}],196608") == instances_accepted);
  CHECK(with_instance("code_from", "[{'variable':'X0'}],{'k0':1}") ==
        Containing{"rejected: claims[0].instances[0]: the fact cannot take these arguments"});
}

TEST_CASE("a fact does not see the names of the script") {
  CHECK(goal_with_instances("(define-const s String \"c\")(define-const u Int 0)(check-sat)",
                            "{'fact':'less','arguments':[['a'],['b']]}") == "a = XYA; b = XZB");
}
