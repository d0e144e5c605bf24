#include "support/goals.hpp"
#include "support/random.hpp"

namespace {

const std::string pair_ab = "'pair':['ab'],'into':99";
const std::string block_of_a = "'letter':97,'into':99,";
const Containing crossing{"the pair crosses"};

std::string pair_compressed(const std::string& problem) {
  return child(problem, rules::compress, pair_ab);
}

/// Applies the rule to a goal that the arguments state. Power 0 is a^(n0+1), and power 1 is a^n1.
std::string on_stated(const std::string& goal, Rule rule, const std::string& arguments,
                      const std::string& more_powers = "") {
  checker::WordTable table;
  const checker::JsonDocument document(
      "arguments",
      with_double_quotes(
          "{'powers':[{'base':['a'],'exponent':{'n0':1,'1':1}},{'base':['a'],'exponent':{'n1':1}}" +
          more_powers + "],'goal':{" + goal + "}," + arguments + "}"));
  try {
    const checker::Json json(document);
    checker::Step step(json, checker::WordReader(json, table).read_goal(json["goal"]), table);
    return show(rule(step).at(0), table);
  } catch (const checker::Rejection& rejection) {
    return rejection.what();
  }
}

/// The witness that adds a multiple of the one constraint to the first fact.
std::string by_constraint(int multiplier, int fact = 1) {
  return "[[[" + std::to_string(fact) + ",'fact',0],[" + std::to_string(multiplier) +
         ",'constraint',0]]]";
}

/// Which of the words, with z for the spare, are in the language of X after the rule.
std::string members_after(const std::string& expression, Rule rule, const std::string& arguments,
                          const Lines& words) {
  checker::WordTable table;
  const checker::JsonDocument document("arguments", with_double_quotes("{" + arguments + "}"));
  checker::Step step(checker::Json(document),
                     checker::read_problem("p.weq", "X in /" + expression + "/", table)[0].goal(),
                     table);
  const checker::Language language = rule(step).at(0).goal.memberships.at(0).language;
  std::string members;
  for (const std::string& text : words) {
    checker::Word word = letters_of(text);
    std::replace(word.begin(), word.end(), checker::Item::letter('z'), rules::spare);
    members += table.is_in(word, language) ? text + " " : "";
  }
  return members;
}

/// What compressing makes of a value: the pair ab or the block aa becomes c, after c has become z.
std::string compressed_text(const std::string& text, bool is_block) {
  std::string result;
  const std::string padded = "." + text + "...";
  for (std::size_t i = 1; i <= text.size(); ++i) {
    if (is_block ? padded.substr(i, 2) == "aa" && padded[i - 1] != 'a' && padded[i + 2] != 'a'
                 : padded.substr(i, 2) == "ab") {
      result += 'c';
      ++i;
    } else {
      result += padded[i] == 'c' ? 'z' : padded[i];
    }
  }
  return result;
}

/// The text of a word whose one variable has this value.
std::string spelled_with(const checker::Word& word, const std::string& value,
                         const checker::WordTable& table) {
  std::string text;
  for (const checker::Item item : word) {
    if (!item.is_power()) {
      text += item.is_letter() ? std::string(1, static_cast<char>(item.index)) : value;
      continue;
    }
    for (long copy = table[item].exponent.constant().get_si(); copy > 0; --copy) {
      text += spelled_with(table[item].base, value, table);
    }
  }
  return text;
}

std::string random_side(Random& random, int depth) {
  std::string text;
  for (int count = random.between(1, 4); count > 0; --count) {
    text += depth < 2 && random.one_in(4)
                ? "(" + random_side(random, depth + 1) + ")^" + random.text("012", 1) + " "
                : random.text(depth == 0 ? "aabdXX" : "aabd", 1);
  }
  return text;
}

}  // namespace

TEST_CASE("pop takes a letter or a block off a variable") {
  const std::string x = "'variable':'X0','letter':97,'end':";
  CHECK(children("Xb = Y", rules::pop, x + "'front'") ==
        Lines{"Xb = Y; X in {1,b,ba,bb}", "strict; aXb = Y"});
  CHECK(children("Xb = Y", rules::pop, x + "'back','block':false") ==
        Lines{"Xb = Y; X in {1,b,ab,bb}", "strict; Xab = Y"});
  CHECK(children("X in /b/\n|X| > 0", rules::pop, x + "'back','block':true").at(1) ==
        "strict; X(a)^{1+n0} in {b}; X in {1,b,ab,bb}; X0+n0 >= 0");
  CHECK(child("X = Y", rules::pop, "'variable':'X0','letter':196607,'end':'front'") ==
        Containing{"the letter is the spare"});
  CHECK(child("X = Y", rules::pop, "'variable':'n0','letter':97,'end':'front'") ==
        Containing{"wrong kind"});
}

TEST_CASE("the exponent of a popped block or of a family of prefixes is fresh") {
  const std::string goal =
      "'equations':[[[{'variable':'X0'},'b',{'power':1}],['b',{'variable':'X0'}]]]";
  const auto second_case = [](checker::Step& step) {
    return checker::Children{rules::pop(step).at(1)};
  };
  CHECK(on_stated(goal, second_case, "'variable':'X0','letter':98,'end':'front','block':true") ==
        Containing{"(b)^{1+n2}X"});
  CHECK(on_stated(goal, rules::prefixes, "'equation':0,'side':0,'progressions':[[0,1,null]]") ==
        Containing{"(b)^{n2}b(a)^{n1} = "});
}

TEST_CASE("a power that may be empty does not keep a pair apart") {
  const std::string pair_bd = "'pair':['bd'],'into':99";
  CHECK(on_stated("'equations':[[['b',{'power':1},'d'],[]]]", rules::compress, pair_bd) ==
        crossing);
  CHECK(on_stated("'equations':[[['b',{'power':0},'d'],[]]]", rules::compress, pair_bd) ==
        Containing{"b(a)^{1+n0}d"});
}

TEST_CASE("blocks need free letters, and lengths without words") {
  CHECK(child("b = d", rules::compress, "'letter':97,'into':97,'lengths':[2]") ==
        child("b = d", rules::compress, "'pair':['ab'],'into':97"));
  CHECK(child("b = d", rules::compress, "'letter':196607,'into':99,'lengths':[2]") ==
        Containing{"spare"});
  CHECK(child("b = d", rules::compress, block_of_a + "'lengths':[2,{'X0':1}]") ==
        Containing{"word variable"});
}

TEST_CASE("a refutation by recompression") {
  // X starts with b or does not. If it does not, then ab is no crossing pair.
  const std::string nodes =
      "{'rule':'pop','variable':'X0','end':'front','letter':98,'cases':[1,2]},"
      "{'steps':[{'rule':'compress','pair':['ab'],'into':99}],"
      "'rule':'regular','equation':0,'side':0,'from':0,'size':0,'languages':[]},"
      "{'steps':[{'rule':'rename','ranges':[[97,97,98],[98,98,97]]}],"
      "'rule':'regular','equation':0,'side':0,'from':0,'size':0,'languages':[]}";
  CHECK(judge_unsat("aXd = abd", nodes) == Containing{"nodes[2]: the stretch may have a value"});
  CHECK(judge_unsat("aXd = abe", nodes) == verified_unsat);
}

TEST_CASE("compress replaces a pair in words and in bases") {
  CHECK(pair_compressed("aabb(dab)^3 = dXd ba ab") == "acb(dc)^{3} = dXdbac");
  CHECK(pair_compressed("aXb = d\nX in /d*/\n|X| >= 1") == "aXb = d; X in {1}; -1+X0 >= 0");
  CHECK(pair_compressed("aXb = d\nX in /b*d/") == crossing);
  CHECK(pair_compressed("a d^2 b = a(db)^1") == "a(d)^{2}b = a(db)^{1}");
}

TEST_CASE("the pair may not cross") {
  CHECK(pair_compressed("aX = d") == crossing);
  CHECK(pair_compressed("d = Xb") == crossing);
  CHECK(pair_compressed("XY in /d/") == crossing);
  CHECK(pair_compressed("aXb = d\nX in /d*/") == crossing);
  CHECK(pair_compressed("a d^0 b = d") == crossing);
  CHECK(pair_compressed("a(bd)^2 = d") == crossing);
  CHECK(pair_compressed("(da)^2 b = d") == crossing);
  CHECK(pair_compressed("a(d^0 bd)^2 = d") == crossing);
  CHECK(pair_compressed("(da d^0)^2 b = d") == crossing);
  CHECK(pair_compressed("a(d^0)^2 b = d") == crossing);
  CHECK(pair_compressed("(d a^1 bd)^2 = d") == crossing);
  CHECK(pair_compressed("(bda)^2 = d") == Containing{"between two copies of a base"});
  CHECK(child("aX = d\nX in /d/", rules::compress, pair_ab + ",'ignoring':[0]") == crossing);
}

TEST_CASE("compress needs letters that are free") {
  const auto with = [](const std::string& arguments) {
    return child("ab = d^2", rules::compress, arguments);
  };
  const Containing is_spare{"a letter is the spare"};
  CHECK(with("'pair':['ab'],'into':196607") == is_spare);
  CHECK(with("'pair':['a',{'letter':196607}],'into':99") == is_spare);
  CHECK(with("'pair':[{'letter':196607},'a'],'into':99") == is_spare);
  CHECK(with("'pair':['ef'],'into':101") == Containing{"one that it replaces"});
  CHECK(with("'pair':['ef'],'into':102") == Containing{"one that it replaces"});
  CHECK(with("'pair':['aa'],'into':99") == Containing{"not two different letters"});
  CHECK(with("'pair':['a'],'into':99") == Containing{"not two different letters"});
  CHECK(with(pair_ab + ",'letter':97") == Containing{"exactly one of pair and letter"});
  const Containing is_written{"the goal writes the new letter or the spare"};
  CHECK(with("'pair':['ab'],'into':100") == is_written);
  CHECK(pair_compressed("c in /a/") == is_written);
  CHECK(pair_compressed(R"(ab = "\u{2ffff}")") == is_written);
}

TEST_CASE("compress needs a goal that does not speak of lengths") {
  CHECK(pair_compressed("ab != d") == Containing{"the goal has a disequation"});
  for (const std::string constraint : {"|X| >= 2", "|X| = 1", "|X| <= 1", "|X| + |Y| >= 1"}) {
    CHECK(pair_compressed(constraint) == Containing{"a constraint is about a length"});
  }
  const Containing in_power{"a power mentions a word variable"};
  CHECK(pair_compressed("(dXd)^2 = d") == in_power);
  CHECK(on_stated("'equations':[[[{'power':2}],[]]]", rules::compress, pair_ab,
                  ",{'base':['d'],'exponent':{'X0':1}}") == in_power);
  CHECK(child("a = d", rules::compress, block_of_a + "'lengths':[{'X0':1,'1':1}]") ==
        Containing{"the length mentions a word variable"});
}

TEST_CASE("compress replaces the runs of one length") {
  const auto blocks = [](const std::string& problem, const std::string& lengths) {
    return child(problem, rules::compress, block_of_a + "'lengths':[" + lengths + "]");
  };
  CHECK(blocks("aa b a^2 b a^0 a a b aaa = (b aa)^2 b a", "2") == "cbcbcbaaa = (bc)^{2}ba");
  CHECK(blocks("a b a^3 b a^0 = d", "1") == "cb(a)^{3}b(a)^{0} = d");
  CHECK(blocks("aX = d", "1") == crossing);
  CHECK(blocks("X a^0 = d", "1") == crossing);
  CHECK(blocks("a d^0 a = d", "1") == crossing);
  CHECK(blocks("(aa)^2 = d", "2") == crossing);
  CHECK(blocks("(aba)^2 = d", "1") == crossing);
  CHECK(blocks("a = d", "") == Containing{"there is no length"});
  CHECK(blocks("a = d", "0") == Containing{"no proof that the block is not empty"});
  CHECK(blocks("a = d", "1,2") == Containing{"no proof that the lengths are equal"});
}

TEST_CASE("each run is proved to have the length or another") {
  const auto with = [](const std::string& constraint, const std::string& arguments) {
    return on_stated(
        "'equations':[[[{'power':0},'b'],['b',{'power':1}]]],'constraints':[" + constraint + "]",
        rules::compress, block_of_a + "'lengths':[{'n0':1,'1':1}" + arguments);
  };
  const std::string equal = "{'zero':{'n1':1,'n0':-1,'1':-1}}";
  CHECK(with(equal, ",{'n1':1}],'proofs':[" + by_constraint(1) + "," + by_constraint(-1) + "]") ==
        "cb = bc; -1-n0+n1 = 0");
  const std::string longer = "{'nonnegative':{'n1':1,'n0':-1,'1':-2}}";
  const std::string proof = ",'proofs':[" + by_constraint(1, -1) + "]";
  CHECK(with(longer, "],'others':[{'n1':1}]" + proof) == "cb = b(a)^{n1}; -2-n0+n1 >= 0");
  CHECK(with(longer, "]" + proof) == Containing{"the length of a run is not listed"});
  CHECK(with(longer, "],'others':[{'n1':1}]") ==
        Containing{"no proof that another run has another length"});
  CHECK(with(equal, "],'others':[{'n1':1}]" + proof) ==
        Containing{"does not end in a contradiction"});
}

TEST_CASE("the length of a block is proved to be in its progression") {
  const auto with = [](const std::string& length, const std::string& progression) {
    return child("b = d", rules::compress,
                 block_of_a + "'lengths':[" + length + "],'progression':" + progression);
  };
  const std::string by_rounding =
      ",'proofs':[[[[1,'fact',0]],[[1,'fact',1]],[[1,'fact',2],[1,'fact',3]]]]";
  const Containing unproved{"no proof that the length is in the progression"};
  CHECK(with("3", "[3,0]") == "b = d");
  CHECK(with("3", "[4,1]") == unproved);
  CHECK(with("3", "[2,0]") == unproved);
  CHECK(with("3", "[1,2]") == unproved);
  CHECK(with("{'n0':3,'1':5}", "[2,3]" + by_rounding) == "b = d");
  CHECK(with("{'n0':3,'1':4}", "[2,3]" + by_rounding) ==
        Containing{"does not end in a contradiction"});
  CHECK(with("3", "[0,1]") == Containing{"too small"});
  CHECK(with("3", "[1,-1]") == Containing{"too small"});
  CHECK(with("3", "[]") == Containing{"expected a progression"});
  CHECK(child("b = d\n0 > 1", rules::compress,
              block_of_a + "'lengths':[{'k0':1}],'progression':[1,2],'proofs':[[[[1,'constraint',0]"
                           "]],[[[1,'constraint',0]]]]") ==
        Containing{"the length mentions the fresh integer"});
}

TEST_CASE("compress carries the languages along") {
  CHECK(members_after("(ab|c)d", rules::compress, pair_ab, {"abd", "cd", "zd", "ccd", "d"}) ==
        "abd cd zd ");
  CHECK(members_after("cd", rules::compress, pair_ab, {"abd", "cd", "zd"}) == "zd ");
  const std::string two = block_of_a + "'lengths':[2]";
  const Lines words{"c", "cc", "ca", "aaa"};
  CHECK(members_after("aaa", rules::compress, two, words) == "c cc ca aaa ");
  CHECK(members_after("aaa", rules::compress, two + ",'progression':[2,1]", words) == "c ca aaa ");
  CHECK(members_after("aaa", rules::compress, two + ",'progression':[2,0]", words) == "ca aaa ");
  const std::string huge = "'1" + std::string(30, '0') + "'";
  CHECK(members_after("(aaa)*", rules::compress,
                      block_of_a + "'lengths':[" + huge + "],'progression':[" + huge + ",0]",
                      {"c", "ca", "caa", "ccc"}) == "caa ccc ");
}

TEST_CASE("the compressed value of a member is in the new language") {
  Random random(8);
  for (int round = 0; round < 400; ++round) {
    const std::string text = random.text("aabc", random.between(1, 8));
    const bool is_block = random.one_in(2);
    const std::string value = compressed_text(text, is_block);
    const std::string arguments =
        is_block ? block_of_a + "'lengths':[2],'progression':[2,0]" : pair_ab;
    CAPTURE(text, is_block);
    REQUIRE(members_after("(" + text + ")+", rules::compress, arguments, {value, value + "c"})
                .starts_with(value + " "));
    REQUIRE(members_after(text, rules::compress, arguments, {value + "c"}).empty());
  }
}

TEST_CASE("where nothing crosses, a word is compressed by compressing its variables") {
  Random random(9);
  int changed = 0;
  for (int round = 0; round < 3000; ++round) {
    const bool is_block = random.one_in(2);
    const std::string value = random.text("aabd", random.between(0, 3));
    const std::string problem =
        random_side(random, 0) + " = 1\nX in /d|(" + (value.empty() ? "d?" : value) + ")/";
    const std::string arguments = is_block ? block_of_a + "'lengths':[2]" : pair_ab;
    checker::WordTable table;
    const checker::Goal goal = checker::read_problem("p.weq", problem, table)[0].goal();
    const checker::JsonDocument document("arguments", with_double_quotes("{" + arguments + "}"));
    checker::Step step(checker::Json(document), goal, table);
    const std::string before = spelled_with(goal.equations[0][0], value, table);
    CAPTURE(problem, is_block);
    try {
      const checker::Word after = rules::compress(step).at(0).goal.equations[0][0];
      REQUIRE(spelled_with(after, compressed_text(value, is_block), table) ==
              compressed_text(before, is_block));
      changed += after != goal.equations[0][0] ? 1 : 0;
    } catch (const checker::Rejection& rejection) {
      REQUIRE(rejection.what() == crossing);
    }
  }
  CHECK(changed > 100);
}

TEST_CASE("rename changes the letters of words, bases and languages at once") {
  const std::string swap = "'ranges':[[97,97,98],[98,98,97]]";
  CHECK(child("aX(bc)^2 = b\nX in /ab?/\n|X| = 2", rules::rename, swap) ==
        "bX(ac)^{2} = a; X in {b,ba}; -2+X0 = 0");
  CHECK(child("abcde = X", rules::rename, "'ranges':[[98,100,97]]") == "aaaae = X");
  CHECK(members_after("[a-f]", rules::rename, "'ranges':[[98,99,120],[101,101,121]]",
                      {"a", "b", "c", "d", "e", "f", "x", "y"}) == "a d f x y ");
  CHECK(members_after(".", rules::rename, "'ranges':[[0,196607,97]]", {"a", "b", "z"}) == "a ");
}

TEST_CASE("rename needs ordered ranges and no disequation") {
  const Containing disorder{"the ranges are not ascending and disjoint"};
  CHECK(child("a = b", rules::rename, "'ranges':[[98,97,97]]") == disorder);
  CHECK(child("a = b", rules::rename, "'ranges':[[97,98,97],[98,99,98]]") == disorder);
  CHECK(child("a = b", rules::rename, "'ranges':[[97,98]]") == Containing{"expected a range"});
  CHECK(child("a = b", rules::rename, "'ranges':[[97,98,196608]]") ==
        Containing{"expected a number"});
  CHECK(child("a != b", rules::rename, "'ranges':[]") == Containing{"the goal has a disequation"});
}
