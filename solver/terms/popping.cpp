#include "terms/popping.hpp"

#include <algorithm>
#include <set>

namespace wordeq::terms {
namespace {

constexpr std::uint64_t work_for_words = 200'000;
constexpr std::size_t most_isolated_term_equations = 6;

std::string words_rule(const std::string& claim) {
  return R"("rule":"words","refutation":)" + claim;
}

}  // namespace

PoppingSearch::PoppingSearch(const Sides& sides, Ground ground, const Options& options,
                             bool only_uses_words)
    : ground_(ground), options_(options), only_uses_words_(only_uses_words) {
  Branch root{sides};
  const bool is_open = simplify(root, ground);
  add(std::move(root), is_open, 0);
  if (is_open && ground.signature.highest_arity() > 1) {
    goals_[0].words = std::make_unique<Preorder>(goals_[0].branch.sides, ground, options);
  }
}

std::size_t PoppingSearch::size_of(const Branch& branch) {
  return ground_.forest.subtrees(branch.sides, ground_.budget).size() + branch.sides.size();
}

void PoppingSearch::add(Branch branch, bool is_open, std::size_t parent) {
  const std::size_t depth = goals_.empty() ? 0 : goals_[parent].depth + 1;
  if (is_open) {
    frontier_.emplace(branch.sides.empty() ? 0 : 2 * size_of(branch) + depth, goals_.size());
  } else {
    branch = {{}, {}, std::move(branch.steps)};
  }
  goals_.push_back({std::move(branch), parent, depth});
}

std::variant<std::monostate, Values, std::string> PoppingSearch::run(std::uint64_t work) {
  const std::uint64_t limit = ground_.budget.spent() + work;
  const bool has_branches = ground_.signature.highest_arity() > 1;
  if (Goal& root = goals_[0]; has_branches && root.words && !root.branch.sides.empty()) {
    const Result result = root.words->solve(work / 4);
    if (result.answer == Answer::unsat) {
      goals_.resize(1);
      root.rule = words_rule(result.claim);
      root.cases.clear();
      return refutation();
    }
    if (result.needs_more_work && only_uses_words_) {
      return {};
    }
    if (!result.needs_more_work) {
      root.words.reset();
    }
  }
  while (!frontier_.empty()) {
    const std::size_t id = frontier_.top().second;
    if (only_uses_words_ && has_branches && !goals_[id].branch.sides.empty()) {
      throw GaveUp("tree recompression finds solutions, but no refutations");
    }
    frontier_.pop();
    if (std::optional<Values> values = visit(id)) {
      values->undo_path(goals_, id);
      return std::move(*values);
    }
    if (ground_.budget.spent() >= limit && !frontier_.empty()) {
      return {};
    }
  }
  if (gap_) {
    throw GaveUp(*gap_);
  }
  return refutation();
}

std::optional<Values> PoppingSearch::visit(std::size_t id) {
  Goal& goal = goals_[id];
  if (goal.branch.sides.empty()) {
    return Values(ground_);
  }
  const bool has_open = has_open_variable(goal.branch.sides, ground_);
  if (!has_open && ground_.signature.highest_arity() <= 1) {
    return hand_to_words(id);
  }
  if (!has_open && is_linked(id)) {
    return std::nullopt;
  }
  if (!is_refuted_by_words(goal)) {
    split(id, splits_for(goal.branch, ground_));
  }
  return std::nullopt;
}

/// Looks only at the equations without open variables, so that not all need to be split on.
bool PoppingSearch::is_refuted_by_words(Goal& goal) {
  const Sides& sides = goal.branch.sides;
  Sides kept;
  std::vector<std::size_t> dropped;
  for (std::size_t i = 0; i < sides.size(); i += 2) {
    if (has_open_variable(std::span(sides).subspan(i, 2), ground_)) {
      dropped.push_back(i / 2);
    } else {
      kept.insert(kept.end(), {sides[i], sides[i + 1]});
    }
  }
  const std::optional<std::string> claim =
      kept.empty() ? std::nullopt : Preorder(kept, ground_, options_).refute_at_once();
  if (claim && !dropped.empty()) {
    goal.branch.steps.push_back(dropping(dropped));
  }
  goal.rule = claim ? words_rule(*claim) : "";
  return claim.has_value();
}

std::optional<Values> PoppingSearch::hand_to_words(std::size_t id) {
  Goal& goal = goals_[id];
  if (!goal.words) {
    goal.words = std::make_unique<Preorder>(goal.branch.sides, ground_, options_);
  }
  Result result = goal.words->solve(work_for_words);
  if (result.answer == Answer::sat) {
    return goal.words->values_of(result);
  }
  if (result.needs_more_work) {
    frontier_.emplace(2 * size_of(goal.branch) + ++goal.depth, id);
    return std::nullopt;
  }
  goal.words.reset();
  if (result.answer == Answer::unsat) {
    goal.rule = words_rule(result.claim);
  } else {
    gap_ = result.reason;
  }
  return std::nullopt;
}

/// Plays out each split, and takes the one that leaves least.
void PoppingSearch::split(std::size_t id, const std::vector<Split>& splits) {
  std::vector<std::pair<Branch, bool>> best;
  std::size_t least_cost = SIZE_MAX;
  for (const Split& each : splits) {
    std::vector<std::pair<Branch, bool>> cases;
    std::size_t cost = 0;
    for (const Images& images : each.cases) {
      Branch branch{goals_[id].branch.sides};
      branch.substitute(images, ground_);
      const bool is_open = simplify(branch, ground_);
      cost += is_open ? size_of(branch) : 0;
      cases.emplace_back(std::move(branch), is_open);
    }
    if (cost < least_cost) {
      least_cost = cost;
      best = std::move(cases);
      goals_[id].rule = each.rule;
    }
  }
  if (splits.empty()) {
    gap_ = "no rule applies to a goal";
  }
  for (auto& [branch, is_open] : best) {
    goals_[id].cases.push_back(goals_.size());
    add(std::move(branch), is_open, id);
  }
}

PoppingSearch::Form PoppingSearch::form_of(std::span<const Tree> sides) {
  Forest& forest = ground_.forest;
  const Trees trees = forest.subtrees(sides, ground_.budget);
  std::vector<Hash> shapes;  // They ignore the numbers of the variables.
  const auto shape_of = [&](Tree tree) { return shapes[place_of(tree, trees)]; };
  for (const Tree tree : trees) {
    const Node& node = forest[tree];
    Hash shape = mix(static_cast<Hash>(node.kind), node.is_variable() ? 0 : node.index);
    for (const Tree argument : node.arguments) {
      shape = mix(shape, shape_of(argument));
    }
    shapes.push_back(shape);
  }
  std::multimap<Hash, std::pair<Tree, Tree>> sorted;
  for (std::size_t i = 0; i < sides.size(); i += 2) {
    const std::size_t first = i + (shape_of(sides[i]) <= shape_of(sides[i + 1]) ? 0 : 1);
    sorted.emplace(mix(shape_of(sides[first]), shape_of(sides[first ^ 1U])),
                   std::pair(sides[first], sides[first ^ 1U]));
  }
  Form form;
  for (const auto& [shape, equation] : sorted) {
    form.sides.insert(form.sides.end(), {equation.first, equation.second});
  }
  std::map<std::uint32_t, std::uint32_t> numbers;
  std::set<Tree> seen;
  for (Trees pending = form.sides; !pending.empty();) {
    const Tree tree = pending.back();
    const Node& node = forest[tree];
    pending.pop_back();
    if (seen.insert(tree).second) {
      pending.insert(pending.end(), node.arguments.begin(), node.arguments.end());
    }
    if (node.is_variable() && numbers.emplace(node.index, numbers.size()).second) {
      form.variables.push_back(node.index);
    }
  }
  forest.rebuild(form.sides, ground_.budget, [&](Tree tree, Trees arguments) {
    const Node& node = forest[tree];
    return forest.make(node.kind, node.is_variable() ? numbers.at(node.index) : node.index,
                       std::move(arguments));
  });
  return form;
}

/// A case that is not strict takes a variable away, and a link adds none. So every cycle has a
/// strict edge.
bool PoppingSearch::is_linked(std::size_t id) {
  const auto link = [&](const Form& form) {
    const auto entry = by_form_.find(form.sides);
    if (entry == by_form_.end()) {
      return false;
    }
    const auto& [target, variables] = entry->second;
    std::string& rule = goals_[id].rule;
    rule = R"("rule":"link","to":)" + std::to_string(target) + R"(,"renaming":[)";
    for (std::size_t i = 0; i < variables.size(); ++i) {
      rule += (i == 0 ? "[" : ",[") + std::to_string(variables[i]) + "," +
              std::to_string(form.variables[i]) + "]";
    }
    rule += "]";
    return true;
  };
  const std::span<const Tree> sides = goals_[id].branch.sides;
  Form whole = form_of(sides);
  bool has_link = link(whole);
  for (std::size_t i = 0; !has_link && sides.size() > 2 &&
                          i < std::min(sides.size() / 2, most_isolated_term_equations);
       ++i) {
    has_link = link(form_of(sides.subspan(2 * i, 2)));
  }
  if (!has_link) {
    by_form_.try_emplace(std::move(whole.sides), id, std::move(whole.variables));
  }
  return has_link;
}

std::string PoppingSearch::refutation() const {
  std::string claim = R"({"answer":"unsat","nodes":[)";
  for (const Goal& goal : goals_) {
    const std::vector<std::string>& steps = goal.branch.steps;
    const std::size_t count = steps.size() - (goal.rule.empty() ? 1 : 0);
    claim += &goal == &goals_.front() ? "\n{" : ",\n{";
    for (std::size_t i = 0; i < count; ++i) {
      claim += (i == 0 ? R"("steps":[{)" : "{") + steps[i] + (i + 1 == count ? "}]," : "},");
    }
    claim += goal.rule.empty() ? steps.back() : goal.rule;
    for (const std::size_t each : goal.cases) {
      claim += (each == goal.cases.front() ? R"(,"cases":[)" : ",") + std::to_string(each);
    }
    claim += goal.cases.empty() ? "}" : "]}";
  }
  return claim + "]}";
}

}  // namespace wordeq::terms
