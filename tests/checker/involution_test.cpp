#include "support/goals.hpp"
#include "support/random.hpp"

namespace {

/// The letters a, b, c and d are moved, and e, f and g are fixed.
const std::string two_pairs = "involution a b, c d\n";
/// Swaps p with q, and r with s.
const std::string from_p = "'first':112,'count':2";
const std::string pair_step = "{'rule':'pair'," + from_p + "}";
const std::string by_the_bound = "'proofs':[[[[1,'fact',0],[1,'constraint',0]]]]";
const std::string without_remainder =
    "'proofs':[[[[1,'fact',0]],[[1,'fact',1]],[[1,'fact',2],[1,'fact',3]]]]";
const Containing joint_crosses{"the pair crosses"};

Lines after_pair(const std::string& problem, Rule rule, const std::string& arguments) {
  return children_after(problem, {{rules::pair, from_p}, {rule, arguments}});
}

std::string chains_into(const std::string& joint, char x, int length, char c, int period = 0) {
  const std::string size = std::to_string(length);
  return "'mirrored':true,'pair':['" + joint + "'],'letter':" + std::to_string(int{x}) +
         ",'into':" + std::to_string(int{c}) + ",'lengths':[" + size + "],'progression':[" + size +
         "," + std::to_string(period) + "]," + without_remainder;
}

/// Compresses where p and q are partners too.
std::string with_chains(const std::string& facts, const std::string& arguments) {
  return child("involution a b, c d, p q\n" + facts, rules::compress, arguments);
}

/// The goal after one rule, with its table.
struct Outcome {
  Outcome(const std::string& problem, Rule rule, const std::string& arguments)
      : before(checker::read_problem("p.weq", problem, table)[0].goal()) {
    const checker::JsonDocument document("arguments", with_double_quotes("{" + arguments + "}"));
    checker::Step step(checker::Json(document), before, table);
    after = rule(step).at(0).goal;
  }

  /// Whether the first language has the text, in which z is the spare.
  bool has(const std::string& text) {
    checker::Word word = letters_of(text);
    std::replace(word.begin(), word.end(), checker::Item::letter('z'), rules::spare);
    return table.is_in(word, after.memberships.at(0).language);
  }

  checker::WordTable table;
  checker::Goal before;
  checker::Goal after;
};

std::string mirror_text(const std::string& text) {
  const std::string letters = "abcdpq";
  std::string result(text.rbegin(), text.rend());
  for (char& letter : result) {
    const std::size_t place = letters.find(letter);
    letter = place == std::string::npos ? letter : letters[place ^ 1U];
  }
  return result;
}

/// A mirrored compression of plain text.
struct TextChains {
  std::string joint;
  std::string chain;
  char into;

  bool joins(const std::string& two) const { return two == joint || two == mirror_text(joint); }

  std::string compressed(std::string text) const {
    const std::string partner = mirror_text({into});
    std::replace(text.begin(), text.end(), into, 'z');
    std::replace(text.begin(), text.end(), partner[0], 'z');
    std::string result;
    for (std::size_t from = 0, to = 1; from < text.size(); from = to++) {
      while (joins(text.substr(to - 1, 2))) {
        ++to;
      }
      const std::string part = text.substr(from, to - from);
      result += part == chain ? std::string{into} : part == mirror_text(chain) ? partner : part;
    }
    return result;
  }
};

TextChains random_chains(Random& random) {
  TextChains chains{random.text("abcef", 2), "", 'g'};
  const std::string letters = chains.joint + mirror_text(chains.joint);
  chains.chain = random.text(letters, 1);
  for (int tries = random.between(0, 8); tries > 0; --tries) {
    const std::string next = random.text(letters, 1);
    chains.chain += chains.joins(chains.chain.back() + next) ? next : "";
  }
  chains.into = chains.chain == mirror_text(chains.chain) ? 'g' : 'p';
  return chains;
}

std::string text_with(const checker::Word& word, const std::string& x,
                      const checker::WordTable& table) {
  std::string text;
  for (const checker::Item item : word) {
    if (item.is_power()) {
      for (long copy = table[item].exponent.constant().get_si(); copy > 0; --copy) {
        text += text_with(table[item].base, x, table);
      }
    } else if (item.is_variable()) {
      text += item.is_mirror() ? mirror_text(x) : x;
    } else {
      text += static_cast<char>(item.index);
    }
  }
  return text;
}

std::string random_mirrored_side(Random& random, const std::string& letters) {
  std::string text;
  for (int count = random.between(1, 6); count > 0; --count) {
    const std::string base = random.text(letters, random.between(1, 3));
    const std::string power = "(" + base + ")^" + random.text("012", 1);
    text += Lines{"X", "~X", base, base, power, power}.at(random.place_in(6)) + " ";
  }
  return text;
}

}  // namespace

TEST_CASE("pair gives new letters partners, and takes them out of the languages") {
  CHECK(after_pair("~X = Y\n|X| <= 1", rules::single, "'variable':'X0'," + by_the_bound) ==
        Lines{"q = Y; 0 >= 0", "p = Y; 0 >= 0", "s = Y; 0 >= 0", "r = Y; 0 >= 0",
              "X = Y; X in {1,a,b}; 1-X0 >= 0"});
  Outcome outcome("X in /op|st/", rules::pair, from_p);
  CHECK((outcome.has("oz") && outcome.has("zt") && !outcome.has("op") && !outcome.has("st")));
  CHECK(child("X = a", rules::pair, "'first':196605,'count':1") == "X = a");
}

TEST_CASE("pair needs letters that nothing uses") {
  const Containing too_far{"do not end before the spare"};
  CHECK(child("X = a", rules::pair, "'first':196606,'count':1") == too_far);
  CHECK(child("X = a", rules::pair, "'first':112,'count':2147483648") == too_far);
  CHECK(child("X = a", rules::pair, "'first':112,'count':0") == Containing{"no new letter"});
  for (const char* problem : {"X = p", "(as)^2 in /a/", R"(X = "\u{2ffff}")"}) {
    CHECK(child(problem, rules::pair, from_p) == Containing{"writes a new letter or the spare"});
  }
  CHECK(child("involution o t\nX = ot", rules::pair, from_p) == "X = ot");
  CHECK(child("involution a s\nX = b", rules::pair, from_p) == Containing{"moves a new letter"});
  CHECK(child("involution a \"\\u{2ffff}\"\nX = b", rules::pair, from_p) ==
        Containing{"moves the spare"});
  CHECK(child("X != a", rules::pair, from_p) == Containing{"has a disequation"});
  CHECK(after_pair("X = a", rules::pair, "'first':200,'count':1").at(0) ==
        Containing{"has new letters already"});
  CHECK(judge("X = a", "{'answer':'finite','solutions':[{'X':['a']}],'nodes':[{'steps':[" +
                           pair_step + "],'rule':'solved'}]}") == Containing{"has values"});
}

TEST_CASE("a link needs the same involution") {
  const auto linked = [](const std::string& steps) {
    return judge_unsat("a = b", "{'steps':[" + pair_step + "],'rule':'link','to':1}," +
                                    "{'goal':{'equations':[[['a'],['b']]]},'steps':[" + steps +
                                    "]," + front_clash + "}");
  };
  CHECK(linked(pair_step) == verified_unsat);
  CHECK(linked("") == Containing{"another involution"});
  CHECK(linked("{'rule':'pair','first':112,'count':1}") == Containing{"another involution"});
}

TEST_CASE("each goal mirrors a power by its own involution") {
  checker::WordTable table;
  const checker::Word power = table.power(letters_of("pa"), 2);
  CHECK(show(table.mirrored(power), table) == "(ap)^{2}");
  table.use({'p', 1});
  CHECK(show(table.mirrored(power), table) == "(aq)^{2}");
  table.use({});
  CHECK(show(table.mirrored(power), table) == "(ap)^{2}");

  // With the new letters, the second node would turn p = ~X into p = q.
  const std::string lemma =
      "{'goal':{'equations':[[[{'variable':'X0'}],['p']],[['p'],[{'mirror':'X0'}]]]},"
      "'steps':[{'rule':'define','equation':0,'side':0}]," +
      front_clash + "}";
  CHECK(judge_unsat("a = b", "{'steps':[" + pair_step + "]," + front_clash + "}," + lemma) ==
        Containing{"nodes[1]: the sides do not end in different letters"});
}

TEST_CASE("a later claim has the problem's involution, even after a rejection") {
  const std::string script =
      "(declare-const X String)(push)(assert (= \"a\" \"b\"))(check-sat)(pop)"
      "(assert (= (str.rev X) \"p\"))(check-sat)";
  for (const std::string& ending : {front_clash, std::string("'rule':'erase'")}) {
    const std::string first =
        checker::message("{'answer':'unsat','nodes':[{'steps':[", pair_step, "],", ending, "}]},");
    CHECK(judge(script, first + "{'answer':'sat','values':{'X':['p']}}") == "verified sat");
    CHECK(judge(script, first + "{'answer':'sat','values':{'X':['q']}}") == Containing{"is false"});
  }
}

TEST_CASE("mirror goes by the goal's involution") {
  const auto with = [](const std::string& edge) {
    return children_after("X in /a/", {{rules::pair, from_p},
                                       {rules::rename, "'ranges':[[97,97,112]]"},
                                       {rules::mirror,
                                        "'membership':0,'language':0,'automata':[{'final':[1],"
                                        "'edges':[" +
                                            edge + "]}]"}})
        .at(0);
  };
  CHECK(with("[0,113,113,1]") == "X in {}; ~X in {}");
  CHECK(with("[0,112,112,1]") == Containing{"outside the language"});
}

TEST_CASE("a mirrored rename takes partners to partners") {
  const auto with = [](const std::string& ranges) {
    return after_pair(two_pairs + "aX = ~Xde", rules::rename,
                      "'mirrored':true,'ranges':[" + ranges + "]")
        .at(0);
  };
  CHECK(with("[97,97,113],[98,98,112]") == "qX = ~Xde");
  CHECK(with("[0,196607,102]") == "fX = ~Xff");
  CHECK(with("[111,116,102]") == "aX = ~Xde");
  CHECK(with("[112,112,97],[113,114,98],[115,115,97]") == "aX = ~Xde");
  for (const char* ranges :
       {"[97,97,99]", "[97,98,99]", "[101,101,97]", "[97,97,101]", "[90,99,101]", "[113,116,101]",
        "[111,114,101]", "[112,112,97],[113,113,99]"}) {
    CHECK(with(ranges) == Containing{"not the partner of the image"});
  }
  CHECK(child("involution a x, c y\n~X = a", rules::rename,
              "'mirrored':true,'ranges':[[97,99,97],[120,121,120]]") ==
        Containing{"not the partner of the image"});
}

TEST_CASE("pop takes all copies of a pair off a variable") {
  const std::string x = "'variable':'X0','end':'back','pair':";
  CHECK(children("X = ~X", rules::pop, x + "['ab']") ==
        Lines{"X = ~X; X in {1,a,b,aa,ba,bb}",
              "strict; X(ab)^{1+n0} = (ba)^{1+n0}~X; X in {1,a,b,aa,ba,bb}"});
  CHECK(child("X = Y", rules::pop, x + "['aa']") == Containing{"not two different letters"});
  CHECK(child("X = Y", rules::pop, x + "['a']") == Containing{"not two different letters"});
  CHECK(child("X = Y", rules::pop, x + "['a',{'letter':196607}]") == Containing{"the spare"});
  CHECK(child("X = Y", rules::pop, x + "['ab'],'letter':97") == Containing{"without letter"});
  CHECK(child("X = Y", rules::pop, x + "['ab'],'block':false") == Containing{"without letter"});
}

TEST_CASE("single has one case if an equation says that the variable is symmetric") {
  const std::string arguments = "'variable':'X0','equation':0," + by_the_bound;
  CHECK(after_pair(two_pairs + "~X = X\n|X| <= 1", rules::single, arguments) ==
        Lines{"X = X; X in {1}; 1-X0 >= 0"});
  CHECK(child("X = ~Y\n|X| <= 1", rules::single, arguments) == Containing{"not a variable and"});
  CHECK(child("|X| <= 1\nY = ~Y", rules::single, arguments) == Containing{"another variable"});
}

TEST_CASE("a mirrored compress replaces chains and their mirror images") {
  CHECK(with_chains("ac db ad = (eac)^2", chains_into("ac", 'a', 2, 'p')) == "pqad = (ep)^{2}");
  CHECK(with_chains("aab = ba", chains_into("ab", 'a', 2, 'g')) == "ag = ba");
  CHECK(with_chains("bea ea be = e", chains_into("ea", 'b', 3, 'g')) == "geabe = e");
  CHECK(with_chains("bea ea be = e", chains_into("ea", 'e', 2, 'p')) == "beapq = e");
  CHECK(with_chains("aa b^2 aaa = b", chains_into("aa", 'a', 2, 'p', 1)) == "pqaaa = b");
  CHECK(with_chains("(ef)^1 e a fef = e(fe)^1", chains_into("ef", 'e', 3, 'g', 2)) == "gafef = g");
  CHECK(with_chains("(ef)^2 a f(ef)^1 e = ef", chains_into("ef", 'e', 4, 'p')) == "paq = ef");
}

TEST_CASE("neither joint may cross, beside a variable or its mirror image") {
  const std::string ac = chains_into("ac", 'a', 2, 'p');
  CHECK(with_chains("dX = e", ac) == joint_crosses);
  CHECK(with_chains("a~X = e\nX in /ed/", ac) == joint_crosses);
  CHECK(with_chains("~Xc = e\nX in /be/", ac) == joint_crosses);
  CHECK(with_chains("a~Xc = e\nX in /e?/", ac) == joint_crosses);
  CHECK(with_chains("a~Xc = e\nX in /dec/", ac) == "a~Xc = e; X in {}");
  CHECK(with_chains("(bed)^2 = e", ac) == Containing{"between two copies"});
  CHECK(with_chains("e(ef)^0 f = e", chains_into("ef", 'e', 2, 'p')) == joint_crosses);
  CHECK(with_chains("a b^0 a = e", chains_into("aa", 'a', 2, 'p')) == joint_crosses);
  CHECK(with_chains("(efef)^2 = e", chains_into("ef", 'e', 2, 'p')) == joint_crosses);
}

TEST_CASE("a mirrored compress needs a chain, and a letter of its symmetry") {
  const auto with = [](const std::string& arguments) { return with_chains("h = h", arguments); };
  const Containing no_chain{"no such chain"};
  CHECK(with(chains_into("ac", 'e', 1, 'g')) == no_chain);
  CHECK(with(chains_into("ac", 'c', 2, 'p')) == no_chain);
  CHECK(with(chains_into("ea", 'b', 4, 'p')) == no_chain);
  CHECK(with(chains_into("ac", 'a', 2, 'p', 2)) == Containing{"multiple of a turn"});
  CHECK(with(chains_into("ef", 'e', 2, 'p', 3)) == Containing{"multiple of a turn"});
  CHECK(with(chains_into("ac", 'a', 2, 'g')) == Containing{"must be fixed exactly if"});
  CHECK(with(chains_into("ef", 'e', 3, 'p')) == Containing{"must be fixed exactly if"});
  CHECK(with(chains_into("ac", 'a', 2, 'b')) == Containing{"one that it replaces"});
  CHECK(with(chains_into("a", 'a', 1, 'p')) == Containing{"not two letters"});
  CHECK(with("'mirrored':true,'pair':['ac'],'into':112") == Containing{"no first letter"});
  CHECK(with_chains("q = e", chains_into("ac", 'a', 2, 'p')) == Containing{"the goal writes"});
  CHECK(child("involution a \"\\u{2ffff}\"\nh = h", rules::compress,
              chains_into("ee", 'e', 2, 'g')) == Containing{"moves the spare"});
}

TEST_CASE("only the runs from x and from y must have another length") {
  const auto with = [](const std::string& arguments) {
    return children_after("X = h\nX in /(fe)*/",
                          {{rules::unfold, "'variable':'X0','prefix':[],'suffix':[],'root':['fe']"},
                           {rules::pair, from_p},
                           {rules::compress, arguments}})
        .at(0);
  };
  CHECK(with(chains_into("ef", 'e', 3, 'g')) == Containing{"(fe)^{n0} = h"});
  CHECK(with(chains_into("ef", 'e', 2, 'p')) == Containing{"the length of a run is not listed"});
}

TEST_CASE("a mirrored compress carries the languages along") {
  Outcome outcome("involution p q\nX in /efef|fea|pq/", rules::compress,
                  chains_into("ef", 'e', 2, 'p', 2));
  for (const char* text : {"p", "pp", "eqf", "qa", "zz"}) {
    CHECK(outcome.has(text));
  }
  for (const char* text : {"q", "pa", "pq"}) {
    CHECK(!outcome.has(text));
  }
}

TEST_CASE("a mirrored compress turns every value of a word into its compressed value") {
  Random random(10);
  int changed = 0;
  for (int round = 0; round < 4000; ++round) {
    const TextChains chains = random_chains(random);
    const std::string letters = chains.joint + mirror_text(chains.joint) + "h";
    const Lines values{random.text(letters + "pqg", random.between(0, 5)),
                       random.text(letters, random.between(0, 4))};
    const std::string problem = "involution a b, c d, p q\n" +
                                random_mirrored_side(random, letters) + "= 1\nX in /(" + values[0] +
                                "j?)|(" + values[1] + "j?)/";
    const std::string arguments = chains_into(chains.joint, chains.chain[0],
                                              static_cast<int>(chains.chain.size()), chains.into);
    CAPTURE(problem, arguments);
    try {
      Outcome outcome(problem, rules::compress, arguments);
      const checker::Word& before = outcome.before.equations[0][0];
      const checker::Word& after = outcome.after.equations[0][0];
      for (const std::string& x : values) {
        REQUIRE(text_with(after, chains.compressed(x), outcome.table) ==
                chains.compressed(text_with(before, x, outcome.table)));
        REQUIRE(outcome.has(chains.compressed(x)));
      }
      changed += after != before ? 1 : 0;
    } catch (const checker::Rejection& rejection) {
      REQUIRE(rejection.what() == joint_crosses);
    }
  }
  CHECK(changed > 200);
}

TEST_CASE("no live node tells a stand-in from the spare") {
  const auto infinite = [](const std::string& facts, const std::string& nodes) {
    return judge(facts,
                 "{'answer':'infinite','powers':[{'base':['e'],'exponent':{'n0':1}}],"
                 "'family':{'X':[{'power':0}],'Y':[]},'nodes':[" +
                     nodes + "]}");
  };
  const std::string free = "X in /e*/\nY in /.?/";
  const std::string solved = "'rule':'solved'}";
  CHECK(infinite(free, "{'steps':[" + pair_step + "]," + solved) == "verified infinite");
  const std::string drop_spare = "{'rule':'drop','memberships':[2]}," + pair_step;
  CHECK(infinite(free + "\n\"\\u{2ffff}\" in /./", "{'steps':[" + drop_spare + "]," + solved) ==
        Containing{"both compress and write the spare"});

  const std::string single =
      "{'rule':'lengths','membership':1,'progressions':[[0,1,1]]}],'rule':'single','variable':'X1',"
      "'proofs':[[[[1,'fact',0],[1,'constraint',1]]]],'cases':[1,2,3]},{" +
      solved + ",{" + solved + ",{" + solved;
  const std::string compress = "{'rule':'compress'," + chains_into("ef", 'e', 2, 'a') + "},";
  CHECK(infinite("involution a b\n" + free, "{'steps':[" + single) == "verified infinite");
  CHECK(infinite("involution a b\n" + free, "{'steps':[" + compress + single) ==
        Containing{"list the moved letters"});
}
