#include "support/random.hpp"
#include "support/solving.hpp"
#include "terms/solving.hpp"

namespace {

using wordeq::EngineChoice;

const std::string branching = "terms f/2 g/1 a/0 b/0\n";
const std::string unary = "terms g/1 h/1 a/0 b/0\n";

/// The checker's verdict with the printed values, or the reason for giving up.
std::string unified(const std::string& text, EngineChoice engine = EngineChoice::automatic,
                    std::uint64_t work = 50'000'000) {
  try {
    wordeq::Source source("p.weq", text);
    wordeq::terms::Problem problem = wordeq::terms::read_problem(source);
    const auto [result, lines] =
        wordeq::terms::solve(problem, {.engine = engine}, wordeq::Stop(), work);
    const std::string certificate = wordeq::certificate_of({&result.claim, 1});
    return checker::check({"p.weq", text}, {"c", certificate}).lines.back() + "\n" + lines;
  } catch (const std::runtime_error& error) {
    return error.what();
  }
}

/// Terms are plain text here, and a hole is `_`.
class TermsByBruteForce {
 public:
  TermsByBruteForce(Random& random, bool branches, bool may_drop)
      : random_(random), second_(branches ? 'f' : 'h') {
    const auto wrapped = [&](const std::vector<std::string>& inner) {
      std::vector<std::string> all;
      for (const std::string& each : inner) {
        all.push_back("g(" + each + ")");
        for (const std::string form : {"f(_,a)", "f(_,b)", "f(a,_)", "f(b,_)"}) {
          all.push_back(branches ? plugged(form, each) : "h(" + each + ")");
        }
      }
      return all;
    };
    terms_ = {"a", "b"};
    contexts_ = {"_"};
    std::ranges::copy(wrapped(terms_), std::inserter(all_terms_, all_terms_.end()));
    all_terms_.insert(terms_.begin(), terms_.end());
    for (const auto& level : {contexts_, wrapped(contexts_), wrapped(wrapped(contexts_))}) {
      all_contexts_.insert(level.begin(), level.end());
    }
    if (may_drop) {
      all_contexts_.insert(all_terms_.begin(), all_terms_.end());
    }
  }

  std::string term(int depth) {
    const char head = depth == 0 ? "abX"[random_.place_in(3)]
                                 : std::string{'F', 'F', 'G', 'g', second_}[random_.place_in(5)];
    const auto argument = [&] { return term(random_.between(0, depth - 1)); };
    if (depth == 0) {
      return {head};
    }
    const std::string first = argument();
    return head + ("(" + first + (head == 'f' ? "," + argument() : "") + ")");
  }

  bool has_solution(const std::vector<std::string>& sides) const {
    for (const std::string& f : all_contexts_) {
      for (const std::string& g : all_contexts_) {
        if (std::ranges::any_of(all_terms_, [&](const std::string& x) {
              return solves(sides, {{'F', f}, {'G', g}, {'X', x}});
            })) {
          return true;
        }
      }
    }
    return false;
  }

 private:
  using Values = std::map<char, std::string>;

  static std::string plugged(std::string context, const std::string& argument) {
    const std::size_t hole = context.find('_');
    return hole == std::string::npos ? context : context.replace(hole, 1, argument);
  }

  static std::string value(const char*& text, const Values& values) {
    const char head = *text++;
    std::string inner;
    for (char sign = *text == '(' ? *text++ : ')'; sign != ')'; sign = *text++) {
      inner += (inner.empty() ? "" : ",") + value(text, values);
    }
    if (values.contains(head)) {
      return plugged(values.at(head), inner);
    }
    return head + (inner.empty() ? "" : "(" + inner + ")");
  }

  static bool solves(const std::vector<std::string>& sides, const Values& values) {
    for (std::size_t i = 0; i < sides.size(); i += 2) {
      std::array texts{sides[i].c_str(), sides[i + 1].c_str()};
      if (value(texts[0], values) != value(texts[1], values)) {
        return false;
      }
    }
    return true;
  }

  Random& random_;
  char second_;
  std::vector<std::string> terms_;
  std::vector<std::string> contexts_;
  std::set<std::string> all_terms_;
  std::set<std::string> all_contexts_;
};

}  // namespace

TEST_CASE("first-order unification shares what is large") {
  std::string towers = branching;
  for (int i = 0; i < 20'000; ++i) {
    for (const char* name : {"X", "Y"}) {
      const std::string lower = name + std::to_string(i);
      towers.append(name).append(std::to_string(i + 1)).append(" = f(").append(lower);
      towers.append(", ").append(lower).append(")\n");
    }
  }
  towers += "X20000 = Y20000\n";
  CHECK(unified(towers + "X0 = g(b)") == Containing{"verified sat\nX1 = f(g(b), g(b))\n"});
  CHECK(unified(towers + "X0 = g(Y0)") == "verified unsat\n");
  CHECK(unified(towers + "X0 = a\nY0 = b") == "verified unsat\n");
}

TEST_CASE("contexts part only where the signature branches, and drop only if monadic") {
  CHECK(unified(branching + "F(a) = G(b)") == "verified sat\nF = f(_, b)\nG = f(a, _)\n");
  CHECK(unified(unary + "F(a) = G(b)") == "verified unsat\n");
  CHECK(unified(unary + "F(g(a)) = F(b)") == "verified unsat\n");
  CHECK(unified(unary + "monadic\nF(g(a)) = F(b)\nF(X) = h(b)") ==
        "verified sat\nF = h(b)\nX = a\n");
  CHECK(unified(unary + "monadic\nh(F(X)) = F(g(X))") == "verified unsat\n");
}

TEST_CASE("a chain of exponential length stays compressed") {
  std::string doubling = "F0(a) = g(a)\nF0(b) = g(b)\n";
  for (int i = 0; i < 40; ++i) {
    const std::string lower = "F" + std::to_string(i);
    doubling.append("F").append(std::to_string(i + 1)).append("(a) = ").append(lower);
    doubling.append("(").append(lower).append("(a))\n");
  }
  for (const std::string& signature : {unary, branching}) {
    const std::string answer = unified(signature + doubling);
    CHECK(answer == Containing{"verified sat"});
    CHECK(answer.size() < 20'000);
  }
}

TEST_CASE("a false equation ends the splits on the open variables of the others") {
  std::string many = unary + "monadic\n";
  for (int i = 0; i < 30; ++i) {
    many.append("F").append(std::to_string(i)).append("(g(a)) = h(F");
    many.append(std::to_string(i + 1)).append("(a))\n");
  }
  CHECK(unified(many + "g(G(a)) = G(h(a))") == "verified unsat\n");
}

TEST_CASE("tree recompression compresses pairs, chains and leaves") {
  for (const char* equations :
       {"F(F(a)) = g(g(g(g(g(g(a))))))", "F(F(F(X))) = g(G(G(g(g(a)))))\nF(g(b)) = g(F(b))",
        "F(f(a, X)) = f(g(f(Y, b)), f(a, Y))", "F(F(b)) = g(f(a, g(f(a, b))))"}) {
    INFO(equations);
    CHECK(unified(branching + equations, EngineChoice::recompression) ==
          Containing{"verified sat"});
  }
}

TEST_CASE("unification agrees with brute force") {
  Random random(setting("WORDEQ_SEED", 0));
  std::map<std::string, int> counts;
  const int rounds = setting("WORDEQ_ROUNDS", 150);
  for (int round = 0; round < rounds; ++round) {
    const bool branches = round % 3 == 0;
    const bool may_drop = round % 3 == 1;
    TermsByBruteForce naive(random, branches, may_drop);
    std::string text = (branches ? branching : unary) + (may_drop ? "monadic\n" : "");
    std::vector<std::string> sides(random.one_in(3) ? 4 : 2);
    for (std::size_t i = 0; i < sides.size(); ++i) {
      sides[i] = naive.term(3);
      text += sides[i] + (i % 2 == 0 ? " = " : "\n");
    }
    INFO(text);
    const std::string answer = unified(text, EngineChoice::nielsen, 2'000'000);
    const std::string compressed = unified(text, EngineChoice::recompression, 2'000'000);
    for (const std::string& each : {answer, compressed}) {
      INFO(each);
      REQUIRE((each.starts_with("verified") || each == wordeq::out_of_work ||
               each == Containing{"tree recompression"}));
    }
    const bool is_sat = answer.starts_with("verified sat");
    if (answer != wordeq::out_of_work && compressed != wordeq::out_of_work) {
      REQUIRE(is_sat == compressed.starts_with("verified sat"));
    }
    counts["compressed"] += compressed.starts_with("verified sat") ? 1 : 0;
    REQUIRE((is_sat || !naive.has_solution(sides)));
    ++counts[answer.substr(0, answer.find('\n'))];
  }
  CHECK(counts["verified sat"] + counts["verified unsat"] > rounds * 9 / 10);
  CHECK(std::min(counts["verified sat"], counts["verified unsat"]) > rounds / 10);
  CHECK(counts["compressed"] >= counts["verified sat"] * 99 / 100);
}

TEST_CASE("bad terms are refused with the place and the cause") {
  const std::vector<std::pair<std::string, const char*>> cases{
      {branching + "F(a, b) = a", "2:1: F has several arguments"},
      {branching + "F(F) = a", "2:1: F occurs both with and without"},
      {branching + "a = f(a)", "2:5: the arity of 'f' is 2, not 1"},
      {branching + "c = a", "2:1: 'c' is not in the signature"},
      {branching + "a != b", "2:3: expected '='"},
      {branching + "a = b or a = a", "2:7: expected the end of the line"},
      {branching + "g() = a", "2:3: expected a symbol or a variable"},
      {branching + "monadic\na = a", "2:1: 'monadic' needs"},
      {branching, "there is no equation"},
      {"terms g/1\nX = X", "1:1: there are no terms without a symbol of arity 0"},
      {"terms a/0 a/1\nX = X", "1:11: 'a' is reserved, or is listed twice"},
      {"terms a/0 f/1001\nX = X", "at most 1000 arguments"},
      {"terms a\nX = X", "1:8: expected '/'"}};
  for (const auto& [text, message] : cases) {
    CHECK(unified(text) == Containing{message});
    CHECK(checker::check({"p.weq", text}, {"c", "{}"}).status == checker::Status::bad_input);
  }
}
