#include "terms/rules.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include "terms/unifier.hpp"

namespace wordeq::terms {
namespace {

constexpr std::size_t most_compared_splits = 3;
constexpr std::size_t most_forks = 100'000;

std::string rule_on(const char* name, std::size_t equation, std::optional<std::size_t> side = {}) {
  return R"("rule":")" + std::string(name) + R"(","equation":)" + std::to_string(equation) +
         (side ? R"(,"side":)" + std::to_string(*side) : "");
}

void remove_equation(Sides& sides, std::size_t equation) {
  const auto first = sides.begin() + std::ptrdiff_t(2 * equation);
  sides.erase(first, first + 2);
}

void drop_repeated(Branch& branch, Ground ground) {
  ground.budget.spend(10 * branch.sides.size());
  std::set<std::pair<Tree, Tree>> seen;
  std::vector<std::size_t> repeated;
  Sides kept;
  for (std::size_t i = 0; i < branch.sides.size(); i += 2) {
    const auto [low, high] = std::minmax(branch.sides[i], branch.sides[i + 1]);
    if (low != high && seen.emplace(low, high).second) {
      kept.insert(kept.end(), {branch.sides[i], branch.sides[i + 1]});
    } else {
      repeated.push_back(i / 2);
    }
  }
  if (!repeated.empty()) {
    branch.steps.push_back(dropping(repeated));
    branch.sides = std::move(kept);
  }
}

/// The highest pair goes first. All pairs that it leads to are lower, so none comes twice.
bool decompose_one(Branch& branch, Ground ground) {
  Sides& sides = branch.sides;
  const auto rank = [&](std::size_t i) { return std::max(sides[2 * i], sides[2 * i + 1]); };
  std::optional<std::size_t> chosen;
  for (std::size_t i = 0; i < sides.size() / 2; ++i) {
    const Node& left = ground.forest[sides[2 * i]];
    if (left.has_same_head(ground.forest[sides[2 * i + 1]]) && left.kind != Kind::open_variable &&
        (!chosen || rank(i) > rank(*chosen))) {
      chosen = i;
    }
  }
  if (chosen) {
    const Trees& left = ground.forest[sides[2 * *chosen]].arguments;
    const Trees& right = ground.forest[sides[2 * *chosen + 1]].arguments;
    branch.steps.push_back(rule_on("decompose", *chosen));
    remove_equation(sides, *chosen);
    for (std::size_t i = 0; i < left.size(); ++i) {
      sides.insert(sides.end(), {left[i], right[i]});
    }
  }
  return chosen.has_value();
}

bool define_one(Branch& branch, Ground ground) {
  for (std::size_t i = 0; i < branch.sides.size(); ++i) {
    const Tree name = branch.sides[i];
    const Tree value = branch.sides[i ^ 1U];
    if (ground.forest[name].kind == Kind::term_variable &&
        !std::ranges::binary_search(ground.forest.subtrees({&value, 1}, ground.budget), name)) {
      branch.steps.push_back(rule_on("define", i / 2, i % 2));
      remove_equation(branch.sides, i / 2);
      branch.substitute({{ground.forest[name].index, value}}, ground);
      return true;
    }
  }
  return false;
}

bool collapse_one(Branch& branch, Ground ground) {
  Forest& forest = ground.forest;
  for (std::size_t i = 0; i < branch.sides.size(); ++i) {
    const Node& outer = forest[branch.sides[i ^ 1U]];
    if (outer.kind != Kind::context_variable) {
      continue;
    }
    const Trees inner = forest.subtrees(outer.arguments, ground.budget);
    if (std::ranges::binary_search(inner, branch.sides[i]) && !has_open_variable(inner, ground)) {
      branch.steps.push_back(rule_on("collapse", i / 2, i % 2));
      branch.substitute({{outer.index, Tree::hole}}, ground);
      return true;
    }
  }
  return false;
}

Split expansion(const Sides& sides, std::size_t own, std::uint32_t fresh, Forest& forest) {
  const std::uint32_t variable = forest[sides[own]].index;
  const Node& other = forest[sides[own ^ 1U]];
  Split split{rule_on("expand", own / 2, own % 2), {{{variable, Tree::hole}}}};
  for (std::size_t place = 0; place < other.arguments.size(); ++place) {
    split.cases.push_back({{variable, around(forest, other.index, other.arguments.size(), place,
                                             applied(forest, variable), fresh)}});
  }
  return split;
}

Split alignment(const Sides& sides, std::size_t equation, std::uint32_t fresh, Ground ground) {
  Forest& forest = ground.forest;
  const std::uint32_t f = forest[sides[2 * equation]].index;
  const std::uint32_t g = forest[sides[2 * equation + 1]].index;
  Split split{rule_on("align", equation),
              {{{f, Tree::hole}},
               {{g, Tree::hole}},
               {{g, applied(forest, f, applied(forest, g))}},
               {{f, applied(forest, g, applied(forest, f))}}}};
  for (std::uint32_t symbol = 0; symbol < ground.signature.arities.size(); ++symbol) {
    const std::size_t arity = ground.signature.arities[symbol];
    Trees parts;
    for (std::uint32_t place = 0; place < arity; ++place) {
      parts.push_back(forest.make(Kind::term_variable, fresh + 1 + place, {}));
    }
    const auto fork = [&](std::uint32_t variable, std::size_t place) {
      Trees arguments = parts;
      arguments[place] = applied(forest, variable);
      ground.budget.spend(30 + arity);
      return std::pair(variable, applied(forest, fresh, forest.symbol(symbol, arguments)));
    };
    for (std::size_t both = 0; both < arity * arity; ++both) {
      if (both / arity != both % arity) {
        split.cases.push_back({fork(f, both / arity), fork(g, both % arity)});
      }
      if (split.cases.size() > most_forks) {
        throw GaveUp("two contexts can part in too many ways");
      }
    }
  }
  return split;
}

}  // namespace

bool has_open_variable(std::span<const Tree> trees, Ground ground) {
  return std::ranges::any_of(ground.forest.subtrees(trees, ground.budget), [&](Tree each) {
    return ground.forest[each].kind == Kind::open_variable;
  });
}

std::string dropping(const std::vector<std::size_t>& equations) {
  std::string list;
  for (const std::size_t index : equations) {
    list += (list.empty() ? "" : ",") + std::to_string(index);
  }
  return R"("rule":"drop","equations":[)" + list + "]";
}

Tree around(Forest& forest, std::uint32_t symbol, std::size_t arity, std::size_t place, Tree inner,
            std::uint32_t fresh) {
  Trees arguments;
  for (std::size_t i = 0; i < arity; ++i) {
    arguments.push_back(i == place ? inner : forest.make(Kind::term_variable, fresh++, {}));
  }
  return forest.symbol(symbol, std::move(arguments));
}

void Branch::substitute(Images images, Ground ground) {
  ground.forest.substitute(sides, images, ground.budget);
  changes.push_back(std::move(images));
}

Trees Branch::variables(Ground ground) const {
  Trees found = ground.forest.subtrees(sides, ground.budget);
  std::erase_if(found, [&](Tree tree) { return !ground.forest[tree].is_variable(); });
  return found;
}

std::uint32_t Branch::fresh(Ground ground) const {
  std::uint32_t next = 0;
  for (const Tree variable : variables(ground)) {
    next = std::max(next, ground.forest[variable].index + 1);
  }
  return next;
}

bool simplify(Branch& branch, Ground ground) {
  for (std::size_t before = SIZE_MAX; before != branch.steps.size();) {
    if (Unifier(branch.sides, ground.forest, ground.budget).is_refuted()) {
      branch.steps.emplace_back(R"("rule":"unify")");
      return false;
    }
    before = branch.steps.size();
    do {
      drop_repeated(branch, ground);
    } while (decompose_one(branch, ground) || define_one(branch, ground) ||
             collapse_one(branch, ground));
  }
  return true;
}

std::vector<Split> splits_for(const Branch& branch, Ground ground) {
  Forest& forest = ground.forest;
  const Sides& sides = branch.sides;
  const Trees variables = branch.variables(ground);
  // The outermost one takes most with it.
  for (auto variable = variables.rbegin(); variable != variables.rend(); ++variable) {
    if (const std::uint32_t index = forest[*variable].index;
        forest[*variable].kind == Kind::open_variable) {
      return {{R"("rule":"forget","variable":)" + std::to_string(index),
               {{{index, applied(forest, index)}},
                {{index, forest.make(Kind::term_variable, index, {})}}}}};
    }
  }
  const std::uint32_t fresh = branch.fresh(ground);
  std::vector<Split> splits;
  for (std::size_t i = 0; i < sides.size() && splits.size() < most_compared_splits; ++i) {
    if (forest[sides[i]].kind == Kind::context_variable &&
        forest[sides[i ^ 1U]].kind == Kind::symbol) {
      splits.push_back(expansion(sides, i, fresh, forest));
    }
  }
  for (std::size_t i = 0; i < sides.size() && splits.empty(); i += 2) {
    if (forest[sides[i]].kind == Kind::context_variable &&
        forest[sides[i + 1]].kind == Kind::context_variable) {
      splits.push_back(alignment(sides, i / 2, fresh, ground));
    }
  }
  return splits;
}

}  // namespace wordeq::terms
