#include "core/free_group.hpp"
#include "support/goals.hpp"
#include "support/naive.hpp"
#include "support/random.hpp"

namespace {

const std::string rank_two = "group a b\n";

/// A word as it is written, and its reduced value.
struct Element {
  std::string text;
  std::string value;
};

Element random_element(Random& random, const std::string& x, int depth) {
  if (depth == 0) {
    const std::string letters = random.text("abAB", random.between(0, 3));
    return random.one_in(3) ? Element{"X", x}
                            : Element{"(" + naive::as_weq(letters) + ")", naive::reduced(letters)};
  }
  const Element u = random_element(random, x, depth - 1);
  const Element v = random_element(random, x, random.between(0, depth - 1));
  const int exponent = random.between(-3, 5);
  std::string power;
  for (int i = 0; i < std::abs(exponent); ++i) {
    power += exponent < 0 ? naive::inverse(u.value) : u.value;
  }
  const std::vector<Element> choices{
      {u.text + v.text, u.value + v.value},
      {"~(" + u.text + ")" + v.text, naive::inverse(u.value) + v.value},
      {"(" + u.text + ")^" + std::to_string(exponent), power},
      {"[" + u.text + "," + v.text + "]", naive::inverse(v.value + u.value) + u.value + v.value}};
  const Element& chosen = choices[random.place_in(choices.size())];
  return {chosen.text, naive::reduced(chosen.value)};
}

std::string spelled_with(const checker::Word& word, const std::vector<std::string>& values,
                         const checker::WordTable& table) {
  std::string text;
  for (const checker::Item item : word) {
    if (item.is_power()) {
      const std::string base = spelled_with(table[item].base, values, table);
      for (long i = 0; i < table[item].exponent.constant(); ++i) {
        text += base;
      }
    } else if (item.is_letter()) {
      text += static_cast<char>(item.index);
    } else {
      text += item.is_mirror() ? naive::inverse(values.at(item.index)) : values.at(item.index);
    }
  }
  return text;
}

/// Whether the fact holds for this X. Each definition of helpers must have exactly one solution.
bool holds_in_group(const std::string& fact, const std::string& x) {
  const std::string problem = rank_two + "exists X\n" + fact;
  checker::WordTable table;
  const checker::Question question = checker::read_problem("problem.weq", problem, table).at(0);
  const checker::Goal goal = question.goal();
  std::vector<std::string> values{x};
  for (std::size_t i = 0; values.size() < question.declarations.size(); ++i) {
    const std::string left = spelled_with(goal.equations.at(2 * i)[0], values, table);
    const std::string right = spelled_with(goal.equations.at(2 * i + 1)[0], values, table);
    const std::size_t before = values.size();
    for (std::size_t size = 0; size <= std::min(left.size(), right.size()); ++size) {
      const std::string p = left.substr(0, left.size() - size);
      const std::string r = left.substr(p.size());
      const std::string q = right.substr(size);
      if (right.starts_with(naive::inverse(r)) &&
          table.is_in(letters_of(p + q), goal.memberships.at(i).language)) {
        values.insert(values.end(), {p, r, q});
      }
    }
    REQUIRE(values.size() == before + 3);
  }
  std::string json = "'X':['" + x + "']";
  for (std::size_t i = 1; i < values.size(); ++i) {
    json += ",'|X" + std::to_string(i) + "':['" + values[i] + "']";
  }
  const std::string line = judge_sat(problem, json);
  REQUIRE((line == "verified sat" || line == Containing{"is false"}));
  return line == "verified sat";
}

void add_descendants(const std::string& word, std::set<std::string>& found) {
  const bool is_new = found.insert(word).second;
  for (std::size_t i = 0; is_new && i + 1 < word.size(); ++i) {
    if (naive::reduced(word.substr(i, 2)).empty()) {
      add_descendants(word.substr(0, i) + word.substr(i + 2), found);
    }
  }
}

}  // namespace

TEST_CASE("a fact about a group is true exactly if free reduction says so") {
  Random random(1);
  for (int round = 0; round < 200; ++round) {
    const std::string x = naive::reduced(random.text("abAB", random.between(0, 4)));
    const Element u = random_element(random, x, random.between(1, 3));
    const Element v = random_element(random, x, 1);
    const std::string other = random.text("abAB", random.between(1, 3));
    const std::string subset = naive::as_weq(other + naive::inverse(other) + u.value);
    INFO(u.text << " and " << v.text << " with X = " << x);
    CHECK(holds_in_group(u.text + " = " + naive::as_weq(u.value), x));
    CHECK(holds_in_group(u.text + " != " + v.text, x) == (u.value != v.value));
    CHECK(holds_in_group("|" + u.text + "| = " + std::to_string(u.value.size()), x));
    CHECK(holds_in_group(u.text + " in /" + subset + "/", x));
    CHECK(holds_in_group(v.text + " not in /" + subset + "/", x) == (u.value != v.value));
  }
}

TEST_CASE("the descendants of a language are those of its words") {
  Random random(2);
  for (int round = 0; round < 200; ++round) {
    checker::WordTable table;
    checker::read_problem("problem.weq", rank_two + "a = a", table);
    checker::LanguageTable& languages = table.languages;
    std::vector<std::string> words{""};
    checker::Language given = checker::Language::empty_word;
    for (int factor = 0; factor < 4; ++factor) {
      const std::string u = random.text("abAB", random.between(0, 3));
      const std::string v = random.text("aA", random.between(0, 3));
      given = languages.product(
          given, languages.unite({table.singleton(letters_of(u)), table.singleton(letters_of(v))}));
      for (const std::string& word : std::exchange(words, {})) {
        words.insert(words.end(), {word + u, word + v});
      }
    }
    std::set<std::string> found;
    for (const std::string& word : words) {
      add_descendants(word, found);
    }
    std::vector<checker::Language> expected;
    expected.reserve(found.size());
    for (const std::string& word : found) {
      expected.push_back(table.singleton(letters_of(word)));
    }
    CHECK(languages.are_equal(checker::descendants(given, table), languages.unite(expected)));
  }
}

TEST_CASE("letters of a rational subset cancel across its loops") {
  CHECK(holds_in_group("X in /(ab~a)*/", "abbbA"));
  CHECK(!holds_in_group("X in /(ab~a)*/", "abbb"));
  CHECK(holds_in_group("X in /a*b(a~a)*~b~a{3}/", "A"));
  CHECK(holds_in_group("X in /../", ""));
  CHECK(!holds_in_group("X in /../", "B"));
}

TEST_CASE("helpers are numbered and defined as soon as their side has been read") {
  CHECK(goal_of(rank_two + "Xa = Y") == Containing{"X = YZ; a = ~ZA; YA = B; YA in {"});
  CHECK(goal_of(rank_two + "Xab~b = 1") == Containing{"X = YZ; a = ~ZA; YA = ; YA in {"});
  CHECK(goal_of(rank_two + "X^2 = X^2") == Containing{"X = YZ; X = ~ZA; YA = YA; YA in {"});
  CHECK(goal_of(rank_two + "X^-1 = (ab)^-9(ba~b)^2") == Containing{"~X = (BA)^{9}b(a)^{2}B;"});
  CHECK(goal_of(rank_two + "exists Y X\nX = a^0") == Containing{"Y = ; X in {"});
}

TEST_CASE("a variable is reduced, and uses only the universal ones before it") {
  CHECK(judge_sat(rank_two + "X = X", "'X':['aA']") == Containing{"is false"});
  CHECK(judge_sat(rank_two + "X = X", "'X':['c']") == Containing{"is false"});
  const std::string inverse = "'Y':[{'letter':259}]";
  CHECK(judge_sat(rank_two + "forall W X exists Y\nY = ~X", inverse) == "verified sat");
  CHECK(judge_sat(rank_two + "forall W exists Y forall X\nY = ~X", inverse) ==
        Containing{"is false"});
}

TEST_CASE("a long constant is reduced within the limit on work") {
  const std::string word = naive::as_weq(Random(3).text("abAB", 100000));
  CHECK(judge_sat(rank_two + word + "~(" + word + ") = 1", "") == "verified sat");
}

TEST_CASE("a malformed problem about a group is refused with its place and cause") {
  const std::string sentence = rank_two + "forall X\n";
  const std::string theorem =
      " is not supported with 'forall': Merzlyakov's theorem covers only positive sentences";
  const std::vector<std::array<std::string, 2>> examples{
      {"group", "1:6: expected a generator"},
      {"group a a", "1:1: the generators must be different small letters"},
      {"group \"A\"", "1:1: the generators must be different small letters"},
      {"alphabet a\ngroup a", "2:1: 'group' excludes"},
      {"group a\ninvolution a b", "2:1: 'group' excludes"},
      {"X = a\ngroup a", "2:1: 'group' comes once"},
      {"forall X", "1:1: quantifiers need the header 'group'"},
      {"X^-1 = a", "1:3: a negative exponent needs the header 'group'"},
      {"[X,Y] = a", "1:1: a commutator needs the header 'group'"},
      {"group a\nforall X", "2:8: 'forall' is not supported with one generator"},
      {rank_two + "X = ac", "2:6: the letter is not a generator"},
      {rank_two + "X = \"A\"", "2:5: the letter is not a generator"},
      {rank_two + "[X Y] = 1", "2:5: expected ','"},
      {rank_two + std::string(1001, '['), "nested more than 1000 deep"},
      {rank_two + "X in /a~c/", "2:9: expected a generator"},
      {rank_two + "X in /[a]/", "2:7: a rational subset has no classes"},
      {rank_two + "forall exists X", "2:8: expected a variable"},
      {rank_two + "forall X exists X", "2:17: 'X' is bound twice"},
      {sentence + "exists Y", "3:1: the line of quantifiers comes once"},
      {sentence + "X = Y", "3:5: no quantifier binds 'Y'"},
      {sentence + "X != a", "3:3: a negation" + theorem},
      {sentence + "X not in /a/", "3:3: a negation" + theorem},
      {sentence + "X in /a/", "3:3: a membership" + theorem},
      {sentence + "X = a or |X| > 1", "3:10: a length" + theorem}};
  for (const auto& [problem, message] : examples) {
    CHECK(input_error(problem) == Containing{message});
  }
}
