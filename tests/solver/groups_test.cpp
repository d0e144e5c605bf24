// Free groups and mirror images, against plain strings in which a capital is an inverse.
#include <set>

#include "solutions/census.hpp"
#include "solutions/printing.hpp"
#include "support/random.hpp"
#include "support/solving.hpp"
#include "words/free_group.hpp"
#include "words/slicing.hpp"

namespace {

using Pair = std::array<std::string, 2>;

/// In the symbols of an equation, x and y are the variables and a capital is a mirror image.
char other_case(char symbol) {
  return static_cast<char>(symbol ^ ('a' - 'A'));
}

std::string turned(std::string word) {
  std::ranges::reverse(word);
  std::ranges::transform(word, word.begin(), other_case);
  return word;
}

std::string freely_reduced(const std::string& word) {
  std::string kept;
  for (const char letter : word) {
    if (!kept.empty() && kept.back() == other_case(letter)) {
      kept.pop_back();
    } else {
      kept += letter;
    }
  }
  return kept;
}

template <typename Mirror>
std::string with_values(const std::string& symbols, const Pair& values, const Mirror& mirror) {
  std::string word;
  for (const char symbol : symbols) {
    const std::size_t variable = std::string_view("xyXY").find(symbol);
    if (variable == std::string_view::npos) {
      word += symbol;
    } else {
      word += variable < 2 ? values.at(variable) : mirror(values.at(variable - 2));
    }
  }
  return word;
}

std::string as_weq(const std::string& symbols) {
  std::string text = "1";
  for (const char symbol : symbols) {
    const char small = std::isupper(symbol) != 0 ? other_case(symbol) : symbol;
    text += small == symbol ? " " : " ~";
    text += small >= 'x' ? other_case(small) : small;
  }
  return text;
}

std::vector<std::string> all_words(const std::string& letters, std::size_t longest) {
  std::vector<std::string> words{""};
  for (std::size_t i = 0; words[i].size() < longest; ++i) {
    for (const char letter : letters) {
      words.push_back(words[i] + letter);
    }
  }
  return words;
}

std::vector<std::string> ball(std::size_t radius) {
  std::vector<std::string> words = all_words("aAbB", radius);
  std::erase_if(words, [](const std::string& word) { return freely_reduced(word) != word; });
  return words;
}

bool holds_in_group(const Pair& sides, const Pair& values) {
  return freely_reduced(with_values(sides[0] + turned(sides[1]), values, turned)).empty();
}

template <typename Test>
bool some_pair_of(const std::vector<std::string>& words, const Test& holds) {
  return std::ranges::any_of(words, [&](const std::string& x) {
    return std::ranges::any_of(words, [&](const std::string& y) { return holds(Pair{x, y}); });
  });
}

std::string group_problem(const Pair& sides) {
  return "group a b\n" + as_weq(sides[0]) + " = " + as_weq(sides[1]) + "\n";
}

std::string plain_text(wordeq::WordView word, const wordeq::Store& store) {
  std::string text;
  for (const wordeq::Symbol letter : wordeq::spelled_out(word, store)) {
    text += static_cast<char>(letter.index());
  }
  return text;
}

/// A product of letters and powers, and its letters.
std::pair<wordeq::Word, std::string> random_product(Random& random, wordeq::Store& store,
                                                    int depth) {
  wordeq::Word word;
  for (int count = random.between(1, 3); count > 0; --count) {
    if (depth == 0 || random.one_in(2)) {
      word.push_back(wordeq::Symbol::letter(char32_t(random.text("aAbB", 1).front())));
    } else {
      append(word,
             store.power(random_product(random, store, depth - 1).first, random.between(0, 40)));
    }
  }
  return {word, plain_text(word, store)};
}

std::string cyclic_core(std::string word) {
  while (word.size() > 1 && word.front() == other_case(word.back())) {
    word = word.substr(1, word.size() - 2);
  }
  return word;
}

}  // namespace

TEST_CASE("compressed calculation in the free group agrees with that on letters") {
  Random random(setting("WORDEQ_SEED", 61));
  Parsed parsed("group a b\nX = 1");
  wordeq::Store& store = parsed.store;
  const wordeq::Stop stop;
  wordeq::Budget budget(stop);
  wordeq::FreeGroup group(store, budget);
  for (int round = setting("WORDEQ_ROUNDS", 300); round > 0; --round) {
    const auto [first, first_letters] = random_product(random, store, 2);
    const auto [second, second_letters] = random_product(random, store, 2);
    const wordeq::Word u = group.value(first, {});
    const wordeq::Word v = group.value(second, {});
    CHECK(plain_text(u, store) == freely_reduced(first_letters));

    const std::string core = cyclic_core(plain_text(u, store));
    const std::string other = cyclic_core(plain_text(v, store));
    CHECK(group.conjugator(u, v).has_value() ==
          (core.size() == other.size() && (core + core).find(other) != std::string::npos));

    wordeq::Word conjugate = v;
    group.multiply(conjugate, u);
    group.multiply(conjugate, group.inverse(v));
    const std::string found = plain_text(group.conjugator(u, conjugate).value(), store);
    CHECK(freely_reduced(found + first_letters + turned(found)) ==
          freely_reduced(second_letters + first_letters + turned(second_letters)));

    const int n = random.between(1, 3) * (random.one_in(2) ? 1 : -1);
    CHECK(plain_text(group.root(group.power(u, n), n).value(), store) == plain_text(u, store));
    const std::string half = core.substr(0, core.size() / 2);
    CHECK(group.root(u, 2).has_value() == (half + half == core));
  }
}

TEST_CASE("random equations in a group are decided, and agree with a search of a ball") {
  Random random(setting("WORDEQ_SEED", 62));
  const int rounds = setting("WORDEQ_ROUNDS", 300);
  const std::vector<std::string> words = ball(2);
  int decided = 0;
  for (int round = 0; round < rounds; ++round) {
    const int size = random.between(1, 7);
    const Pair sides{random.text("aAbBxXyY", size), random.text("aAbBxXyY", 8 - size)};
    const std::string problem = group_problem(sides);
    CAPTURE(problem);
    const std::string verdict = decision_on(problem, 20'000'000);
    if (some_pair_of(words, [&](const Pair& values) { return holds_in_group(sides, values); })) {
      CHECK(verdict == verified_sat);
    } else {
      CHECK((verdict.starts_with("verified") || verdict == Containing{"limit on work"}));
    }
    decided += verdict.starts_with("verified") ? 1 : 0;
  }
  CHECK(100 * decided >= 95 * rounds);
}

TEST_CASE("an equation with a planted solution is refuted by no engine") {
  Random random(setting("WORDEQ_SEED", 63));
  for (int round = setting("WORDEQ_ROUNDS", 40); round > 0; --round) {
    const Pair values{random.text("aAbB", random.between(0, 6)),
                      random.text("aAbB", random.between(0, 6))};
    const std::string left = random.text("aAbBxXyYxy", random.between(2, 6));
    const std::string problem =
        group_problem({left, freely_reduced(with_values(left, values, turned))});
    CAPTURE(problem);
    const std::string verdict = decision_on(problem, 20'000'000);
    CHECK((verdict == verified_sat || verdict == Containing{"limit on work"}));
    common_verdict(Parsed(problem), verified_sat, 100'000);
  }
}

TEST_CASE("with mirror images, every engine agrees with brute force") {
  Random random(setting("WORDEQ_SEED", 64));
  const std::vector<std::string> words = all_words("abc", 3);
  std::map<std::string, int> verdicts;
  for (int round = setting("WORDEQ_ROUNDS", 150); round > 0; --round) {
    const bool swaps = random.one_in(2);
    const auto mirror = [&](std::string word) {
      std::ranges::reverse(word);
      for (char& letter : word) {
        letter = swaps && letter != 'c' ? static_cast<char>('a' + 'b' - letter) : letter;
      }
      return word;
    };
    const auto random_sides = [&](int most) {
      return Pair{random.text("abcxXyY", random.between(1, most)),
                  random.text("abcxXyY", random.between(1, most))};
    };
    const auto are_equal = [&](const Pair& sides, const Pair& values) {
      return with_values(sides[0], values, mirror) == with_values(sides[1], values, mirror);
    };
    const Pair equal = random_sides(4);
    const Pair unequal = random.one_in(2) ? random_sides(2) : Pair{"a", "b"};
    const bool avoids_c = random.one_in(3);
    const std::string problem = std::string(swaps ? "involution a b\n" : "") + as_weq(equal[0]) +
                                " = " + as_weq(equal[1]) + "\n" + as_weq(unequal[0]) +
                                " != " + as_weq(unequal[1]) +
                                (avoids_c ? "\n~X Y in /b[ab]*/" : "");
    const bool is_solvable = some_pair_of(words, [&](const Pair& values) {
      const std::string member = with_values("Xy", values, mirror);
      return are_equal(equal, values) && !are_equal(unequal, values) &&
             (!avoids_c || (member.starts_with('b') && member.find('c') == std::string::npos));
    });
    ++verdicts[common_verdict(Parsed(problem), is_solvable ? verified_sat : "", 200'000)];
  }
  CHECK(verdicts[verified_sat] > 5 * verdicts["undecided"]);
  CHECK(verdicts[verified_unsat] > 5 * verdicts["undecided"]);
}

TEST_CASE("the listed solutions of an equation in a group are those of a ball") {
  Random random(setting("WORDEQ_SEED", 65));
  const std::vector<std::string> words = ball(3);
  const wordeq::Options options;
  const wordeq::Stop stop;
  int counted = 0;
  const int rounds = setting("WORDEQ_ROUNDS", 25);
  for (int round = 0; round < rounds; ++round) {
    const std::string left = "x" + random.text("aAbB", 2) + random.text("xX", 1);
    const Pair sides{left, freely_reduced(with_values(left, {random.text("aAbB", 2), ""}, turned))};
    const Parsed parsed(group_problem(sides) + "|X| <= 3");
    CAPTURE(parsed.text);
    wordeq::Census census(parsed.problem, parsed.store, options, stop);
    const wordeq::CensusReport report = census.run({100}, 50'000'000);
    if (report.count == wordeq::Count::unknown) {
      continue;
    }
    ++counted;
    std::set<std::string> expected;
    std::ranges::copy_if(words, std::inserter(expected, expected.end()), [&](const std::string& x) {
      return holds_in_group(sides, {x, ""});
    });
    std::set<std::string> listed;
    for (const std::vector<wordeq::Word>& solution : report.solutions) {
      listed.insert(plain_text(solution[0], census.store()));
    }
    CHECK(listed == expected);
    CHECK(parsed.judge(report.claim) == "verified finite " + std::to_string(expected.size()));
  }
  CHECK(10 * counted >= 9 * rounds);
}

TEST_CASE("the solutions of an equation with one variable are counted, and are those of a ball") {
  Random random(setting("WORDEQ_SEED", 66));
  const std::vector<std::string> words = ball(5);
  const wordeq::Options options;
  const wordeq::Stop stop;
  std::map<wordeq::Count, int> counts;
  for (int round = setting("WORDEQ_ROUNDS", 200); round > 0; --round) {
    // A product of conjugates of commutators with one word has a whole coset of solutions.
    const std::string planted = freely_reduced(random.text("aAbB", random.between(0, 4)));
    const std::string root = random.text("aAbB", random.between(1, 3));
    const std::string moved = "x" + turned(planted);
    const bool has_coset = random.one_in(3);
    std::string left;
    for (int parts = random.between(1, 3); parts > 0; --parts) {
      const std::string outer = random.text("aAbBxX", random.between(0, 3));
      left += outer;
      if (has_coset) {
        left.append(moved).append(root).append(turned(root + moved)).append(turned(outer));
      } else {
        left += random.text("xX", 1);
      }
    }
    const std::string right =
        random.one_in(5) ? root : freely_reduced(with_values(left, {planted, ""}, turned));
    if (freely_reduced(left + turned(right)).empty()) {
      continue;
    }
    const Parsed parsed(group_problem({left, right}));
    CAPTURE(parsed.text);
    wordeq::Census census(parsed.problem, parsed.store, options, stop);
    const wordeq::CensusReport report = census.run({100}, 50'000'000);
    CHECK((report.engine == "group/cosets" || report.count == wordeq::Count::none));
    CHECK(parsed.judge(report.claim).starts_with("verified"));
    ++counts[report.count];

    std::vector<std::string> listed;
    for (const std::vector<wordeq::Word>& solution : report.solutions) {
      listed.push_back(plain_text(solution[0], census.store()));
      CHECK(holds_in_group({left, right}, {listed.back(), ""}));
    }
    CHECK(std::ranges::is_sorted(listed, {}, &std::string::size));
    CHECK(std::ranges::all_of(words, [&](const std::string& x) {
      return std::ranges::count(listed, x) == (holds_in_group({left, right}, {x, ""}) ? 1 : 0);
    }));
  }
  CHECK(counts[wordeq::Count::none] > 0);
  CHECK(counts[wordeq::Count::finite] > 0);
  CHECK(counts[wordeq::Count::infinite] > 0);
}

TEST_CASE(
    "recompression with mirror images agrees with brute force, and uses every kind of block") {
  Random random(setting("WORDEQ_SEED", 67));
  const std::vector<std::string> words = all_words("abc", 3);
  const std::array<std::string, 3> swaps{"", "ab", "ac"};
  std::string claims;
  int decided = 0;
  const int rounds = setting("WORDEQ_ROUNDS", 600);
  for (int round = 0; round < rounds; ++round) {
    const std::string& swapped = swaps.at(std::size_t(random.between(0, 2)));
    const auto mirror = [&](std::string word) {
      std::ranges::reverse(word);
      for (char& letter : word) {
        letter = swapped.find(letter) < 2 ? swapped[1 - swapped.find(letter)] : letter;
      }
      return word;
    };
    Pair sides{random.text("aabbxxXyY", random.between(4, 7)), ""};
    for (const char symbol : sides[0]) {
      const bool is_turned = std::tolower(symbol) >= 'x' && random.one_in(2);
      sides[1].insert(std::size_t(random.between(0, int(sides[1].size()))), 1,
                      is_turned ? other_case(symbol) : symbol);
    }
    const Parsed parsed((swapped.empty() ? "" : "involution " + swapped + "\n") + as_weq(sides[0]) +
                        " = " + as_weq(sides[1]));
    CAPTURE(parsed.text);
    const wordeq::Stop stop;
    const wordeq::Options options{wordeq::EngineChoice::recompression};
    const wordeq::Result result =
        wordeq::Decision(parsed.problem, parsed.store, options, stop).solve(2'000'000);
    if (result.answer == wordeq::Answer::unknown) {
      CHECK(result.needs_more_work);
      continue;
    }
    ++decided;
    claims += result.claim;
    const bool is_solvable = some_pair_of(words, [&](const Pair& values) {
      return with_values(sides[0], values, mirror) == with_values(sides[1], values, mirror);
    });
    const bool is_sat = is_solvable || result.answer == wordeq::Answer::sat;
    CHECK(parsed.judge(result.claim) == (is_sat ? verified_sat : verified_unsat));
  }
  CHECK(100 * decided >= 97 * rounds);
  for (const char* progression : {"[2,0]", "[3,0]", "[1,1]", ",2]"}) {
    CHECK(claims == Containing{progression + std::string(R"(,"into")")});
  }
}

TEST_CASE("each short refutation is found where it applies") {
  const auto rule_for = [](const std::string& facts) {
    const Parsed parsed("group a b\n" + facts);
    const wordeq::Stop stop;
    const wordeq::Options options;
    const std::string claim =
        wordeq::Decision(parsed.problem, parsed.store, options, stop).solve(50'000'000).claim;
    CHECK(parsed.judge(claim) == verified_unsat);
    const std::size_t start = claim.find(R"("rule":")") + 8;
    return claim.substr(start, claim.find('"', start) - start);
  };
  CHECK(rule_for("X^6 Y^10 = a^3") == "sums");
  CHECK(rule_for("X^2 Y^3 = a\nX^4 Y^6 = ab") == "sums");
  CHECK(rule_for("X^3 Y^5 = a\nX^5 Y^3 = b") == "sums");
  CHECK(rule_for("X Y a^900000000000 b ab Y^-1 X^-1 = a^900000000001 bb") == "conjugacy");
  CHECK(rule_for("(XY)^1000000007 = a^1000000007 b^1000000007") == "root");
  CHECK(rule_for("X^2 Y^2 = [a,bbb]") == "quotient");
  CHECK(rule_for("X ~a X ~b X = b ~a b a b ~a ~b") == "cosets");
}

TEST_CASE("rational subsets, lengths and choices are about elements of the group") {
  const std::string group = "group a b\n";
  CHECK(decision_on(group + "X = b\nX in /a*b(~b~a)*~a*b*/") == verified_sat);
  CHECK(decision_on(group + "X in /(ab~a)+/\n|X| = 1000002") == verified_sat);
  CHECK(decision_on(group + "X in /(ab~a)+/\n|X| = 2") == verified_unsat);
  CHECK(decision_on(group + "X in /(aa|b)*/\nX not in /(a|b)*/") == verified_unsat);
  CHECK(decision_on(group + "X in /a*/\nY in /~a*/\nXY != YX") == verified_unsat);
  CHECK(decision_on(group + "X^2 = a or X^3 = bbb") == verified_sat);
  CHECK(decision_on(group + "X^2 = a or X^3 = bb") == verified_unsat);
  CHECK(decision_on(group + "X^2 = 1\nX != 1") == verified_unsat);
}

TEST_CASE("an existential variable depends on the universal ones before it, and on no others") {
  const std::string group = "group a b\n";
  CHECK(decision_on(group + "forall X exists Y forall Z exists W\nXYZW = a") == verified_sat);
  CHECK(decision_on(group + "forall X exists Y forall Z\nXYZ = Za") == verified_unsat);
  CHECK(decision_on(group + "exists Y forall X\n[X,Y] = 1") == verified_sat);
  CHECK(decision_on(group + "forall X exists Y\nY^2 = X or Y^2 = Xa") == verified_unsat);
}

TEST_CASE("str.rev works together with the string functions") {
  const auto about = [](const std::string& assertions) {
    return decision_on("(declare-const x String)(declare-const y String)(assert (and " +
                       assertions + "))(check-sat)");
  };
  CHECK(about(R"((= (str.rev x) "abc") (= (str.at x 0) "c"))") == verified_sat);
  CHECK(about(R"((= (str.at (str.rev x) 0) "a") (str.suffixof "b" x))") == verified_unsat);
  CHECK(about(R"((str.contains x "ab") (not (str.contains (str.rev x) "ba")))") == verified_unsat);
  CHECK(about(R"((distinct (str.rev (str.at x 3)) (str.at x 3)))") == verified_unsat);
  CHECK(about(R"((= x (str.rev x)) (> (str.to_int x) 123) (< (str.to_int x) 140))") ==
        verified_sat);
}
