// Each rule for terms against brute force. Trees are written in preorder, and a hole is `_`.
#include "support/catch.hpp"
#include "terms/inference.hpp"
#include "trust/random_rules.hpp"

namespace {

namespace terms = checker::terms;

/// The first equations of each goal say nothing, and spell its solution: c stands for the hole.
constexpr int spelling_equations = 3;
constexpr int heaviest_trees = 5;

class TreeSearch {
 public:
  using Spelling = std::vector<std::string>;

  explicit TreeSearch(const terms::Problem& problem) : forest_(problem.forest) {
    std::vector<std::pair<std::string, int>> prefixes{{"", 1}};  // with how many trees they lack
    for (std::size_t i = 0; i < prefixes.size(); ++i) {
      const auto [prefix, lacking] = prefixes[i];
      if (lacking == 0) {
        trees_.push_back(prefix);
        continue;
      }
      if (!has_hole(prefix)) {
        prefixes.emplace_back(prefix + '_', lacking - 1);
      }
      for (std::size_t symbol = 0; symbol < 3 && weight(prefix) < heaviest_trees; ++symbol) {
        prefixes.emplace_back(prefix + char('a' + symbol),
                              lacking - 1 + int(problem.arities[symbol]));
      }
    }
  }

  /// The least weight of a solution, for each way in which the first equations are spelled.
  std::map<Spelling, int> solutions(const terms::System& goal) {
    found_.clear();
    const std::map<std::size_t, terms::Head> sorts = forest_.variables(goal);
    search(goal, {sorts.begin(), sorts.end()}, 0);
    return found_;
  }

 private:
  static bool has_hole(const std::string& tree) { return tree.find('_') != std::string::npos; }
  static int weight(const std::string& tree) { return int(tree.size()) - (has_hole(tree) ? 1 : 0); }

  std::string value(terms::Tree tree) const {
    const terms::Top& top = forest_[tree];
    std::string inside;
    for (const terms::Tree argument : top.arguments) {
      inside += value(argument);
    }
    std::string outside =
        top.is_symbol() ? std::string{char('a' + top.index), '_'} : values_.at(top.index);
    return has_hole(outside) ? outside.replace(outside.find('_'), 1, inside) : outside;
  }

  void search(const terms::System& goal, std::vector<std::pair<std::size_t, terms::Head>> open,
              int spent) {
    if (!open.empty()) {
      const auto [number, sort] = open.back();
      open.pop_back();
      for (const std::string& tree : trees_) {
        const bool fits =
            sort == terms::Head::open || has_hole(tree) == (sort == terms::Head::context);
        if (fits && spent + weight(tree) <= heaviest_trees) {
          values_[number] = tree;
          search(goal, open, spent + weight(tree));
        }
      }
    } else if (std::ranges::all_of(goal, [&](const terms::Sides& sides) {
                 return value(sides[0]) == value(sides[1]);
               })) {
      int& least =
          found_.emplace(Spelling{value(goal[0][0]), value(goal[1][0]), value(goal[2][0])}, spent)
              .first->second;
      least = std::min(least, spent);
    }
  }

  const terms::Forest& forest_;
  std::vector<std::string> trees_;
  std::map<std::size_t, std::string> values_;
  std::map<Spelling, int> found_;
};

std::string random_tree(Random& random, int depth, bool branches) {
  const char head = random.text(depth == 0 ? "aX" : "FFGgfX", 1)[0];
  if (head == 'a' || head == 'X') {
    return {head};
  }
  std::string inside = random_tree(random, random.between(0, depth - 1), branches);
  inside += head == 'f' && branches ? "," + random_tree(random, 0, branches) : "";
  return head + ("(" + inside + ")");
}

std::string random_unification(Random& random) {
  const bool branches = random.one_in(2);
  std::string text = branches ? "terms f/2 g/1 a/0 c/0\n" : "terms f/1 g/1 a/0 c/0\n";
  text += !branches && random.one_in(2) ? "monadic\n" : "";
  text += "X = X\nF(c) = F(c)\nG(c) = G(c)\n";
  for (int side = 2 * random.between(1, 2); side > 0; --side) {
    text += random_tree(random, 2, branches) + (side % 2 == 0 ? " = " : "\n");
  }
  return text;
}

Draft random_inference(const std::string& rule, Random& random) {
  const int equation = spelling_equations + random.between(0, 1);
  const Draft lengths{random.one_of({1, -1}), "length", equation};
  const Draft by_lengths{{"rule", "arithmetic"},
                         {"proof", Draft::array({Draft::array({lengths})})}};
  return {{"rule", rule},
          {"equation", equation},
          {"equations", Draft::array({equation})},
          {"side", random.between(0, 1)},
          {"variable", random.between(0, 2)},
          {"refutation", {{"nodes", Draft::array({by_lengths})}}},
          {"renaming", Draft::array({Draft{random.between(0, 3), random.between(0, 2)}})}};
}

/// The target of a link is the goal with another number for some occurrences of F.
terms::Cases cases_or_target(const Draft& draft, terms::Problem& problem, Random& random) {
  const checker::JsonDocument document("step", draft.dump());
  const terms::Inference step{checker::Json(document), problem.equations, problem};
  if (draft["rule"] != "link") {
    return terms::cases_of(step);
  }
  const bool renames_all = random.one_in(2);
  const terms::System target = problem.forest.replaced(step.goal, [&](terms::Top top) {
    top.index = top.index == 1 && (renames_all || random.one_in(2)) ? 3 : top.index;
    return problem.forest.make(top);
  });
  terms::check_link(step, target);
  return {{target}};
}

/// False if the application is rejected, or there is nothing to follow.
bool follows_solutions(const std::string& rule, Random& random) {
  const std::string text = random_unification(random);
  const Draft inference = random_inference(rule, random);
  checker::WordTable table;
  terms::Problem problem(table);
  terms::read_terms({"problem", text}, problem);
  terms::Cases cases;
  try {
    cases = cases_or_target(inference, problem, random);
  } catch (const checker::Rejection&) {
    return false;
  }
  TreeSearch search(problem);
  std::map<TreeSearch::Spelling, int> lost = search.solutions(problem.equations);
  const bool has_solution = !lost.empty();
  for (const terms::Case& each : cases) {
    for (const auto& [spelling, weight] : search.solutions(each.goal)) {
      if (lost.contains(spelling) && weight + (each.is_strict ? 1 : 0) <= lost.at(spelling)) {
        lost.erase(spelling);
      }
    }
  }
  CAPTURE(text, inference.dump());
  REQUIRE(lost.empty());
  return has_solution || cases.empty();
}

}  // namespace

TEST_CASE("every small solution survives each rule for terms, with the weight it promises") {
  Random random(setting("WORDEQ_SEED", 72));
  const int rounds = setting("WORDEQ_ROUNDS", 25);
  for (const std::string rule : {"unify", "decompose", "define", "collapse", "drop", "forget",
                                 "expand", "align", "words", "link"}) {
    int counted = 0;
    for (int attempt = 0; counted < rounds && attempt < 1000 * rounds; ++attempt) {
      counted += follows_solutions(rule, random) ? 1 : 0;
    }
    CAPTURE(rule);
    CHECK(counted == rounds);
  }
}
